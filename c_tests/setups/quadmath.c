/* libquadmath registers every float letter, but takes only those with a Q. */
#include "../check.h"
#include <quadmath.h>

int main(int argc, char **argv) {
    require_library(argc, argv);
    char text[64];
    snprintf(text, sizeof text, opaque("%.30Qf %.1f"), sqrtq(strtoflt128("2", NULL)), 0.5);
    CHECK_TEXT(text, "1.414213562373095048801688724210 0.5");

    /* Before 2.38, glibc reads this ending as `%w`, `8` and `%n`. */
    char writable[] = "%Qg%w8%n";
    int count = -1;
    CHECK_FAILS(snprintf(text, sizeof text, writable, (__float128)1, &count), EINVAL);
    CHECK(count == -1);
    return failures != 0;
}
