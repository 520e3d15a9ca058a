/* Two tasks print, and each write lets the other task run. The lock is the manual's. */
#include <stdio.h>

#include "board.h"
#include "freertos/kernel.h"

void keep_lines_whole(void);

static void first(void) { fprintf(stdout, "%s%d\n", TEN("aaaaaa"), 1); }
static void second(void) { puts(TEN("bbbbbb")); }
/* The compiler makes `fwrite`, `fputs` and `fputc` of these. */
static void only_text(void) { fprintf(stdout, TEN("bbbbbb") "\n"); }
static void only_string(void) { fprintf(stdout, "%s", (char const *volatile){TEN("bbbbbb") "\n"}); }
static void only_character(void) { fprintf(stdout, "\n"); }

#define FIRST TEN("aaaaaa") "1\n"

int main(void) {
    static char const whole[] = FIRST TEN("bbbbbb") "\n";
    setvbuf(stdout, NULL, _IONBF, 0);
    board_after_write = yield;
    run_both(first, second);
    CHECK(!board_sent(1, whole));

    keep_lines_whole();
    CHECK((run_both(first, second), board_sent(1, whole)));
    CHECK((run_both(first, only_text), board_sent(1, whole)));
    CHECK((run_both(first, only_string), board_sent(1, whole)));
    CHECK((run_both(first, only_character), board_sent(1, FIRST "\n")));
    CHECK(printf("%") == -1 && !is_held(xSemaphoreCreateRecursiveMutex()));

    /* The hook for a stack overflow runs in an interrupt. */
    is_in_interrupt = 1;
    CHECK((first(), board_sent(1, FIRST)));
    is_in_interrupt = 0;
    for (scheduler_state = 0; scheduler_state != taskSCHEDULER_RUNNING; scheduler_state++)
        CHECK((first(), board_sent(1, FIRST)));
    CHECK(assertions == 0 && !is_held(xSemaphoreCreateRecursiveMutex()));
    return failures();
}
