/* C code in a Rust program that links newlib, and takes `assert` and `strtok` from it. */
#include <assert.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

#include "check.h"

void start_recording(void);

static char got[200];

bool record(bool is_error, char const *bytes, size_t length) {
    return is_error && strncat(got, bytes, length);
}

void *_sbrk(int more) {
    static char heap[4096], *end = heap;
    return (end += more) - more;
}

/* A failed `assert` ends here. */
static void *after_assert[5];
void abort(void) { __builtin_longjmp(after_assert, 1); }

int main(void) {
    char words[] = "a b";
    start_recording();
    CHECK(*strtok(words, " ") == 'a' && *strtok(NULL, " ") == 'b');
    CHECK(fprintf(stderr, "%.2f %lld|", 2.675, 1LL << 40) == 19 && fputs("a|", stderr) >= 0);
    if (!__builtin_setjmp(after_assert)) assert(!got[0]);
    CHECK(strstr(got, "2.67 1099511627776|a|assertion \"!got[0]\" failed") == got);
    return failures != 0;
}
