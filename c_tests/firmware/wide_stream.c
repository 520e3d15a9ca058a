/* fwprintf is the only function here that takes a stream. */
#include <stdio.h>
#include <wchar.h>

#include "board.h"

int main(void) {
    CHECK(fwprintf(stdout, L"%d\n", 1) == 2 && fwprintf(stderr, L"%d", 2) == 1);
    CHECK(board_sent(1, "1\n") && board_sent(2, "2"));
    return failures();
}
