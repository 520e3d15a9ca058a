/* Prints the most stack that snprintf uses in the tests' generated calls. */
#include <oxprintf.h>

#include "../../c_tests/bare/machine.h"
#include "../../c_tests/generated/cases.h"

enum { CASES = 5000, WORDS = 4096, PAINT = 0x5a5aa5a5 };

static struct test_case t;
static char text[LONGEST_OUTPUT];

__attribute__((naked)) static int do_nothing(void) { __asm__("bx lr"); }

/* Paints the free stack, and finds the lowest word that the call changed. */
__attribute__((noinline)) static int depth_of(print_function *print) {
    uint32_t volatile *top;
    __asm__ volatile("mov %0, sp" : "=r"(top));
    for (int i = 1; i <= WORDS; i++) top[-i] = PAINT;
    run(print, text, t.format, &t);
    int depth = WORDS;
    while (depth > 0 && top[-depth] == PAINT) depth--;
    return 4 * depth;
}

int main(void) {
    int peak = 0;
    allowed = KEPT | BINARY | GROUPING | NATIVE_RANGES;
    for (int i = 0; i < CASES; i++) {
        generate(&t);
        int depth = depth_of(snprintf) - depth_of((print_function *)(void (*)(void))do_nothing);
        if (depth > peak) peak = depth;
    }
    machine_write(text, (size_t)snprintf(text, sizeof text, "%d", peak));
    return 0;
}
