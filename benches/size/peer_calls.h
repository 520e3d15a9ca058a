/* Calls with formats that oxprintf and all its peers have. */
#include "../../c_tests/generated/cases.h"

enum { CALLS = 300 };

static char text[1500];
static uint64_t integer;
static double real;

static void draw_arguments(void) {
    integer = random_integer();
    real = random_double();
}

static void print_integer(print_function *print) {
    print(text, sizeof text, "%+12d %#o %-9.3x|%8s %lld", (int)integer, (unsigned)integer,
          (unsigned)(integer >> 32), "word", (long long)integer);
}

static void print_double(print_function *print) {
    print(text, sizeof text, "%12f %g %.17g %.100e", real, real, real, real);
}

static unsigned with_text(unsigned hash) {
    for (char const *next = text; *next; next++) hash = 31 * hash + (unsigned char)*next;
    return hash;
}
