/* Prints the most stack that snprintf, or else MEASURED, uses in the tests' generated calls. The driver,
   the hook and the log handler here take none themselves. */
#include <oxprintf.h>
#if __STDC_HOSTED__
#include <stdio.h>
#endif

#include "../../c_tests/bare/machine.h"
#include "../../c_tests/generated/cases.h"
#include "stack.h"

enum { CASES = 5000 };

static struct test_case t;
static char text[LONGEST_OUTPUT];

static void call(print_function *print) { run(print, text, t.format, &t); }

#ifdef __PICOLIBC__
static int put(char byte, FILE *file) { return (void)byte, (void)file, 0; }

static FILE file = FDEV_SETUP_STREAM(put, NULL, NULL, _FDEV_SETUP_WRITE);
FILE *const stdout = &file;
#else
int _write(int descriptor, char const *bytes, int count) { return (void)descriptor, (void)bytes, count; }
#endif

static int hook(void *context, char const *bytes, size_t length) { return (void)context, (void)bytes, (void)length, 0; }
static void handler(void *context, char const *bytes, size_t length) { (void)context, (void)bytes, (void)length; }

int main(void) {
    int peak = 0;
#ifdef FIRST
    FIRST;
#endif
    allowed = KEPT | BINARY | GROUPING | NATIVE_RANGES;
    for (int i = 0; i < CASES; i++) {
        generate(&t);
        int depth = depth_of(call);
        if (depth > peak) peak = depth;
    }
    machine_write(text, (size_t)snprintf(text, sizeof text, "%d", peak));
    return 0;
}
