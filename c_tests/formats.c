/* Formats with written-out results, on both faces. Many rows stand for a kind of fault that was
   reported against another printf. */
#include "check.h"
#include <float.h>
#include <limits.h>
#include <math.h>
#include <oxprintf.h>
#include <stddef.h>
#include <stdint.h>

static char text[80000];

#define ON(function, expected, format, ...) \
    do { \
        int length = function(text, sizeof text, opaque(format), __VA_ARGS__); \
        check_text(length == (int)strlen(expected) ? text : NULL, expected, HERE format); \
    } while (0)
/* Passes __VA_ARGS__ on as several arguments, which Microsoft's old preprocessor would not. */
#define EXPAND(x) x
#define PORTABLE(...) EXPAND(ON(ox_snprintf, __VA_ARGS__))
#define BOTH(...) \
    do { \
        EXPAND(ON(ox_snprintf, __VA_ARGS__)); \
        EXPAND(ON(snprintf, __VA_ARGS__)); \
    } while (0)
/* Spellings that the host face shares only where the host is glibc. */
#ifdef __GLIBC__
#define GNU BOTH
#else
#define GNU PORTABLE
#endif

typedef int print_function(char *, size_t, char const *, ...);

static void integers(void) {
    BOTH("0A 00a 012 0001", "%.2X %.3x %.3o %.4u", 10, 10, 10, 1);
    BOTH("[+][ ][][0][  ][]", "[%+.0d][% .0d][%.0x][%#.0o][%2.0u][%#.0x]", 0, 0, 0, 0, 0, 0);
    BOTH("-0042 -042 +0042  0042   -042", "%05d %.3d %+05d % 05d %06.3d", -42, -42, 42, 42, -42);
    BOTH("0x00000001 0x00000001 +1   |", "%0#10x %#010x %0 +-5d|", 1, 1, 1);
    BOTH("[5   ][5   ][ab ]", "[%*d][%0*d][%*s]", -4, 5, -4, 5, -3, "ab");
    BOTH("0 00007 abc 1.500000", "%.*d %05.*d %.*s %.*f", -1, 0, -1, 7, -9, "abc", -1, 1.5);
    BOTH("-2147483648 4294967295", "%d %u", INT_MIN, UINT_MAX);
    BOTH("-9223372036854775808 18446744073709551615", "%lld %llu", LLONG_MIN, ULLONG_MAX);
    BOTH("1777777777777777777777 ffffffffffffffff", "%llo %jx", ULLONG_MAX, UINTMAX_MAX);
    BOTH("-1 255 -1 65535 -3 3", "%hhd %hhu %hd %hu %td %zu", 511, 511, 131071, 131071,
         (ptrdiff_t)-3, (size_t)3);
    BOTH("101 0b101 0B00101 0", "%b %#b %#07B %#b", 5, 5, 5, 0);
    BOTH("-1 65535 -5 ffffffffff", "%w8d %w16u %w32d %w64x", 255, -1, -5, 0xffffffffffULL);
    GNU("-5 101 %y a", "%w32d %b %y %s", -5, 5, "a");
    BOTH("-1 -2 -3 -4", "%wf8d %wf16d %wf32d %wf64d", (int_fast8_t)-1, (int_fast16_t)-2,
         (int_fast32_t)-3, (int_fast64_t)-4);
    GNU("4294967296 4294967296 7", "%qd %Ld %Zu", 1LL << 32, 1LL << 32, (size_t)7);
    GNU("(nil) 0x1f  +0x1f", "%p %p %+6p", (void *)0, (void *)31, (void *)31);
    PORTABLE("1234567 1234567.5", "%'Id %'.1f", 1234567, 1234567.5);
}

static void strings(void) {
    GNU("[(null)][][(null)][]", "[%s][%.3s][%.6s][%.5ls]", NULL, NULL, NULL, NULL);
    GNU("   ab    c", "%05s%05c", "ab", 'c');
    BOTH("\xe9" "1\xff\x80", "\xe9%d%s%c", 1, "\xff", 0x80);
    BOTH("        \xd0\xb1|\xd0", "%10s|%.1s", "\xd0\xb1", "\xd0\xb1");
    BOTH("100% a  |", "%d%% %-3c|", 100, 'a');
    BOTH("ab   c de f", "%ls %3lc %.2S %C", L"ab", L'c', L"dex", L'f');
    PORTABLE("\xc3\xa9\xe2\x82\xac\xf0\x9f\x98\x80", "%ls", L"\u00e9\u20ac\U0001F600");
    PORTABLE("[  \xc3\xa9][]", "[%4.4ls][%.3ls]", L"\u00e9\u20ac", L"\U0001F600");
    GNU("%-5y %#+.3k 1", "%-05y % +#.3lk %d", 1);
}

static void floats(void) {
    BOTH(" 1e+03 10 0.0001 1e+06", "% .3g %.2g %g %g", 999.7796020507812, 9.99, 9.9999999e-5,
         999999.5);
    BOTH("0 0.1 1.00 2.67", "%.0f %.1f %.2f %.2f", 0.45, 0.1499999, 1.005, 2.675);
    GNU("62.12 62.38 0 2 2 2e+01", "%.2f %.2f %.0f %.0f %.0f %.0e", 62.125, 62.375, .5, 1.5, 2.5,
        25.);
    BOTH("[    -inf][+INF  ]", "[%08f][%+-06G]", -HUGE_VAL, HUGE_VAL);
    GNU("nan -NAN", "%f %E", fabs(NAN), -fabs(NAN));
    BOTH("1.00000e+06 1.00e+03 1. 0.00", "%#g %#.3g %#.0f %#.3g", 999999.5, 999.9, 1., 0.);
    BOTH("-0.000000 0.000000e+00 -0", "%f %e %g", -0., 0., -0.);
    BOTH("0.1000000000000000055511151231257827021181583404541015625000", "%.58f", 0.1);
    BOTH("1.7976931348623157e+308 4.9406564584124654e-324", "%.17g %.17g", DBL_MAX, 5e-324);
    BOTH("99999999999999991611392", "%.0f", 1e23);
    GNU("0x1p+0 0X1.8P+1 0x0.0000000000001p-1022 0x2p+0", "%a %A %a %.0a", 1., 3., 5e-324, 1.5);
#if defined __MINGW32__ && LDBL_MANT_DIG == 64
    /* Microsoft's printf cannot take this type. windows/long_double.c has more. */
    GNU("1.5 0.1000000000000000000014", "%Lg %.22Lf", 1.5L, 0.1L);
#else
    BOTH("1.500000 7 2.5", "%Lf %d %Lg", 1.5L, 7, 2.5L);
#if LDBL_MANT_DIG == 64
    GNU("0x8p-3 0x1p+4", "%La %.0La", 1.0L, 15.5L);
    BOTH("0.1000000000000000000013552527 1.18973e+4932", "%.28Lf %Lg", 0.1L, LDBL_MAX);
#elif LDBL_MANT_DIG == 113
    BOTH("0.1000000000000000000000000000000000048148 0x1p+0", "%.40Lf %La", 0.1L, 1.0L);
#endif
#endif
}

static void arguments(void) {
    BOTH("b a b   1.50", "%2$s %1$s %2$s %5$*4$.*3$f", "a", "b", 2, 6, 1.5);
    BOTH("4294967296 2.5 1", "%3$lld %2$g %1$d", 1, 2.5, 1LL << 32);
    /* More of each class than any ABI has registers for. */
    BOTH("1 1.5 2 2.5 3 3.5 4 4.5 5 5.5 6 6.5 7 7.5 8 8.5 9 9.5 10 10.5",
         "%d %g %lld %g %d %g %lld %g %d %g %d %g %d %g %lld %g %d %g %d %g", 1, 1.5, 2LL, 2.5, 3,
         3.5, 4LL, 4.5, 5, 5.5, 6, 6.5, 7, 7.5, 8LL, 8.5, 9, 9.5, 10, 10.5);
}

static void sizes(print_function *print) {
    CHECK(print(text, sizeof text, "%.513x", 1) == 513 && strspn(text, "0") == 512);
    CHECK(print(text, sizeof text, "%.70000f", 1.0) == 70002 && strspn(text + 2, "0") == 70000);
    CHECK(print(text, sizeof text, "%.1074f", 5e-324) == 1076 && !strcmp(text + 1070, "265625"));
    CHECK(print(text, sizeof text, "%70000s", "x") == 70000 && strspn(text, " ") == 69999);

    memset(text, '#', 8);
    CHECK(print(text, 0, "%d", 123) == 3 && text[0] == '#');
    CHECK(print(NULL, 0, "%d", 123) == 3);
    CHECK(print(text, 1, "%d", 123) == 3 && !memcmp(text, "\0#", 2));
    CHECK(print(text, 3, "%s", "abcd") == 4 && !memcmp(text, "ab\0#", 4));
    CHECK(print(text, SIZE_MAX, "a%cb", 0) == 3 && !memcmp(text, "a\0b\0#", 5));
}

/* Before 2.38, glibc prints these as they are written, which glibc/versions.c compares. */
static void bad_bit_widths(print_function *print) {
    static char const *const formats[] = {"ab%w7d", "ab%w08d", "ab%wfd"};
    for (size_t i = 0; i < COUNT(formats); i++) {
        CHECK_FAILS(print(text, sizeof text, formats[i], 1), EINVAL);
        CHECK_TEXT(text, "ab");
    }
}

static void errors(print_function *print) {
    static struct {
        char const *format;
        int error;
    } const bad[] = {
        {"ab%", EINVAL},
        {"ab%-5l", EINVAL},
        {"ab%65537$d", EINVAL},
        {"ab%1$d%1$f", EINVAL},
        {"ab%2147483648d", EOVERFLOW},
        {"ab%.2147483648d", EOVERFLOW},
        {"ab%99999999999999999999d", EOVERFLOW},
        {"ab%lc", EILSEQ},
    };
    for (size_t i = 0; i < COUNT(bad); i++) {
        errno = 0;
        int length = print(text, sizeof text, bad[i].format, 0xd800);
        check(length == -1 && errno == bad[i].error && !strcmp(text, "ab"), bad[i].format);
    }
    CHECK_FAILS(print(text, 4, "ab%2147483647d", 1), EOVERFLOW);
    CHECK_TEXT(text, "ab ");
    CHECK_FAILS(print(text, 4, "%*d", INT_MIN, 1), EOVERFLOW);
    CHECK_FAILS(print(text, 4, NULL), EINVAL);
    CHECK_TEXT(text, "");
    CHECK_FAILS(print(NULL, 4, "x"), EINVAL);
}

static void counting(print_function *print) {
    /* These take microseconds. If time followed the width, this loop would take hours. */
    int all_counted = 1;
    for (int i = 0; i < 2000; i++) {
        all_counted &= print(text, 8, "%2000000000d", 1) == 2000000000;
        all_counted &= print(text, 8, "%.2000000000f", 0.1) == 2000000002;
        all_counted &= print(text, 8, "%#.2147483000g", 1e300) == 2147483001;
        all_counted &= print(text, 8, "%.2000000000a", 1.0) == 2000000007;
    }
    CHECK(all_counted);

    errno = EDOM;
    CHECK(print(text, sizeof text, "%d %f %ls", 1, 1e300, L"a") > 0 && errno == EDOM);
}

int main(int argc, char **argv) {
    require_library(argc, argv);
    integers();
    strings();
    floats();
    arguments();
    sizes(ox_snprintf), errors(ox_snprintf), bad_bit_widths(ox_snprintf), counting(ox_snprintf);
    sizes(snprintf), counting(snprintf);
    /* Microsoft's has its own errors, which windows/entries.c compares. */
#ifndef _WIN32
    errors(snprintf);
#ifndef __GLIBC__
    bad_bit_widths(snprintf);
#endif
#endif
    return failures != 0;
}
