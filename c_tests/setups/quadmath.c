/* libquadmath registers every float letter, but takes only those with a Q. */
#include "../check.h"
#include <quadmath.h>

int main(int argc, char **argv) {
    require_library(argc, argv);
    char text[64];
    snprintf(text, sizeof text, opaque("%.30Qf %.1f"), sqrtq(strtoflt128("2", NULL)), 0.5);
    CHECK_TEXT(text, "1.414213562373095048801688724210 0.5");
    return failures != 0;
}
