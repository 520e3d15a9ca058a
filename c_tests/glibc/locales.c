/* Locales, rounding modes and errno, with written-out results. */
#define _GNU_SOURCE
#include "../check.h"
#include "version.h"
#include <fenv.h>
#include <locale.h>
#include <pthread.h>
#include <stdarg.h>

static char text[256];

#define SINCE(minor, later, earlier) (glibc_minor() >= (minor) ? later : earlier)
#define IS(expected, format, ...) \
    (snprintf(text, sizeof text, opaque(format), __VA_ARGS__), CHECK_TEXT(text, expected))

static void use(char const *name) { check(setlocale(LC_ALL, name) != NULL, name); }

static void *in_german(void *unused) {
    locale_t german = newlocale(LC_ALL_MASK, "de_DE.UTF-8", NULL);
    uselocale(german);
    IS("1.234,5 0x1,8p+0", "%'.1f %a", 1234.5, 1.5);
    uselocale(LC_GLOBAL_LOCALE);
    freelocale(german);
    return unused;
}

static void locales(void) {
    pthread_t thread;
    pthread_create(&thread, NULL, in_german, NULL);
    pthread_join(thread, NULL);
    IS("1234.5", "%'.1f", 1234.5);
    CHECK_FAILS(snprintf(text, sizeof text, "a%ls", L"\u00e9"), EILSEQ);
    CHECK_TEXT(text, "a");

    use("en_US.UTF-8");
    IS(SINCE(37, "0001,234 12d,687", "001,234 12d,687"), "%'.7d %'x", 1234, 1234567);
    IS("[\xc3\xa9]", "[%.4ls]", L"\u00e9\u20ac");
    use("en_IN.UTF-8");
    IS("1,23,45,678 12,34,567.5", "%'d %'.1f", 12345678, 1234567.5);
    use("fr_FR.UTF-8");
    IS(SINCE(28, " 1\u202f234|   1\u202f234", "   1 234|   1 234"), "%'8d|%'8.0f", 1234, 1234.0);
    use("ps_AF.UTF-8");
    IS("  1\u066b5", "%5.1f", 1.5);
    IS(SINCE(37, "  0x1\u066b8p+0", " 0x1\u066b8p+0"), "%10a", 1.5);
    use("fa_IR.UTF-8");
    IS(SINCE(37, "\u06f1,\u06f2\u06f3\u06f4", "\u06f1\u066c\u06f2\u06f3\u06f4"), "%I'd", 1234);
    IS(SINCE(37, "\u06f0\u06f1.\u06f5 1.5", "0\u06f1\u066b\u06f5 1.5"), "%I04g %g", 1.5, 1.5);
    IS(SINCE(37, "00\u06f1\u06f2", "\u06f1\u06f2"), "%I.4d", 12);
#ifndef WITHOUT_GCONV
    use("de_DE.ISO-8859-1");
    IS(" \xe9", "%2lc", 0xe9);
    use("ja_JP.EUC-JP");
    IS("[ \xa4\xa2]", "[%3.3ls]", L"\u3042\u3044");
#endif

    use("de_DE.UTF-8");
    errno = ENOENT;
    snprintf(text, sizeof text, opaque("%m"), 0);
    CHECK(strcmp(text, strerror(ENOENT)) == 0);
    use("C");
}

static void rounding(void) {
    fesetround(FE_UPWARD);
    IS("0.11 -0.10 0x1.1p+0 1e-05", "%.2f %.2f %.1a %.0e", 0.1, -0.1, 1.01, 9.1e-6);
    fesetround(FE_DOWNWARD);
    IS("0.10 -0.11 -0.001", "%.2f %.2f %.3Lf", 0.1, -0.1, -1e-300L);
    fesetround(FE_TOWARDZERO);
    IS("0.9 -0.9", "%.1f %.1g", 0.99, -0.99);
    fesetround(FE_TONEAREST);
}

static void error_numbers(void) {
    errno = ENOENT;
    IS("No such file or directory|  No|7", "%m|%4.2m|%d", 7);
    IS(SINCE(35, "ENOENT|7", "No such file or directory|7"), "%#m|%d", 7);
    errno = -3;
    IS("Unknown error -3|7", "%m|%d", 7);
    IS(SINCE(35, "-003|7", "Unknown error -3|7"), "%#04m|%d", 7);
}

/* On x86-64, a program can see that the list was advanced. */
static void list_after_the_call(char const *format, ...) {
    va_list args;
    va_start(args, format);
    vsnprintf(text, sizeof text, format, args);
    printf("next argument: %d\n", va_arg(args, int));
    va_end(args);
}

int main(int argc, char **argv) {
    require_library(argc, argv);
    locales();
    rounding();
    error_numbers();
    list_after_the_call("%d", 1, 2);
    return failures != 0;
}
