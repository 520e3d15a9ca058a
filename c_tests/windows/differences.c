/* Each way in which the DLL differs from Microsoft's runtime, as docs/differences.md lists them. */
#include "../check.h"
#include "runtime.h"
#include <fenv.h>
#include <locale.h>
#include <math.h>

static int options;
static enum entry entry;

/* `theirs` is null where Microsoft's text is stray bytes. A failure is shown as "-1". */
static void differs(char const *where, char const *theirs, char const *ours, char const *format, ...) {
    char text[2][64];
    for (int is_ours = 0; is_ours < 2; is_ours++) {
        va_list args;
        va_start(args, format);
        if (call_array_entry(is_ours, 0, entry, options | STANDARD_END, text[is_ours], 64, 0,
                             format, args) < 0)
            strcpy(text[is_ours], "-1");
        va_end(args);
    }
    if (theirs) check_text(text[0], theirs, where);
    check_text(text[1], ours, where);
}
#define DIFFERS(...) differs(HERE #__VA_ARGS__, __VA_ARGS__)

static int wide(int is_ours, void *buffer, wchar_t const *format, ...) {
    va_list args;
    va_start(args, format);
    int result = call_array_entry(is_ours, 1, PLAIN, 0, buffer, 16, 0, format, args);
    va_end(args);
    return result;
}

static void additions(void) {
    DIFFERS("$d $d", "2 1", "%2$d %1$d", 1, 2);
    DIFFERS("b", "101", "%b", 5);
    DIFFERS("8d", "1", "%w8d", 257);
    DIFFERS("'d", "1000", "%'d", 1000);
}

static void bugs_of_standard_rounding(void) {
    fesetround(FE_UPWARD);
    DIFFERS("0.00", "0.01", "%.2f", 1e-9);
    DIFFERS("0x1.0p+0", "0x1.1p+0", "%.1a", 0x1.001p0);
    fesetround(FE_TOWARDZERO);
    options = ROUNDING | MSVCRT;
    DIFFERS("1.#I", "1.#J", "%.2f", HUGE_VAL);
    fesetround(FE_TONEAREST);
}

static void microsofts_bugs(void) {
    options = ROUNDING;
    DIFFERS("i.nf", "inf", "%#.0f", HUGE_VAL);
    if (!is_runtime_old()) bugs_of_standard_rounding();

    errno = 0;
    DIFFERS("-1", "-1", "%9999999999d", 1);
    CHECK(errno == EOVERFLOW);
    entry = POSITIONAL;
    DIFFERS("1%", "-1", "%1$d%1$%", 1);
    if (sizeof(size_t) == 8) DIFFERS("-1", "55", "%1$I64d%1$Id", 5LL);
    entry = PLAIN;

    wchar_t text[16];
    struct { unsigned short size, capacity; char const *bytes; } counted = {3, 3, "a\0b"};
    CHECK(wide(0, text, L"%hZ", &counted) == -1 && wide(1, text, L"%hZ", &counted) == 3 &&
          text[2] == 'b');
}

/* Microsoft's runtime crashes on the second. */
static void bugs_in_utf8(void) {
    wchar_t text[16];
    CHECK(setlocale(LC_ALL, ".UTF-8"));
    DIFFERS(NULL, "[]", "[%lc]", 0xd800);
    CHECK(wide(1, text, L"%3.2s", "\xc3\xa9t\xc3\xa9") == 3 && !wcscmp(text, L" \u00e9t"));
}

int main(void) {
    _set_invalid_parameter_handler(count_report);
    additions();
    microsofts_bugs();
    if (is_runtime_old()) {
        options = ROUNDING;
        DIFFERS("3", "2", "%.0f", 2.5);
    } else {
        bugs_in_utf8();
    }
    return failures != 0;
}
