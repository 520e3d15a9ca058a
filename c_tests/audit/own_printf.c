/* With -DLIBRARY, a printf that marks its text. With -DPROGRAM, a program that prints. */
#include <stdarg.h>
#include <stdio.h>

#ifdef LIBRARY
int printf(char const *format, ...) {
    va_list args;
    va_start(args, format);
    fputs("own: ", stdout);
    int length = vfprintf(stdout, format, args);
    va_end(args);
    return length;
}

int vdprintf(int descriptor, char const *format, va_list args) {
    return (void)descriptor, (void)args, printf("not printed: %s", format);
}

/* This runs before the constructor of a preload. */
__attribute__((constructor)) static void greet(void) {
    printf("%s %g\n", "early", 0.5);
}
#endif

#ifdef PROGRAM
#define FIVE(n) n + 1, n + 1.5, n + 2, n + 2.5, n + 3, n + 3.5, n + 4, n + 4.5, n + 5, n + 5.5
#define PAIRS "%d %g %d %g %d %g %d %g %d %g "

static void to_descriptor(char const *format, ...) {
    va_list args;
    va_start(args, format);
    vdprintf(1, format, args);
    va_end(args);
}

int main(void) {
    /* They fill every register, and go on to the stack. */
    printf(PAIRS PAIRS "%Lg\n", FIVE(0), FIVE(5), 11.0L);
    fprintf(stdout, PAIRS PAIRS "%Lg\n", FIVE(0), FIVE(5), 11.0L);
    to_descriptor("%d\n", 1);
    fflush(stdout);
    /* glibc's does not call the vdprintf above. */
    return dprintf(1, "%d\n", 2) != 2;
}
#endif
