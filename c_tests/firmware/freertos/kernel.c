/* Two tasks that take turns, and one mutex. */
#include "kernel.h"

#include <setjmp.h>
#include <stddef.h>

BaseType_t scheduler_state = taskSCHEDULER_RUNNING, is_in_interrupt;
int assertions;

static jmp_buf tasks[2];
static int volatile current;
static void (*volatile second_job)(void);

void yield(void) {
    if (second_job && !setjmp(tasks[current])) longjmp(tasks[current ^= 1], 1);
}

__attribute__((noinline, noreturn)) static void second_task(void) {
    yield();
    second_job();
    second_job = NULL;
    longjmp(tasks[current = 0], 1);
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

void run_both(void (*own)(void), void (*job)(void)) {
    second_job = job;
    if (!setjmp(tasks[0])) start_second();
    own();
    while (second_job) yield();
}

BaseType_t xPortIsInsideInterrupt(void) { return is_in_interrupt; }

BaseType_t xTaskGetSchedulerState(void) { return scheduler_state; }

struct mutex {
    int volatile owner, depth;
};

SemaphoreHandle_t xSemaphoreCreateRecursiveMutex(void) {
    static struct mutex only;
    return &only;
}

int is_held(SemaphoreHandle_t mutex) { return mutex->depth != 0; }

/* Only a running task may use a mutex. */
static int refuses(void) {
    int is_refused = is_in_interrupt || scheduler_state != taskSCHEDULER_RUNNING;
    return assertions += is_refused, is_refused;
}

BaseType_t xSemaphoreTakeRecursive(SemaphoreHandle_t mutex, TickType_t wait) {
    if (refuses()) return 0;
    while (wait && mutex->depth && mutex->owner != current) yield();
    return mutex->owner = current, ++mutex->depth;
}

BaseType_t xSemaphoreGiveRecursive(SemaphoreHandle_t mutex) {
    if (refuses() || !mutex->depth || mutex->owner != current) return 0;
    /* A task that waits has its turn now, as one of a higher priority would. */
    if (--mutex->depth == 0) yield();
    return 1;
}
