/* Seeded random calls: a main conversion of any type, with up to two stars, and then some of a
   fixed tail of arguments. Random numbers are drawn one to a statement, so that no compiler's
   order of evaluation matters. */
#ifndef CASES_H
#define CASES_H

#include "features.h"
#include "values.h"

enum type { INT, LONG_LONG, DOUBLE, LONG_DOUBLE, POINTER };

struct conversion {
    char flags[8], letter;
    char const *length, *old_length; /* the second is for an oracle that lacks C23's wN */
    int width, precision;            /* a number, ABSENT or STAR */
    int position;
};
enum { ABSENT = -1, STAR = -2, LONGEST_OUTPUT = 40000 };

/* On 64-bit Windows, an int argument can be passed as the whole word that it takes. */
#ifdef _WIN64
typedef long long tail_word;
#else
typedef int tail_word;
#endif

struct test_case {
    char format[1024], old_format[1024];
    int may_end_unknown;
    struct conversion main;
    int is_positional, stars, star[2];
    enum type type;
    uint64_t integer;
    double real;
    long double long_real;
    void const *pointer;
    tail_word tail_int;
    double tail_double;
    char const *tail_string;
    long long tail_long;
    size_t size;
};

#ifdef TAKES_NO_BUFFER
typedef int print_function(char const *, ...);
#define PRINT(...) ((void)buffer, print(__VA_ARGS__))
#else
typedef int print_function(char *, size_t, char const *, ...);
#define PRINT(...) print(buffer, t->size, __VA_ARGS__)
#endif

/* Set by the program: lets it change a conversion that its oracle is known to get wrong. */
static void (*adjust)(struct test_case *, struct conversion *, int precision, int is_tail);
static int allowed;

static inline int has_flag(struct conversion const *c, char flag) {
    for (char const *next = c->flags; *next; next++)
        if (*next == flag) return 1;
    return 0;
}

static inline void drop_flag(struct conversion *c, char flag) {
    char *kept = c->flags;
    for (char const *next = c->flags; *next; next++)
        if (*next != flag) *kept++ = *next;
    *kept = 0;
}

static int random_amount(void) {
    return one_in(60) ? below(1200) : one_in(4) ? below(70) : below(20);
}

static void random_options(struct conversion *c, char letter) {
    int count = one_in(2) ? 0 : below(6);
    int choices = allowed & GNU_SYNTAX ? 7 : allowed & GROUPING ? 6 : 5;
    for (int i = 0; i < count; i++) c->flags[i] = "-+ 0#'I"[below(choices)];
    c->flags[count] = 0;
    c->width = one_in(2) ? ABSENT : 1 + random_amount();
    c->precision = one_in(2) ? ABSENT : random_amount();
    c->length = c->old_length = "";
    c->letter = letter;
}

static char integer_letter(void) { return "diuoxXdubB"[below(allowed & BINARY ? 10 : 8)]; }
static char float_letter(void) { return "fegfegFEGaA"[below(allowed & HEX_FLOATS ? 11 : 9)]; }

static double random_double(void) {
    struct real value = random_real(1024);
    return to_double(value, one_in(3));
}

static char const *random_string(void) {
    static char const *const strings[] = {
        "", "a", "word", "two words", "%d%n", "\xff\x80 not UTF-8", "\xd0\xb1\xd0\xb2", 0,
        "a string that is longer than the widest copy that is made in one step, and then some",
    };
    static char const repeats[] = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
    return one_in(2) ? PICK(strings) : repeats + below(sizeof repeats);
}

static void random_integer_conversion(struct test_case *t) {
    static struct { char const *length, *old; int size, needs, is_native; } const lengths[] = {
        {"", "", 4, 0, 0}, {"", "", 4, 0, 0}, {"hh", "hh", 4, 0, 0}, {"h", "h", 4, 0, 0},
        {"l", "l", sizeof(long), 0, 1}, {"ll", "ll", 8, 0, 0}, {"j", "j", 8, 0, 0},
        {"z", "z", sizeof(size_t), 0, 1}, {"t", "t", sizeof(size_t), 0, 1},
        {"w8", "hh", 4, 0, 0}, {"w16", "h", 4, 0, 0}, {"w32", "", 4, 0, 0}, {"w64", "ll", 8, 0, 0},
        {"wf8", "hh", 4, 0, 0}, {"wf64", "ll", 8, 0, 0},
        {"q", "q", 8, GNU_SYNTAX, 0}, {"L", "L", 8, GNU_SYNTAX, 0},
        {"Z", "Z", sizeof(size_t), GNU_SYNTAX, 1}, {"I32", "I32", 4, MICROSOFT_SYNTAX, 0},
        {"I64", "I64", 8, MICROSOFT_SYNTAX, 0}, {"I", "I", sizeof(size_t), MICROSOFT_SYNTAX, 1},
    };
    int choice = below(sizeof lengths / sizeof *lengths);
    if (lengths[choice].needs & ~allowed) choice = 0;
    random_options(&t->main, integer_letter());
    t->main.length = lengths[choice].length;
    t->main.old_length = lengths[choice].old;
    t->type = lengths[choice].size == 8 ? LONG_LONG : INT;
    t->integer = random_integer();
    if (lengths[choice].is_native && !(allowed & NATIVE_RANGES)) t->integer &= 0x7fffffff;
    /* int_fast8_t is an int on a microcontroller. */
    char const *length = t->main.length;
    int is_fast_byte = length[0] == 'w' && length[1] == 'f' && length[2] == '8';
    if (is_fast_byte && !(allowed & NATIVE_RANGES)) t->integer &= 0x7f;
}

static void random_long_double_conversion(struct test_case *t) {
    int is_native = allowed & NATIVE_RANGES && LDBL_MANT_DIG > 53;
    struct real value = random_real(is_native ? 16384 : 1024);
    if (!(allowed & NATIVE_RANGES)) {
        /* A normal double, which every format holds. */
        value.high &= ~(uint64_t)0x7ff;
        value.low = 0;
        if (value.exponent < -1022 || value.exponent > 1023) value.exponent = 0;
    }
    t->long_real = to_long_double(value, one_in(3));
    t->type = LONG_DOUBLE;
    random_options(&t->main, float_letter());
    /* The first digit of %La shows the format. */
    if (!(allowed & NATIVE_RANGES) && (t->main.letter | 32) == 'a') t->main.letter = 'e';
    t->main.length = t->main.old_length = "L";
}

static void random_wide_conversion(struct test_case *t) {
    static wchar_t const unpaired[] = {'a', 0xd800, 'b', 0};
    static wchar_t const *const strings[] = {
        L"", L"plain", L"caf\u00e9", L"\u3042\u3044\u3046 \u65e5\u672c", L"\u20ac1",
        L"a\U0001F600b", L"\u06f1\u06f2", unpaired, 0,
    };
    static int const characters[] = {'w', 0, 0x7f, 0xe9, 0x3042, 0x20ac, 0xd800, 0xffff};
    int is_string = one_in(2), is_capital = one_in(3);
    random_options(&t->main, "csCS"[is_string + 2 * is_capital]);
    t->main.length = t->main.old_length = is_capital ? "" : "l";
    t->type = is_string ? POINTER : INT;
    t->pointer = PICK(strings);
    t->integer = (uint64_t)PICK(characters);
}

static void random_main_conversion(struct test_case *t) {
    int choice = below(20);
    t->type = POINTER;
    if (choice < 7 && allowed & FLOATS) {
        random_options(&t->main, float_letter());
        if (one_in(8)) t->main.length = t->main.old_length = "l";
        t->type = DOUBLE;
        t->real = random_double();
    } else if (choice < 9 && allowed & LONG_DOUBLES) {
        random_long_double_conversion(t);
    } else if (choice == 9 && allowed & WIDE_TEXT) {
        random_wide_conversion(t);
    } else if (choice == 10 || choice == 11) {
        random_options(&t->main, 's');
        t->pointer = random_string();
    } else if (choice == 12) {
        random_options(&t->main, one_in(2) ? 'c' : 'p');
        if (t->main.letter == 'c') t->type = INT;
        t->integer = random_integer();
        t->pointer = (void *)(uintptr_t)(allowed & NATIVE_RANGES ? t->integer : (uint32_t)t->integer);
    } else {
        random_integer_conversion(t);
    }
}

struct cursor {
    char *next, *old_next;
};

static void put_pair(struct cursor *to, char const *text, char const *old_text) {
    while (*text) *to->next++ = *text++;
    while (*old_text) *to->old_next++ = *old_text++;
    *to->next = *to->old_next = 0;
}

static void put_char(struct cursor *to, int character) {
    char text[2];
    text[0] = (char)character;
    text[1] = 0;
    put_pair(to, text, text);
}

static void put_number(struct cursor *to, int number) {
    if (number > 9) put_number(to, number / 10);
    put_char(to, '0' + number % 10);
}

static void put_amount(struct cursor *to, int amount, int star_position) {
    if (amount >= 0) put_number(to, amount);
    if (amount == STAR) put_char(to, '*');
    if (amount == STAR && star_position) put_number(to, star_position), put_char(to, '$');
}

static void put_conversion(struct cursor *to, struct test_case const *t, struct conversion const *c) {
    put_char(to, '%');
    if (t->is_positional && c->position) put_number(to, c->position), put_char(to, '$');
    put_pair(to, c->flags, c->flags);
    put_amount(to, c->width, t->is_positional);
    if (c->precision != ABSENT) put_char(to, '.');
    if (c->precision != 0 || one_in(2)) put_amount(to, c->precision, t->is_positional * t->stars);
    put_pair(to, c->length, c->old_length);
    put_char(to, c->letter);
}

/* Text, and conversions that take no argument. */
static void put_filler(struct cursor *to, struct test_case *t, int is_last) {
    for (int count = one_in(2) ? 0 : one_in(8) ? below(60) : below(5); count > 0; count--) {
        int byte = 1 + below(255);
        put_char(to, byte);
        if (byte == '%') put_char(to, byte);
    }
    t->may_end_unknown = is_last && one_in(12);
    if (is_last ? !t->may_end_unknown : !one_in(12)) return;
    struct conversion extra;
    random_options(&extra, 'm');
    extra.position = 0;
    /* An unknown letter comes last, because glibc reads what follows one by other rules. */
    if (is_last && allowed & GNU_SYNTAX && one_in(2)) extra.letter = "ykK!%\xe9"[below(7)];
    if (extra.letter != 'm' || allowed & ERRNO_TEXT) put_conversion(to, t, &extra);
    if (is_last && allowed & GNU_SYNTAX && extra.letter && one_in(4)) put_char(to, '%');
}

static void generate(struct test_case *t) {
    struct conversion tail[4], *order[6];
    t->is_positional = one_in(6) && allowed & POSITIONS;
    random_main_conversion(t);
    t->stars = 0;
    if (one_in(6)) {
        t->main.width = STAR;
        t->star[t->stars] = random_amount();
        t->star[t->stars++] *= one_in(3) ? -1 : 1;
    }
    int precision = t->main.precision;
    if (one_in(6)) {
        t->main.precision = STAR;
        t->star[t->stars++] = precision = one_in(4) ? -1 - below(9) : random_amount();
    }
    t->main.position = t->stars + 1;
    if (adjust) adjust(t, &t->main, precision, 0);

    t->tail_int = (int)random_integer();
    t->tail_string = random_string();
    t->tail_long = (long long)random_integer();
    t->tail_double = random_double();
    int count = one_in(2) ? 0 : below(allowed & FLOATS ? 5 : 4);
    order[0] = &t->main;
    for (int i = 0; i < count; i++) {
        random_options(tail + i, i == 1 ? 's' : i == 3 ? float_letter() : integer_letter());
        if (i == 2) tail[i].length = tail[i].old_length = "ll";
        tail[i].position = t->stars + 2 + i;
        if (adjust) adjust(t, tail + i, tail[i].precision, 1);
        order[i + 1] = tail + i;
    }
    count++;
    if (t->is_positional && one_in(3)) order[count] = order[below(count)], count++;
    for (int i = count - 1; i > 0 && t->is_positional; i--) {
        int other = below(i + 1);
        struct conversion *moved = order[other];
        order[other] = order[i];
        order[i] = moved;
    }

    struct cursor to;
    to.next = t->format;
    to.old_next = t->old_format;
    for (int i = 0; i < count; i++) put_filler(&to, t, 0), put_conversion(&to, t, order[i]);
    put_filler(&to, t, 1);
    t->size = one_in(4) ? (size_t)random_amount() : LONGEST_OUTPUT;
}

static int run(print_function *print, char *buffer, char const *format, struct test_case const *t) {
#define TAIL t->tail_int, t->tail_string, t->tail_long, t->tail_double
#define CALL(value) \
    (t->stars == 0   ? PRINT(format, value, TAIL) \
     : t->stars == 1 ? PRINT(format, t->star[0], value, TAIL) \
                     : PRINT(format, t->star[0], t->star[1], value, TAIL))
    switch (t->type) {
    case INT: return CALL((int)t->integer);
    case LONG_LONG: return CALL((long long)t->integer);
    case DOUBLE: return CALL(t->real);
    case LONG_DOUBLE: return CALL(t->long_real);
    default: return CALL(t->pointer);
    }
}

#endif
