/* Ordinary firmware, which knows nothing of oxprintf. The compiler may turn its calls into others. */
#include <assert.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "board.h"

#ifdef OWN_FUNCTIONS
int(putchar)(int character) { return board_send(1, &(char){(char)character}, 1), character; }

int puts(char const *text) {
    while (*text) (putchar)(*text++);
    return (putchar)('\n');
}

int asprintf(char **result, char const *format, ...) { return *result = (char *)format, 7; }
int dprintf(int descriptor, char const *format, ...) { return descriptor + *format; }
#endif

int main(void) {
    static float volatile angle = 0;
    static _Alignas(8) char letters[64] = "abcdefghijklmnopqrstuvwxyz0123456789ABCDEFGHIJKLMNOP";
    char text[64];
    CHECK(printf(FORMAT "\n", ARGUMENTS) == LENGTH + 1 && board_sent(1, TEXT "\n"));
    printf("a line\n");
    putchar('>');
    snprintf(text, sizeof text, "%.1f", (double)cosf(angle));
    puts(text);
    CHECK(board_sent(1, "a line\n>1.0\n"));

    snprintf(text, sizeof text, "%wf8d %wf16d", (int_fast8_t)1000, (int_fast16_t)100000);
    CHECK(!strcmp(text, "1000 100000"));

    /* On Arm, an unaligned access traps. */
    int are_right = 1;
    for (int offset = 0; offset < 8; offset++) {
        for (int length = 0; length < 44; length++) {
            char *to = text + length % 4;
            are_right &= snprintf(to, 60, "%.*s%d", length, letters + offset, 7) == length + 1;
            are_right &= !memcmp(to, letters + offset, (size_t)length);
        }
    }
    CHECK(are_right);
#ifdef OWN_FUNCTIONS
    char *result;
    CHECK(asprintf(&result, "a") == 7 && dprintf(1, "a") == 'b');
#endif
    return failures();
}
