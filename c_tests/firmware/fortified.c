/* Built with _FORTIFY_SOURCE, so that each call here is one of a __*_chk function. */
#include <setjmp.h>
#include <stdio.h>
#include <string.h>

#include <oxprintf.h>

#include "board.h"

static jmp_buf after_failure;
static char text[LENGTH + 1];
static size_t volatile size = sizeof text;

void __chk_fail(void) { longjmp(after_failure, 1); }

#define ENDS(call) CHECK(setjmp(after_failure) != 0 || (call, 0))

/* Not every <stdio.h> is fortified, so this names the functions as the compiler would. */
static void listed(int unused, ...) {
    va_list args;
    va_start(args, unused);
    CHECK(__builtin___vsprintf_chk(text, 0, size, FORMAT, args) == LENGTH && !strcmp(text, TEXT));
    CHECK(__builtin___vsnprintf_chk(text, 4, 0, size, FORMAT, args) == LENGTH && !strcmp(text, "0.1"));
    va_end(args);
}

int main(void) {
    CHECK(sprintf(text, FORMAT, ARGUMENTS) == LENGTH && !strcmp(text, TEXT));
    CHECK(snprintf(text, size - 1, FORMAT, ARGUMENTS) == LENGTH && strlen(text) == LENGTH - 1);
    listed(0, ARGUMENTS);
    ENDS(__builtin___sprintf_chk(text, 0, size - 1, FORMAT, ARGUMENTS));
    ENDS(__builtin___snprintf_chk(text, size + 1, 0, size, "%d", 1));
    return failures();
}
