/* picolibc's printf_float, which passes 32 bits if PICOLIBC_FLOAT_PRINTF_SCANF is defined. */
#include <oxprintf.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "board.h"

#define FLOATS "%.12f %d %.*g %lld", printf_float(0.1f), 1, 3, printf_float(-2.5f), -9000000000LL
#define THEIR_TEXT "0.100000001490 1 -2.5 -9000000000"

static void listed(char const *format, ...) {
    va_list args;
    va_start(args, format);
    CHECK(vfprintf(stderr, format, args) > 0 && board_sent(2, THEIR_TEXT));
    va_end(args);
}

int main(void) {
    char text[64], *block;
    CHECK(printf(FLOATS) > 0 && board_sent(1, THEIR_TEXT));
    CHECK(fprintf(stderr, FLOATS) > 0 && board_sent(2, THEIR_TEXT));
    CHECK(snprintf(text, sizeof text, FLOATS) > 0 && !strcmp(text, THEIR_TEXT));
    CHECK(asprintf(&block, FLOATS) > 0 && !strcmp(block, THEIR_TEXT));
    listed(FLOATS);
    CHECK(sprintf(text, "%2$s %1$g %3$Lg", printf_float(1.5f), "a", 2.5L) > 0 && !strcmp(text, "a 1.5 2.5"));
    CHECK(sprintf(text, "%d%", 1) == -1 && !strcmp(text, "1"));
#ifdef PICOLIBC_FLOAT_PRINTF_SCANF
    CHECK(sprintf(text, "%49$d", 1) == -1);
#endif
    /* These take a double in every mode. */
    CHECK(ox_snprintf(text, sizeof text, FORMAT, ARGUMENTS) == LENGTH && !strcmp(text, TEXT));
    CHECK(strfromd(text, sizeof text, "%.20f", 0.1) == 22 && !strcmp(text, "0.10000000000000000555"));
    return failures();
}
