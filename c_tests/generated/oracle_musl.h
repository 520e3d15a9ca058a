/* musl as the oracle. What is steered round here is listed in docs/differences.md. */
#include "load_elf.h"

#define TEXT_SURVIVES_FAILURE 0

static void load(char const *library) {
    load_both("libc.so", "musl", library);
}

static char const *next_case(struct test_case *t) {
    allowed = ENGINE | GROUPING | ERRNO_TEXT | NATIVE_RANGES;
    /* Whether its wide functions accept positions depends on what was on the stack. */
    if (is_wide_call) allowed &= ~POSITIONS;
    generate(t);
    /* Its swprintf goes through narrow text, so it fails on what the locale cannot encode. */
    for (size_t i = 0; is_wide_call && MB_CUR_MAX == 1 && i < sizeof t->format; i++) {
        if (t->format[i] & 0x80) t->format[i] = 'x';
        if (t->old_format[i] & 0x80) t->old_format[i] = 'x';
    }
    return is_wide_call ? "swprintf" : "snprintf";
}

static print_function *pick_subject(int expected_result) {
    return (void)expected_result, is_wide_call ? wide_subject : subject;
}

static void adjust_wide_call(struct test_case *t, struct conversion *c) {
    int style = c->letter | 32, is_wide = *c->length == 'l' || c->letter < 'a';
    /* It rejects %p, does not pad %lc, and ends the text at a zero. */
    if (style == 'p') c->letter = 's', t->pointer = "", adjusted++;
    if (style == 'c' && (is_wide || !(t->integer & 255)))
        c->letter = 'd', c->length = c->old_length = "", adjusted++;
    /* It rejects the byte 255, and can set another errno for a bad one. */
    if (c->letter == 'c') t->integer = (t->integer & (MB_CUR_MAX == 1 ? 252 : 124)) | 1;
    for (wchar_t const *unit = t->pointer; is_wide && style == 's' && unit && *unit; unit++)
        if (*unit == 0xd800 || (*unit > 127 && MB_CUR_MAX == 1)) t->pointer = L"plain", adjusted++;
}

static void adjust_for_oracle(struct test_case *t, struct conversion *c, int precision, int is_tail) {
    if (is_tail) return;
    if (is_wide_call) adjust_wide_call(t, c);
    int is_wide = *c->length == 'l' || c->letter < 'a';
    /* musl 1.2.3 crashes on a null wide string, and prints nothing for a wide zero. */
    if (is_wide && (c->letter | 32) == 's' && !t->pointer) t->pointer = L"", adjusted++;
    if (is_wide && (c->letter | 32) == 'c' && !t->integer) t->integer = '0', adjusted++;
    /* It ignores the width of wide text that has the 0 flag. */
    if (is_wide && strchr("cs", c->letter | 32) && has_flag(c, '0')) drop_flag(c, '0'), adjusted++;
    /* It does not round the last digit away from an x87 value. */
    if (t->type == LONG_DOUBLE && (c->letter | 32) == 'a' && precision == 15)
        c->letter = 'e', adjusted++;
}
