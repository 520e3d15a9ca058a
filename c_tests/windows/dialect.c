/* The UCRT's spellings, option word and streams. */
#include "../check.h"
#include "runtime.h"
#include <fenv.h>
#include <locale.h>
#include <math.h>
#include <oxprintf.h>
#include <stdint.h>

static char text[256];
static _locale_t locale;

static int with_options(int options, char *buffer, size_t size, char const *format, ...) {
    va_list args;
    va_start(args, format);
    memset(text, '#', 8);
    int result = __stdio_common_vsprintf(options, buffer, size, format, locale, args);
    va_end(args);
    return result;
}

#define GIVES(options, expected, ...) \
    check_text(with_options((options) | STANDARD_END, text, sizeof text, __VA_ARGS__) >= 0 ? text \
                                                                                           : NULL, \
               expected, HERE #expected)

static void spellings(void) {
    struct { unsigned short size, capacity; void const *buffer; } narrow = {2, 3, "abc"},
                                                                  wide = {4, 6, L"def"};
    /* Windows passes a double as it does these. On x86, a copy of a double would make its NaN quiet. */
    uint64_t quiet = 0x7ff8ull << 48, indefinite = 0xfff8ull << 48, signalling = 0x7ff4ull << 48;
    int has_64_bits = sizeof(size_t) == 8;
    GIVES(0, "-1 100000000 -2", "%I32d %I64x %ld", -1, 1LL << 32, -2L);
    GIVES(0, has_64_bits ? "ffffffffffffffff 1" : "ffffffff 1", "%Ix %d", SIZE_MAX, 1);
    GIVES(0, "a b c d e f", "%S %C %ws %wc %hs %hS", L"a", L'b', L"c", L'd', "e", "f");
    GIVES(0, "ab de (null)", "%hZ %Z %Z", &narrow, &wide, NULL);
    GIVES(0, "000ab (nu", "%05s %.3s", "ab", NULL);
    GIVES(0, has_64_bits ? "00000000000000AB 0000000000000000" : "000000AB 00000000", "%p %p", (void *)0xab, NULL);
    GIVES(0, "0x1.8000000000000p+0 0x0.0000000000001p-1022", "%a %a", 1.5, 5e-324);
    GIVES(0, "inf -nan(ind) NAN(SNAN) nan", "%f %g %E %e", HUGE_VAL, indefinite, signalling, quiet);
    GIVES(0, "100! y ", "100%! %5y %");
    CHECK_FAILS(with_options(0, text, 9, "%Ld", 1), EINVAL);
    CHECK(reports == 1);
    CHECK_FAILS(with_options(0, text, 9, "%ls", L"\u20ac"), EILSEQ);

    GIVES(MSVCRT, "1.#INF00 1.#J -1.#IND y 1", "%f %.2f %g %y %Fd", HUGE_VAL, HUGE_VAL, indefinite, 1);
    GIVES(THREE_DIGITS, "1.5e+000 1e+010", "%.1e %g", 1.5, 1e10);
    GIVES(0, "1 3 0.13", "%.0f %.0f %.2f", 0.5, 2.5, 0.125);
    GIVES(ROUNDING, "0 2 0.12", "%.0f %.0f %.2f", 0.5, 2.5, 0.125);
    /* MinGW's own fesetround has other constants, and sets the same registers. */
    fesetround(FE_UPWARD);
    GIVES(ROUNDING, "0.11", "%.2f", 0.1);
    GIVES(0, "0.10", "%.2f", 0.1);
    fesetround(FE_TONEAREST);
}

static void locales(void) {
    locale = _create_locale(LC_ALL, "German_Germany.1252");
    GIVES(0, "1,5 \x80", "%g %ls", 1.5, L"\u20ac");
    locale = NULL;
    CHECK(setlocale(LC_ALL, "German_Germany.1252"));
    GIVES(0, "1,5 \x80", "%g %ls", 1.5, L"\u20ac");
    CHECK(ox_snprintf(text, 99, "%g %ls", 1.5, L"\U0001F600") == 8);
    CHECK_TEXT(text, "1.5 \xf0\x9f\x98\x80");
    setlocale(LC_ALL, "C");
}

#define ENDS(call, result, bytes) CHECK((call) == (result) && !memcmp(text, bytes, sizeof bytes - 1))

static void through_list(char const *format, ...) {
    va_list args;
    va_start(args, format);
    CHECK(_vscprintf(format, args) == 3);
    va_end(args);
    va_start(args, format);
    memset(text, '#', 8);
    ENDS(_vsnprintf(text, 3, format, args), 3, "2.5#");
    va_end(args);
}

static void full_buffers(void) {
    ENDS(with_options(LEGACY_END, text, 4, "%d", 123), 3, "123\0#");
    ENDS(with_options(LEGACY_END, text, 3, "%d", 123), 3, "123#");
    ENDS(with_options(LEGACY_END, text, 2, "%d", 123), -1, "12#");
    ENDS(with_options(LEGACY_END, text, 0, "%d", 123), -1, "#");
    ENDS(with_options(STANDARD_END, text, 3, "%d", 123), 3, "12\0#");
    ENDS(with_options(0, text, 3, "%d", 123), -2, "12\0#");
    CHECK(with_options(LEGACY_END, NULL, 0, "%d", 123) == 3);
    CHECK_FAILS(with_options(STANDARD_END, NULL, 1, "%d", 123), EINVAL);
    ENDS(_snprintf(text, 2, "%s", "abc"), -1, "ab#");
    CHECK(_scprintf("%g %g %g %g", 1.5, 2.5, 3.5, 4.5) == 15);
    through_list("%g", 2.5);
}

static void text_mode(void) {
    FILE *file = fopen("text-mode.txt", "w");
    fputs("a\n", file);
    CHECK(fprintf(file, "%d\n", 1) == 2 && ox_fprintf(file, "%d\n", 2) == 2);
    fclose(file);
    file = fopen("text-mode.txt", "rb");
    text[fread(text, 1, 99, file)] = 0;
    CHECK_TEXT(text, "a\r\n1\r\n2\r\n");
    CHECK(fprintf(file, "%d", 1) == -1);
    fclose(file);
    remove("text-mode.txt");
}

__declspec(dllimport) unsigned short __stdcall RtlCaptureStackBackTrace(unsigned long, unsigned long,
                                                                        void **, unsigned long *);
static void *return_address;

static int OX_CALL find_caller(void *found, char const *bytes, size_t length) {
    void *frames[32];
    for (int i = RtlCaptureStackBackTrace(0, 32, frames, NULL); i-- > 0;)
        *(int *)found |= frames[i] == return_address;
    return (void)bytes, (void)length, 0;
}

/* The unwinder can only reach this function's caller through the stub's unwind information. */
static void unwinding(void) {
    int found = 0;
    RtlCaptureStackBackTrace(1, 1, &return_address, NULL);
    CHECK(ox_cbprintf(find_caller, &found, "%d", 1) == 1 && found);
}

int main(int argc, char **argv) {
    void (*volatile not_inlined)(void) = unwinding;
    require_library(argc, argv);
    _set_invalid_parameter_handler(count_report);
    spellings();
    locales();
    full_buffers();
    text_mode();
    /* x86 has no such information. */
    if (sizeof(void *) == 8) not_inlined();
    return failures != 0;
}
