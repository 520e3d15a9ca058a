/* musl as the oracle. What is steered round here is listed in docs/platforms.md. */
#include "load_elf.h"

#define TEXT_SURVIVES_FAILURE 0

static void load(char const *library) {
    allowed = ENGINE | GROUPING | ERRNO_TEXT | NATIVE_RANGES;
    load_both("libc.so", "musl", library);
}

static char const *next_case(struct test_case *t) {
    generate(t);
    return is_wide_call ? "swprintf" : "snprintf";
}

static print_function *pick_subject(int expected_result) {
    return (void)expected_result, is_wide_call ? wide_subject : subject;
}

static void adjust_for_oracle(struct test_case *t, struct conversion *c, int precision, int is_tail) {
    if (is_tail) return;
    int is_wide = *c->length == 'l' || c->letter < 'a';
    /* musl 1.2.3 crashes on a null wide string, and prints nothing for a wide zero. */
    if (is_wide && (c->letter | 32) == 's' && !t->pointer) t->pointer = L"", adjusted++;
    if (is_wide && (c->letter | 32) == 'c' && !t->integer) t->integer = '0', adjusted++;
    /* It ignores the width of wide text that has the 0 flag. */
    if (is_wide && strchr("cs", c->letter | 32) && has_flag(c, '0')) drop_flag(c, '0'), adjusted++;
    /* It does not round the last digit away from an x87 value. */
    if (t->type == LONG_DOUBLE && (c->letter | 32) == 'a' && precision == 15) c->letter = 'e', adjusted++;
}
