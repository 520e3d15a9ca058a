/* On i386, a program that hides `_IO_stdin_used` gets an older and shorter FILE for its standard streams. */
#include "../check.h"
#include <unistd.h>

int main(int argc, char **argv) {
    require_library(argc, argv);
    int ends[2], saved[2] = {dup(1), dup(2)};
    char text[2000] = "";
    if (pipe(ends) || dup2(ends[1], 1) < 0 || dup2(ends[1], 2) < 0) return 2;
    int lengths = fprintf(stderr, "%s %d,", "error", 1) + fprintf(stderr, "%900d,", 2);
    lengths += printf("%s ", "output");
    lengths += printf("%d", 3);
    fflush(stdout);
    dup2(saved[0], 1), dup2(saved[1], 2), close(ends[1]);
    CHECK(stderr->_vtable_offset != 0 && stdout->_vtable_offset != 0);
    CHECK(lengths == 917 && read(ends[0], text, sizeof text) == 917);
    CHECK(strstr(text, "error 1,") && strstr(text, " 2,") && strstr(text, "output 3"));
    return failures != 0;
}
