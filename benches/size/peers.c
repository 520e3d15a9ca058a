/* One program for oxprintf and its peers. It prints the most stack for integers and strings, the
   most for doubles, and a hash of each kind's text. */
#include <stdio.h>

#include "../../c_tests/bare/machine.h"
#include "peer_calls.h"
#include "stack.h"

static void report(void (*call)(print_function *)) {
    unsigned hash = 0;
    int peak = 0;
    for (int i = 0; i < CALLS; i++) {
        draw_arguments();
        int depth = depth_of(call);
        if (depth > peak) peak = depth;
        hash = with_text(hash);
    }
    machine_write(text, (size_t)snprintf(text, sizeof text, "%d %u ", peak, hash));
}

int main(void) {
    report(print_integer);
    report(print_double);
    return 0;
}
