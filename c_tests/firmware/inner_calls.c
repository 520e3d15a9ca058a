/* Only the C library itself calls fprintf here, for an assertion. */
#include <assert.h>
#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>

#include "board.h"

static jmp_buf after_abort;

void abort(void) { longjmp(after_abort, 1); }

int main(void) {
    CHECK(printf(FORMAT, ARGUMENTS) == LENGTH && board_sent(1, TEXT));
    srand(1);
    CHECK(rand() >= 0 && strtod("2.5", NULL) == 2.5);
#line 7 "a.c"
    if (!setjmp(after_abort)) assert(1 + 1 == 3);
    CHECK(board_sent(2, "assertion \"1 + 1 == 3\" failed: file \"a.c\", line 7, function: main\n"));
    return failures();
}
