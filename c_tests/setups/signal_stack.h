/* Measures the stack that a call takes. */
#include <signal.h>
#include <string.h>

/* The bytes that a call may take beyond glibc's. */
#ifndef SPARE_STACK
#define SPARE_STACK 0
#endif

/* How much of a signal stack a handler touches. The first run binds the symbols. */
static int depth(void (*handler)(int)) {
    enum { SIZE = 1 << 16, PAINT = 0xa5 };
    static unsigned char stack[SIZE];
    /* The header tells the compiler that `raise` runs none of this file's code. */
    static int (*volatile send_signal)(int) = raise;
    sigaltstack(&(stack_t){.ss_sp = stack, .ss_size = SIZE}, NULL);
    sigaction(SIGUSR1, &(struct sigaction){.sa_handler = handler, .sa_flags = SA_ONSTACK}, NULL);
    for (int run = 0; run < 2; run++) {
        memset(stack, PAINT, SIZE);
        send_signal(SIGUSR1);
    }
    int untouched = 0;
    while (stack[untouched] == PAINT) untouched++;
    return SIZE - untouched;
}
