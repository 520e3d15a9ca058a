/* Microsoft's ucrtbase.dll as the oracle, through every buffer entry and under every option word.
   What is steered round here is listed in docs/differences.md. */
#include "../windows/runtime.h"
#include "scrambled.h"

#define TEXT_SURVIVES_FAILURE 1

static enum entry entry;
static int options, is_utf8, is_old;
static size_t limit;

static int call(int is_ours, char *buffer, size_t size, char const *narrow, va_list args) {
    void const *format = is_wide_call ? (void const *)widen(narrow) : narrow;
    return call_array_entry(is_ours, is_wide_call, entry, options, buffer, size, limit, format, args);
}

CALLING(plain_oracle, call_array_entry(0, 0, PLAIN, STANDARD_END, buffer, size, 0, format, args))
CALLING(call_oracle, call(0, buffer, size, format, args))
CALLING(call_subject, call(1, buffer, size, format, args))

static void load(char const *library) {
    if (is_portable || !LoadLibraryA(library)) fputs("the host face did not load\n", stderr), exit(2);
    _set_invalid_parameter_handler(count_report);
    is_utf8 = ___lc_codepage_func() == 65001;
    is_old = is_runtime_old();
    oracle = plain_oracle;
    subject = call_subject;
}

static char const *next_case(struct test_case *t) {
    static char kind[64];
    entry = one_in(2) ? PLAIN : (enum entry)below(ENTRIES);
    options = below(is_old ? ROUNDING : 2 * ROUNDING);
    limit = one_in(2) ? (size_t)-1 : (size_t)random_amount();
    allowed = FLOATS | HEX_FLOATS | WIDE_TEXT | MICROSOFT_SYNTAX | NATIVE_RANGES;
    /* MinGW's long double is not the runtime's. */
    if (LDBL_MANT_DIG == 53) allowed |= LONG_DOUBLES;
    if (entry == POSITIONAL) allowed |= POSITIONS;
    generate(t);
    if (one_in(4))
        scramble(t, entry == POSITIONAL, !(is_utf8 && is_wide_call)), fesetround(FE_TONEAREST);
    oracle(kind, sizeof kind, "%s, options %d, limit %d", array_entry_name(is_wide_call, entry),
           options, (int)limit);
    return kind;
}

static print_function *pick_oracle(void) { return call_oracle; }
static print_function *pick_subject(int expected_result) { return (void)expected_result, subject; }

static int is_directed(void) { return fegetround() == FE_UPWARD || fegetround() == FE_DOWNWARD; }

static int next_hex_digit(double value, int precision) {
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    return precision >= 0 && precision < 13 ? (int)(bits >> (48 - 4 * precision) & 15) : -1;
}

static int is_next_digit_zero(double value, int style, int precision) {
    if (style == 'a') return next_hex_digit(value, precision) == 0;
    for (int places = precision < 0 ? 6 : precision; places > 0 && value * value < 1; places--)
        value *= 10;
    return style == 'f' && value * value < 1;
}

static void adjust_float(double value, struct conversion *c, int precision) {
    int style = c->letter | 32, is_finite = value - value == 0;
    /* It puts the point of %#.0f inside "inf". */
    if (!is_finite && !(options & MSVCRT) && precision == 0 && has_flag(c, '#'))
        drop_flag(c, '#'), adjusted++;
    if (!(options & ROUNDING)) return;
    /* Upward and downward, it can miss what lies beyond the next digit. And it lets the mode round
       the letters of 1.#INF. */
    if (is_finite ? is_directed() && is_next_digit_zero(value, style, precision)
                  : options & MSVCRT && fegetround() != FE_TONEAREST)
        fesetround(FE_TONEAREST), adjusted++;
}

static void drop_precision(struct test_case *t, struct conversion *c) {
    if (c->precision == STAR) t->star[t->stars - 1] = -1;
    else c->precision = ABSENT;
    adjusted++;
}

/* An old runtime pads an infinity with zeros, gives %#g of zero a digit too many, and rounds %a down
   when the next digit is 8. */
static void adjust_old_float(double value, struct test_case *t, struct conversion *c, int precision) {
    int style = c->letter | 32;
    if (value - value != 0 && has_flag(c, '0')) drop_flag(c, '0'), adjusted++;
    if (value == 0 && style == 'g' && has_flag(c, '#')) drop_flag(c, '#'), adjusted++;
    if (style == 'a' && next_hex_digit(value, precision) == 8) drop_precision(t, c);
}

static void adjust_for_oracle(struct test_case *t, struct conversion *c, int precision, int is_tail) {
    int style = c->letter | 32;
    /* An old runtime has a fixed buffer for an integer's digits, and can write outside it. */
    if (is_old && precision > 250 && strchr("dioux", style)) drop_precision(t, c);
    /* For msvcrt.dll, F was a size, and the text after it would be read as a conversion. */
    if (options & MSVCRT && c->letter == 'F') c->letter = 'f';
    /* In UTF-8, a precision on a narrow string crashes the wide functions, and half a pair as a
       character gives stray bytes. */
    if (is_utf8 && is_wide_call && c->letter == 's' && !*c->length && precision >= 0)
        drop_precision(t, c);
    if (is_utf8 && style == 'c' && (t->integer & 0xf800) == 0xd800) t->integer = 0xe9, adjusted++;
    /* The arguments are made for C's meaning of the letters. */
    if (is_wide_call && options & WIDE_SPECIFIERS && strchr("cs", style) && !*c->length)
        c->letter ^= 32;
    if (!strchr("aefg", style)) return;
    double value = is_tail ? t->tail_double : t->type == DOUBLE ? t->real : (double)t->long_real;
    adjust_float(value, c, precision);
    if (is_old) adjust_old_float(value, t, c, precision);
}
