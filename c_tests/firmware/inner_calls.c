/* The C library itself calls its printf here. With -flto, the linker learns of the firmware's own calls
   only after it has taken those functions. */
#include <assert.h>
#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "board.h"

static jmp_buf after_abort;

__attribute__((used)) void abort(void) { longjmp(after_abort, 1); }

int main(void) {
    char text[64];
#ifndef WITHOUT_ASSERT
#line 7 "a.c"
    if (!setjmp(after_abort)) assert(1 + 1 == 3);
    CHECK(board_sent(2, "assertion \"1 + 1 == 3\" failed: file \"a.c\", line 7, function: main\n"));
#endif
    CHECK(strftime(text, sizeof text, "%d", &(struct tm){.tm_mday = 7}) == 2 && !strcmp(text, "07"));
    CHECK(snprintf(text, sizeof text, FORMAT, ARGUMENTS) == LENGTH && !strcmp(text, TEXT));
    srand(1);
    CHECK(rand() >= 0 && strtod("2.5", NULL) == 2.5);
#ifndef WITHOUT_FPRINTF
    CHECK(fprintf(stderr, FORMAT, ARGUMENTS) == LENGTH && board_sent(2, TEXT));
#endif
    return failures();
}
