/* Formats that nobody meant: stray percent signs, unknown letters, and modifiers in any order. Every
   word of the arguments suits every conversion of the format, so that any can read any of them. */
#include "cases.h"

/* A valid argument for a narrow, a wide and a counted string. */
static struct { unsigned short size, capacity; int end; wchar_t const *text; } const any_text = {
    4, 'a' << 8 | 'b', 0, L"\x6463\x6665",
};

/* C23's wN and wfN are an addition, if they are valid. Any other text after a w must be the same. */
static void drop_bit_widths(char *format) {
    static char const *const widths[] = {"8", "16", "32", "64"};
    for (char *w = format; (w = strchr(w, 'w')); w++)
        for (int i = 0; i < 4; i++) {
            char const *digits = w + 1 + (w[1] == 'f');
            size_t count = strlen(widths[i]);
            if (strstr(digits, widths[i]) == digits && digits[count] && strchr("dioxXun", digits[count]))
                *w = 'y';
        }
}

static int has_two_positions(char const *format) {
    char const *first = strchr(format, '$');
    return first && strchr(first + 1, '$');
}

static void scramble(struct test_case *t, int has_positions, int may_have_text) {
    static char const *const pieces[] = {
        "%", "%", "%", "%", "%", "%", "-", "+", " ", "#", "0", "3", "12", ".", ".", "h", "l", "l", "L",
        "j", "z", "t", "T", "I", "I32", "I64", "I6", "N", "F", "w", "y", "!", "m", "q", "\xe9", "text",
        "%w", "%wf", "8", "16", "64",
    };
    static char const *const positions[] = {"%1$", "%1$",   "%2$", "%2$", "%3$",
                                            "%0$", "%101$", "*1$", "*2$"};
    /* With numbers as arguments, a star is safe and a string is not. */
    int has_numbers = one_in(2) || !may_have_text, arguments = 0;
    char const *takers = has_numbers ? "dioxXucCpfegan*" : "dxpsSZsSZcn";
    struct cursor to = {t->format, t->old_format};
    put_pair(&to, "", "");
    for (int count = 1 + below(9); count > 0; count--) {
        char const *piece =
            has_positions && one_in(3) ? positions[below(has_numbers ? 9 : 7)] : PICK(pieces);
        char taker[2] = {takers[below((int)strlen(takers))], 0};
        if (one_in(4)) piece = taker;
        arguments += piece == taker || strchr(piece, 'f') || *piece == 'F' || *piece == '*' ||
                     !strcmp(piece, "text");
        size_t length = strlen(t->format);
        int is_digit = *piece >= '0' && *piece <= '9';
        char last = length ? t->format[length - 1] : 0,
             earlier = length > 1 ? t->format[length - 2] : 0;
        /* Keeps widths small. */
        if (is_digit && earlier > '0' && earlier <= '9') continue;
        if (*piece == 'L' && LDBL_MANT_DIG != 53) continue;
        /* The old runtime for x86 can round %a wrongly, and cannot take a long precision. */
        int lengthens_precision = is_digit && earlier == '.' && last >= '0' && last <= '9';
        if (sizeof(void *) == 4 && (*piece == 'a' || lengthens_precision)) continue;
        /* Microsoft's takes %1$% for %%. */
        if (*piece == '%' && last == '$') continue;
        /* With 32-bit words, the five arguments are as long as four of the largest kind. */
        if (arguments <= (sizeof(void *) == 8 ? 5 : 4)) put_pair(&to, piece, piece);
    }
    drop_bit_widths(t->format), drop_bit_widths(t->old_format);
    /* Microsoft's does not let I share a position with I64. */
    for (char *at = t->format; has_positions && (at = strchr(at, 'I')); at++)
        if (at[1] && strchr("dioxXu", at[1]) && has_two_positions(t->format))
            *at = t->old_format[at - t->format] = 'z';
    uint64_t words[5];
    /* With 32-bit words, two would make a NaN or a zero, which an old runtime can get wrong. */
    int least = sizeof(void *) == 8 ? -40 : 1, range = sizeof(void *) == 8 ? 300 : 250;
    for (int i = 0; i < 5; i++) {
        words[i] = has_numbers ? (uint32_t)(least + below(range)) : (uintptr_t)&any_text;
        if (sizeof(void *) == 4) words[i] |= words[i] << 32;
    }
    t->stars = 0;
    t->type = LONG_LONG;
    t->integer = words[0];
    t->tail_int = (tail_word)words[1];
    t->tail_string = (char const *)(uintptr_t)words[2];
    t->tail_long = (long long)words[3];
    memcpy(&t->tail_double, words + 4, sizeof(double));
}
