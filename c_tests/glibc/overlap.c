/* sprintf from a later part of its own buffer, which C forbids and glibc happens to allow. */
#define _GNU_SOURCE
#include "../check.h"

static char text[4000], expected[4000];

static void fill(size_t length, size_t skipped) {
    for (size_t i = 0; i < length + skipped; i++) text[i] = (char)('a' + i % 23);
    text[length + skipped] = 0;
    strcpy(expected, text + skipped);
}

int main(int argc, char **argv) {
    require_library(argc, argv);
    int as_argument = 1, as_format = 1;
    for (size_t length = 0; length < 3000; length += 1 + length / 60) {
        for (size_t skipped = 1; skipped < 700; skipped += 1 + skipped / 8) {
            fill(length, skipped);
            as_argument &= sprintf(text, "%s", opaque(text + skipped)) == (int)length &&
                           !strcmp(text, expected);
            fill(length, skipped);
            as_format &= sprintf(text, opaque(text + skipped), 0) == (int)length &&
                         !strcmp(text, expected);
        }
    }
    CHECK(as_argument);
    CHECK(as_format);
    strcpy(text, "....%d and %s");
    CHECK(sprintf(text, opaque(text + 4), 1, "b") == 7 && !strcmp(text, "1 and b"));
    return failures != 0;
}
