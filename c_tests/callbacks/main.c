/* Calls tests/clients/callbacks. Where the crate reads a list with the compiler's va_arg, this is
   built without a C library. */
#if __STDC_HOSTED__
#include "../check.h"
#else
#include "../bare/check.h"
#define CHECK_TEXT(found, expected) CHECK(__builtin_memcmp(found, expected, sizeof expected) == 0)
void *memset(void *, int, size_t);
#endif
#include <stdarg.h>
#include <stdbool.h>

int rust_format(char *, char const *, ...);
int rust_vformat(char *, char const *, va_list);
long long rust_named(signed char, long long, unsigned short, unsigned long long, bool, long long,
                     void const *, long long, ...);
double rust_hands_back(int, ...);
double rust_lends(int, ...);
void rust_ignores(va_list);
bool rust_typed(char *);

static char text[512];

double sum_in_c(int count, va_list args) {
    double sum = 0;
    while (count--) {
        sum += va_arg(args, int);
        sum += va_arg(args, double);
    }
    return sum;
}

double lend_then_sum(int count, va_list args) {
    rust_ignores(args);
    CHECK(rust_hands_back(1, 100, 100.0) == 600);
    return sum_in_c(count, args);
}

static int by_list(char *to, char const *format, ...) {
    va_list args;
    va_start(args, format);
    int length = rust_vformat(to, format, args);
    va_end(args);
    return length;
}

#define FIVE(x) x, x, x, x, x
#define GIVES(expected, ...) \
    (CHECK(print(memset(text, 0, sizeof text), __VA_ARGS__) > 0), CHECK_TEXT(text, expected))

static void formats(int (*print)(char *, char const *, ...)) {
    GIVES("-1 4294967296 a 2.5 \xc3\xa9", "%d %lld %s %g %ls", -1, 1LL << 32, "a", 2.5, L"\u00e9");
    GIVES("c 2.5 1 -2", "%4$s %3$g %2$lld %1$hd", 65534, 1LL, 2.5, "c");
    GIVES("11111111112222222222 7", "%d%d%d%d%d%d%d%d%d%d%g%g%g%g%g%g%g%g%g%g %lld", FIVE(1), FIVE(1),
          FIVE(2.0), FIVE(2.0), 7LL);
#if defined _WIN32
    GIVES("5000000000 ffffffffffffffff -2 7 end", "%I64d %Ix %I32d %w32d %s", 5000000000LL, (size_t)-1,
          -2, 7, "end");
    struct { unsigned short size, capacity; void const *text; } narrow = {2, 3, "abc"}, wide = {4, 6, L"def"};
    GIVES("a b c d e ab de 1", "%ws %hS %S %wc %hC %Z %wZ %d", L"a", "b", L"c", L'd', 'e', &narrow, &wide, 1);
    GIVES("end 5000000000", "%2$s %1$I64u", 5000000000ULL, "end");
#else
    GIVES("   7", "%I4d", 7);
#endif
#if !__STDC_HOSTED__
    CHECK(print(memset(text, 0, sizeof text), "%Lg", 2.5L) == -1 && print(text, "%2$s %1$Lg", 2.5L, "c") == -1);
#else
    GIVES("1 0.25 2 -3.5 c", "%hhd %Lg %zu %Lg %c", 257, 0.25L, (size_t)2, -3.5L, 'c');
    GIVES("1111122222 .5.5.5.5.5 3333 9 7",
          "%d%d%d%d%d%.0f%.0f%.0f%.0f%.0f %s%s%s%s%s %.0f%.0f%.0f%.0f %.0Lf %lld", FIVE(1),
          FIVE(2.0), FIVE(".5"), 3.0, 3.0, 3.0, 3.0, 9.0L, 7LL);
    GIVES("c 2.5 1", "%3$s %2$Lg %1$lld", 1LL, 2.5L, "c");
#endif
}

int main(void) {
    formats(rust_format);
    formats(by_list);
    CHECK(rust_named(-1, 1LL << 33, 20, 1ULL << 34, true, 1LL << 35, (void *)300, 1LL << 36, 4000,
                     1LL << 37, 50000.0) == (31LL << 33) + 54320);
    CHECK(rust_hands_back(10, 1, .5, 2, .5, 3, .5, 4, .5, 5, .5, 6, .5, 7, .5, 8, .5, 9, .5, 0, .5) == 150);
    CHECK(rust_lends(2, 1, .5, 2, .25) == 3.75);
    CHECK(rust_typed(memset(text, 0, sizeof text)));
    CHECK_TEXT(text, "18446744073709551615 \xc3\xa9 0.062");
    return failures != 0;
}
