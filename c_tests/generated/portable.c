/* Prints one set of generated calls of the portable face, and their results. Every platform must
   print the same. KEPT says which conversions the build has. */
#include <oxprintf.h>

#include "cases.h"

#ifdef OXPRINTF_NO_LIBC
#include "../bare/machine.h"
#else
static void machine_write(char const *bytes, size_t length) { fwrite(bytes, 1, length, stdout); }
#endif

enum { CASES = 20000 };

static char line[4 * LONGEST_OUTPUT], *end;

/* Keeps the report in printable ASCII, so that no platform's text mode changes it. */
static void put_escaped(char const *bytes, size_t length) {
    for (; length > 0; length--) {
        unsigned char byte = (unsigned char)*bytes++;
        if (byte >= ' ' && byte < 127) {
            *end++ = (char)byte;
        } else {
            *end++ = '\\';
            *end++ = "0123456789abcdef"[byte / 16];
            *end++ = "0123456789abcdef"[byte % 16];
        }
    }
    *end++ = '\t';
}

static size_t length_of(char const *text) {
    size_t length = 0;
    while (text[length]) length++;
    return length;
}

static void ask_for_shortest(struct test_case *t) {
    if (t->type != DOUBLE || t->main.precision != STAR || one_in(4)) return;
    t->star[t->stars - 1] = one_in(2) ? OX_SHORTEST : OX_SHORTEST_FLOAT;
}

int main(void) {
    static struct test_case t;
    static char text[LONGEST_OUTPUT];
    allowed = KEPT | BINARY | GROUPING;
    for (int i = 0; i < CASES; i++) {
        generate(&t);
        if (KEPT & SHORTEST) ask_for_shortest(&t);
        text[0] = 0;
        int result = run(ox_snprintf, text, t.format, &t);
        end = line;
        put_escaped(t.format, length_of(t.format));
        char result_bytes[4];
        for (int at = 0; at < 4; at++) result_bytes[at] = (char)((unsigned)result >> 8 * at);
        put_escaped(result_bytes, sizeof result_bytes);
        put_escaped(text, result >= 0 && (size_t)result < t.size ? (size_t)result : length_of(text));
        end[-1] = '\n';
        machine_write(line, (size_t)(end - line));
    }
    return 0;
}
