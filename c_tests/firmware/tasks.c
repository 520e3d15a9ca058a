/* Two tasks print long lines, and each write lets the other task run. The lock is the manual's. */
#include <setjmp.h>
#include <stdio.h>
#include <string.h>

#include "board.h"
#include "freertos/FreeRTOS.h"
#include "freertos/semphr.h"

void keep_lines_whole(void);

static jmp_buf tasks[2];
static int volatile current, second_lines;

static void yield(void) {
    if (!setjmp(tasks[current])) longjmp(tasks[current ^= 1], 1);
}

struct mutex {
    int volatile owner, depth;
};

SemaphoreHandle_t xSemaphoreCreateRecursiveMutex(void) {
    static struct mutex only;
    return &only;
}

BaseType_t xSemaphoreTakeRecursive(SemaphoreHandle_t mutex, TickType_t wait) {
    while (wait && mutex->depth && mutex->owner != current) yield();
    return mutex->owner = current, ++mutex->depth;
}

BaseType_t xSemaphoreGiveRecursive(SemaphoreHandle_t mutex) { return mutex->depth--; }

#define TEN(text) text text text text text text text text text text

__attribute__((noinline, noreturn)) static void second_task(void) {
    for (;; yield()) {
        if (!second_lines) continue;
        puts(TEN("bbbbbb"));
        second_lines--;
    }
}

__attribute__((noinline, noreturn)) static void start_second(void) {
    static _Alignas(16) char stack[8192];
    current = 1;
#ifdef __riscv
    __asm__ volatile("mv sp, %0" ::"r"(stack + sizeof stack));
#else
    __asm__ volatile("mov sp, %0" ::"r"(stack + sizeof stack));
#endif
    second_task();
}

static void print_both(void) {
    second_lines = 1;
    printf("%s%d\n", TEN("aaaaaa"), 1);
    while (second_lines) yield();
}

int main(void) {
    static char const whole[] = TEN("aaaaaa") "1\n" TEN("bbbbbb") "\n";
    if (!setjmp(tasks[0])) start_second();
    board_after_write = yield;
    print_both();
    CHECK(!board_sent(1, whole));

    keep_lines_whole();
    print_both();
    CHECK(board_sent(1, whole));
    CHECK(printf("%") == -1 && xSemaphoreCreateRecursiveMutex()->depth == 0);
    return failures();
}
