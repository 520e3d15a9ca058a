/* A timer interrupt prints while the main loop changes the hook, and then the other way round. */
#include <oxprintf.h>

#include "../bare/machine.h"

static int volatile ticks, wrong, tick_sets, turn;
static char first_context, second_context;

static int first(void *context, char const *bytes, size_t length) {
    return wrong += context != &first_context || length != 2 || bytes[1] != '2', 0;
}

static int second(void *context, char const *bytes, size_t length) {
    return wrong += context != &second_context || length != 2 || bytes[1] != '2', 0;
}

static void step(int sets) {
    if (!sets) wrong += printf("%d", 42) != 2;
    else if ((turn = turn == 2 ? 0 : turn + 1)) ox_set_output_hook(first, &first_context);
    else ox_set_output_hook(second, &second_context);
}

int _write(int descriptor, char const *bytes, int count) {
    return (void)descriptor, (void)bytes, count;
}

void on_tick(void) {
    step(tick_sets);
    /* A new period each time, so that every instruction gets interrupted. */
    static unsigned extra;
    extra = extra == 210 ? 0 : extra + 1;
    ((unsigned volatile *)0xe000e010)[1] = 2000 + extra;
    ticks++;
}

int main(void) {
    unsigned volatile *timer = (unsigned volatile *)0xe000e010;
    timer[1] = 2000;
    timer[0] = 7;
    while (ticks < 10000) step(1);
    tick_sets = 1;
    while (ticks < 20000) step(0);
    timer[0] = 0;
    machine_write(wrong ? "NO\n" : "ok \n", 4);
    return wrong != 0;
}
