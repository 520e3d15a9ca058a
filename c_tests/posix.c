/* The plain POSIX host: the ox_* names on the system's streams, descriptors, heap and errno. */
#define _POSIX_C_SOURCE 200809L
#include "check.h"
#include <oxprintf.h>
#include <unistd.h>

int main(void) {
    char text[64] = "", *string;
    int ends[2], count = -1;
    CHECK(!is_oxprintf());

    FILE *file = fmemopen(text, sizeof text, "w");
    errno = ENOENT;
    CHECK(fputs("a", file) >= 0 && ox_fprintf(file, opaque("%.2f %m"), 2.675) > 0 && !fclose(file));
    CHECK_TEXT(text, "a2.67 No such file or directory");
    errno = -3;
    CHECK(ox_asprintf(&string, opaque("%m %#m %d"), 1) > 0 && errno == -3);
    CHECK_TEXT(string, "Unknown error -3 -3 1");
    ox_free(string);

    CHECK(pipe(ends) == 0 && ox_dprintf(ends[1], "%5d", 1) == 5 && read(ends[0], text, 9) == 5);
    CHECK_FAILS(ox_dprintf(-1, "%s", ""), EBADF);
    CHECK_FAILS(ox_fprintf(stdin, "%d", 1), EBADF);
    CHECK(ox_printf("ok %s\n", "on stdout") == 13);

    CHECK_FAILS(ox_snprintf(text, 9, "ab%n", &count), EINVAL);
    ox_set_percent_n_policy(OX_PERCENT_N_ALWAYS);
    CHECK(ox_snprintf(text, 9, "ab%n", &count) == 2 && count == 2);
    return failures != 0;
}
