/* Measures the stack that a call uses, on Arm. */
#include <stdint.h>

enum { WORDS = 4096, PAINT = 0x5a5aa5a5 };

/* Paints the free stack, and finds the lowest word that `call` changed. */
__attribute__((noinline)) static int reach_of(void (*call)(print_function *), print_function *print) {
    uint32_t volatile *top;
    __asm__ volatile("mov %0, sp" : "=r"(top));
    for (int i = 1; i <= WORDS; i++) top[-i] = PAINT;
    call(print);
    int depth = WORDS;
    while (depth > 0 && top[-depth] == PAINT) depth--;
    return 4 * depth;
}

__attribute__((naked)) static void do_nothing(void) { __asm__("bx lr"); }

#ifndef MEASURED
#define MEASURED snprintf
#endif

/* What that function adds to the stack of `call`. */
static int depth_of(void (*call)(print_function *)) {
    print_function *volatile nothing = (print_function *)do_nothing, *volatile print = MEASURED;
    int own = reach_of(call, nothing);
    return reach_of(call, print) - own;
}
