/* Ordinary firmware, which knows nothing of oxprintf. The compiler may turn its calls into others. */
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

#include "../bare/machine.h"

static char sent[256];
static size_t length;

/* Like a driver with a small queue, it takes only a part. */
int _write(int descriptor, char const *bytes, int count) {
    if (descriptor != 1) return -1;
    if (count > 5) count = 5;
    memcpy(sent + length, bytes, (size_t)count);
    length += (size_t)count;
    return count;
}

#ifdef OWN_FUNCTIONS
int(putchar)(int character) { return sent[length++] = (char)character; }

int puts(char const *text) {
    while (*text) (putchar)(*text++);
    return (putchar)('\n');
}
#endif

int main(void) {
    static float volatile angle = 0;
    char text[32];
    printf("%.20f %lld\n", 0.1, -9000000000LL);
    printf("a line\n");
    (putchar)('>');
    snprintf(text, sizeof text, "%.1f", (double)cosf(angle));
    puts(text);
#ifdef WITH_CALENDAR
    /* newlib-nano keeps what this calls in one object with snprintf. */
    strftime(text, sizeof text, "%d", &(struct tm){.tm_mday = 7});
    if (strcmp(text, "07")) return 1;
#endif
    int is_right = !strcmp(sent, "0.10000000000000000555 -9000000000\na line\n>1.0\n");
    machine_write(is_right ? "ok " : "NO ", 3);
    machine_write(sent, length);
    return !is_right;
}
