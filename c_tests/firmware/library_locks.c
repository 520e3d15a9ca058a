/* Two tasks print through a C library that locks its streams. The linker wraps its two lock functions. */
#include <stdio.h>

#include "board.h"
#include "freertos/kernel.h"

void __wrap___retarget_lock_acquire_recursive(void) {
    xSemaphoreTakeRecursive(xSemaphoreCreateRecursiveMutex(), portMAX_DELAY);
}

void __wrap___retarget_lock_release_recursive(void) { xSemaphoreGiveRecursive(xSemaphoreCreateRecursiveMutex()); }

static int unlocked_writes;

static void after_write(void) {
    unlocked_writes += !is_held(xSemaphoreCreateRecursiveMutex());
    yield();
}

/* Whenever the lock is free, the other task prints. */
#ifdef LONG_LINES
#define A TEN(TEN("aaa"))
#define B TEN(TEN("bbb"))
#else
#define A TEN("aaaaaaaaaaaa")
#define B TEN("bbbbbbbbbbbb")
#endif

static void first(void) { printf("%s%d\n", A, 1); }
static void second(void) { puts(B); }

/* Either may be first. */
static int are_whole(void) { return board_holds(1, A "1\n" B "\n") || board_holds(1, B "\n" A "1\n"); }

int main(void) {
    static char buffer[200];
    board_after_write = after_write;
    setvbuf(stdout, buffer, _IOLBF, sizeof buffer);
    CHECK((run_both(first, second), are_whole()));
    CHECK((run_both(second, first), are_whole()));
    CHECK(unlocked_writes == 0 && !is_held(xSemaphoreCreateRecursiveMutex()));
    return failures();
}
