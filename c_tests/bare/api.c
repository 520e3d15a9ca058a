/* The whole API where there is no C library. KEPT says which conversions the build has. */
#include <oxprintf.h>

#include "../generated/features.h"
#include "check.h"

static char text[1024];
static size_t length;
static int calls;

/* Compares the text, and starts a new one. */
static int gave(char const *expected) {
    size_t same = 0;
    while (expected[same] && expected[same] == text[same]) same++;
    length = 0;
    return expected[same] == text[same];
}

static int gather(void *context, char const *bytes, size_t count) {
    ++*(int *)context;
    while (count--) text[length++] = *bytes++;
    return text[length] = 0;
}

static int refuse(void *context, char const *bytes, size_t count) {
    return (void)context, (void)bytes, (void)count, 1;
}

static void keep_message(void *context, char const *message, size_t count) {
    gather(context, message, count);
}

/* The format is not checked by the compiler here, so it may be wrong on purpose. */
static int unchecked(char const *format, ...) {
    va_list args;
    va_start(args, format);
    int result = vsnprintf(text, sizeof text, format, args);
    va_end(args);
    return result;
}

static void destinations(void) {
    CHECK(snprintf(text, 4, "%d", 12345) == 5 && gave("123"));
    CHECK(sprintf(text, "%s|%5lld", "a", -7LL) == 7 && gave("a|   -7"));
    CHECK(ox_snprintf(text, 8, "%2000000000d", 1) == 2000000000 && gave("       "));
    CHECK(ox_cbprintf(gather, &calls, "%#x", 255) == 4 && gave("0xff"));

    CHECK(printf("%d", 1) == -1 && ox_log("nowhere") == -1);
    CHECK(ox_puts("nowhere") == -1 && ox_putchar('a') == -1);
    ox_set_output_hook(gather, &calls);
    CHECK(printf("%d ", 1) == 2 && ox_printf("%c ", '2') == 2 && ox_log("3%") == 2);
    CHECK(ox_logf(" %u", 4) == 2 && gave("1 2 3% 4"));
    CHECK(ox_putchar(0x1e9) == 0xe9 && ox_puts("%d") == 3 && ox_puts(NULL) == -1 && gave("\xe9%d\n"));
    CHECK(printf("%900d", 1) == 900 && length == 900 && text[899] == '1' && !gave(""));
    ox_set_output_hook(refuse, NULL);
    CHECK(printf("%d", 1) == -1);

    calls = 0;
    ox_set_log_handler(keep_message, &calls);
    CHECK(ox_logf("%511d", 1) == 511 && calls == 1 && length == 511 && !gave(""));
    /* There is no heap for a longer message. */
    CHECK(ox_logf("%600d", 1) == -1 && calls == 2 && length == 511 && !gave(""));
}

static void faults(void) {
    int count = -1;
    CHECK(unchecked("a%") == -1 && gave("a"));
    CHECK(unchecked("a%m") == -1 && gave("a"));
    CHECK(unchecked("a%2147483648d", 1) == -1 && gave("a"));
    CHECK(unchecked("a%n", &count) == -1 && gave("a") && count == -1);
    CHECK(ox_set_percent_n_policy(OX_PERCENT_N_ALWAYS) == 0);
    CHECK(unchecked("a%n", &count) == (KEPT & PERCENT_N ? 1 : -1));
    CHECK(count == (KEPT & PERCENT_N ? 1 : -1));
    CHECK(*ox_fmtcheck("%x", "a%d") == '%' && *ox_fmtcheck("%s", "a%d") == 'a');
}

/* A conversion works if it is kept, and otherwise fails after the text so far. */
#define IF_KEPT(feature, expected, ...) \
    CHECK(KEPT & (feature) ? unchecked(__VA_ARGS__) > 0 && gave(expected) \
                           : unchecked(__VA_ARGS__) == -1 && gave("a"))

static void features(void) {
    IF_KEPT(FLOATS, "a0.10000000000000000555", "a%.20f", 0.1);
    IF_KEPT(HEX_FLOATS, "a0x1.8p+0", "a%a", 1.5);
    IF_KEPT(LONG_DOUBLES, "a2.5 7", "a%Lg %d", 2.5L, 7);
    IF_KEPT(POSITIONS, "a2 1", "a%2$d %1$lld", 1LL, 2);
    IF_KEPT(WIDE_TEXT, "a\xc3\xa9", "a%ls", L"\u00e9");
    IF_KEPT(GNU_SYNTAX, "a7%y", "a%qd%y", 7LL);
    IF_KEPT(GNU_SYNTAX, "a7", "a%Id", 7);
    int shortest = ox_snprintf(text, sizeof text, "a%.*g", OX_SHORTEST, 1.0 / 3);
    CHECK(KEPT & SHORTEST ? shortest == 19 && gave("a0.3333333333333333") : shortest == -1 && gave("a"));
#ifndef IN_RUST
    IF_KEPT(FLOATS, "a0.333333", "a%.*g", OX_SHORTEST, 1.0 / 3);
#endif
#if __LDBL_MANT_DIG__ == 113
    IF_KEPT(LONG_DOUBLES, "a0.1000000000000000000000000000000000048148", "a%.40Lf", 0.1L);
#endif
}

#ifdef IN_RUST
/* tests/clients/in_rust refers to it. */
_Bool record(_Bool is_error, char const *bytes, size_t count) { return !refuse(&is_error, bytes, count); }
#endif

#ifdef OWN_PUTS
int puts(char const *words) { return *words; }
int putchar(int character);
#else
int own_quotient(int dividend, int divisor);
#endif

int main(void) {
    destinations();
#ifdef OWN_PUTS
    CHECK(puts("a") == 'a' && putchar('b') == -1);
#else
    CHECK(own_quotient(6, 3) == 2);
#endif
    faults();
    features();
    return failures != 0;
}
