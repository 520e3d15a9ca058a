/* The most arguments that a format with positions can have. */
#include "../check.h"
#include <oxprintf.h>

enum { MOST = 65536 };

/* On x86-64, this structure lies on the stack just as so many arguments would, once the registers
 * are used up. */
static struct {
    union {
        long integer;
        double real;
    } items[MOST - 11];
} rest;

static char format[12 * MOST], expected[12 * MOST], text[12 * MOST];

static int print(void) {
    return snprintf(text, sizeof text, format, 1, 2, 3, 4., 5., 6., 7., 8., 9., 10., 11., rest);
}

static int is_real(int position) { return position > 3 && (position <= 11 || position % 3 == 0); }

static void backwards_from(int last) {
    char *next_format = format, *next_expected = expected;
    for (int position = last; position > 0; position--) {
        next_format += sprintf(next_format, "%%%d$%c ", position, is_real(position) ? 'g' : 'd');
        next_expected += sprintf(next_expected, "%d ", position);
    }
    CHECK(print() == next_expected - expected && !strcmp(text, expected));
    CHECK(ox_fmtcheck(format, strcpy(expected, format)) == format);
}

int main(int argc, char **argv) {
    require_library(argc, argv);
    for (int position = 12; position <= MOST; position++) {
        if (is_real(position)) rest.items[position - 12].real = position;
        else rest.items[position - 12].integer = position;
    }
    backwards_from(4097);
    backwards_from(MOST);
    strcpy(format, "%65537$d");
    CHECK_FAILS(print(), EINVAL);
    return failures != 0;
}
