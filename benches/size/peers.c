/* One program for oxprintf and its peers, with formats that they all have. With REPEATS, it makes
   that many calls of ARGUMENTS. Otherwise it prints the most stack for integers and strings, the
   most for doubles, and a hash of each kind's text. */
#include <stdio.h>

#include "../../c_tests/bare/machine.h"

static char text[1500];

#ifdef REPEATS
int main(void) {
    for (int volatile i = 0; i < REPEATS; i++) snprintf(text, sizeof text, ARGUMENTS);
    return 0;
}
#else
#include "../../c_tests/generated/cases.h"
#include "stack.h"

static uint64_t integer;
static double real;

static void print_integer(print_function *print) {
    print(text, sizeof text, "%+12d %#o %-9.3x|%8s %lld", (int)integer, (unsigned)integer,
          (unsigned)(integer >> 32), "word", (long long)integer);
}

static void print_double(print_function *print) {
    print(text, sizeof text, "%12f %g %.17g %.100e", real, real, real, real);
}

static void report(void (*call)(print_function *)) {
    unsigned hash = 0;
    int peak = 0;
    for (int i = 0; i < 300; i++) {
        integer = random_integer();
        real = random_double();
        int depth = depth_of(call);
        if (depth > peak) peak = depth;
        for (char const *next = text; *next; next++) hash = 31 * hash + (unsigned char)*next;
    }
    machine_write(text, (size_t)snprintf(text, sizeof text, "%d %u ", peak, hash));
}

int main(void) {
    report(print_integer);
    report(print_double);
    return 0;
}
#endif
