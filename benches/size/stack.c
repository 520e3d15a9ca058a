/* Prints the most stack that snprintf uses in the tests' generated calls. */
#include <oxprintf.h>

#include "../../c_tests/bare/machine.h"
#include "../../c_tests/generated/cases.h"
#include "stack.h"

enum { CASES = 5000 };

static struct test_case t;
static char text[LONGEST_OUTPUT];

static void call(print_function *print) { run(print, text, t.format, &t); }

int main(void) {
    int peak = 0;
    allowed = KEPT | BINARY | GROUPING | NATIVE_RANGES;
    for (int i = 0; i < CASES; i++) {
        generate(&t);
        int depth = depth_of(call);
        if (depth > peak) peak = depth;
    }
    machine_write(text, (size_t)snprintf(text, sizeof text, "%d", peak));
    return 0;
}
