/* The standard names keep their order with wasi-libc's own output. */
#include "../check.h"

int main(int argc, char **argv) {
    require_library(argc, argv);
    fputs("ok", stdout);
    printf(" %.20f", 0.1);
    putchar(' ');
    fprintf(stdout, "%Lg", 2.5L);
    puts("");
    return 0;
}
