/* glibc as the oracle. What is steered round here is listed in docs/differences.md. */
#include "../glibc/version.h"
#include "load_elf.h"
#include "locale_text.h"

/* The portable face follows 2.36, which pads no field that fails. */
#define TEXT_SURVIVES_FAILURE (!is_portable || glibc_minor() < 37)

static int (*subject_vfprintf)(FILE *, char const *, va_list);
static int (*subject_vfwprintf)(FILE *, wchar_t const *, va_list);
static int (*subject_vasprintf)(char **, char const *, va_list);

static void load(char const *library) {
    allowed = ENGINE | (glibc_minor() >= 35 ? BINARY : 0) | GROUPING | GNU_SYNTAX | ERRNO_TEXT |
              NATIVE_RANGES;
    load_both("libc.so.6", "libc.so.6", library);
    subject_vfwprintf = function_of(library, "oxprintf", "vfwprintf");
    subject_vfprintf = function_of(library, "oxprintf", is_portable ? "ox_vfprintf" : "vfprintf");
    subject_vasprintf = function_of(library, "oxprintf", is_portable ? "ox_vasprintf" : "vasprintf");
}

/* Acts as snprintf, by way of a stream or the heap. */
static int by_another_route(char *buffer, size_t size, char const *format, ...) {
    char *text;
    size_t unused;
    int error = errno, length;
    va_list args;
    va_start(args, format);
    FILE *file = one_in(2) ? open_memstream(&text, &unused) : NULL;
    errno = error;
    length = file ? subject_vfprintf(file, format, args) : subject_vasprintf(&text, format, args);
    error = errno;
    va_end(args);
    if (file) fclose(file);
    if (size > 0 && length >= 0) {
        size_t kept = (size_t)length < size ? (size_t)length : size - 1;
        memcpy(buffer, text, kept);
        buffer[kept] = 0;
    }
    free(text);
    errno = error;
    return length;
}

/* Acts as a vswprintf whose text fits, by way of a stream. */
static int through_wide_stream(wchar_t *buffer, size_t size, wchar_t const *format, va_list args) {
    wchar_t *text;
    size_t length;
    int error = errno;
    FILE *file = open_wmemstream(&text, &length);
    errno = error;
    int result = subject_vfwprintf(file, format, args);
    error = errno;
    fclose(file);
    if (length < size) wmemcpy(buffer, text, length + 1);
    free(text);
    errno = error;
    return result;
}
WIDENING(by_wide_stream, through_wide_stream)

/* Before 2.36, glibc drops a %lc that its encoding spells as a letter and a mark. From 2.37 to 2.42, a
   wide %c of a letter that the encoding holds back gives an unset value. */
static int is_misprinted_character(struct test_case const *t) {
    if ((t->main.letter | 32) != 'c') return 0;
    int minor = glibc_minor();
    if (t->main.letter == 'C' || *t->main.length) {
        size_t length = wcstombs(NULL, (wchar_t[]){(wchar_t)t->integer, 0}, 0);
        return minor < 36 && length != (size_t)-1 && length > MB_CUR_MAX;
    }
    mbstate_t state = {0};
    wchar_t unit = 0;
    char byte = (char)t->integer;
    return is_wide_call && minor >= 37 && minor < 43 && mbrtowc(&unit, &byte, 1, &state) != (size_t)-1 && !unit;
}

/* glibc can hang on a long text in which two characters share a code: in EUC-JISX0213, and before 2.35
   in BIG5-HKSCS. */
static int has_long_text_with_pairs(struct test_case const *t) {
    if (t->main.letter != 's' || *t->main.length || !t->pointer || strlen(t->pointer) < 60) return 0;
    return strstr(t->pointer, "\xa4\xf7") || (strchr(t->pointer, '\x88') && glibc_minor() < 35);
}

static char const *next_case(struct test_case *t) {
    generate(t);
    if (!is_portable && one_in(2)) use_locale_text(t);
    /* The host face hands such a format to glibc, which with positions reads %Ld as an int. */
    if (!is_portable && t->is_positional && t->may_end_unknown) strcpy(t->format, t->old_format);
    if (has_long_text_with_pairs(t)) t->pointer = "short", adjusted++;
    if (!is_portable && is_misprinted_character(t)) t->integer = 'c', adjusted++;
    /* With positions, glibc groups by zero bytes where a locale has groups but no separator. */
    struct lconv const *numbers = localeconv();
    if (t->is_positional && *numbers->grouping && !*numbers->thousands_sep && strchr(t->format, '\'')) {
        for (char *flag; (flag = strchr(t->format, '\'') ?: strchr(t->old_format, '\''));) *flag = ' ';
        adjusted++;
    }
    /* The portable face has its own way to end a full buffer, and writes no WEOF. */
    if (is_portable && is_wide_call) {
        t->size = LONGEST_OUTPUT;
        if (t->main.letter == 'c' && !*t->main.length) t->integer &= 0x7f;
    }
    return is_wide_call ? "swprintf" : "snprintf";
}

static print_function *pick_subject(int expected_result) {
    int takes_another_route = one_in(16) && expected_result >= 0;
    if (!is_wide_call) return takes_another_route ? by_another_route : subject;
    return takes_another_route && !is_portable ? by_wide_stream : wide_subject;
}

/* glibc drops the zeros of %#g when rounding carries into the exponent form. */
static int drops_zeros(struct test_case const *t, int precision, int is_tail) {
    static char text[LONGEST_OUTPUT];
    if (!is_tail && t->type == LONG_DOUBLE)
        oracle(text, sizeof text, "%#.*Lg", precision, t->long_real);
    else oracle(text, sizeof text, "%#.*g", precision, is_tail ? t->tail_double : t->real);
    char const *exponent = strchr(text, 'e');
    return exponent && (exponent[-1] < '0' || exponent[-1] > '9') && (precision < 0 || precision > 1);
}

static void adjust_for_oracle(struct test_case *t, struct conversion *c, int precision, int is_tail) {
    int is_float = strchr("fega", c->letter | 32) != NULL;
    if ((c->letter | 32) == 'g' && has_flag(c, '#') && drops_zeros(t, precision, is_tail))
        drop_flag(c, '#'), adjusted++;
    /* From 2.37, glibc drops the digits of %If in the built-in C locale. */
    if (is_float && has_flag(c, 'I') && glibc_minor() >= 37 && !strcmp(setlocale(LC_CTYPE, NULL), "C"))
        drop_flag(c, 'I'), adjusted++;
    /* On 32 bits, its wide functions can lose the digit of a 64-bit zero that has the 0 flag. */
    int is_zero = is_tail ? *c->length && !t->tail_long : t->type == LONG_LONG && !t->integer;
    if (is_wide_call && sizeof(long) == 4 && is_zero && has_flag(c, '0')) drop_flag(c, '0'), adjusted++;
    /* In a wide format, 2.17 prints only the first character of (nil). */
    if (is_wide_call && c->letter == 'p' && !t->pointer && glibc_minor() < 28) t->pointer = t, adjusted++;
    if (!t->is_positional) return;
    /* With positions, glibc pads a float on the right with zeros, and reads %Ld as an int. */
    if (is_float && c->width == STAR && t->star[0] < 0 && has_flag(c, '0'))
        drop_flag(c, '0'), adjusted++;
    if (!is_float && (*c->length == 'L' || *c->length == 'q')) c->old_length = "ll", adjusted++;
}
