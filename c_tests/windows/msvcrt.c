/* A program whose C runtime is msvcrt.dll. Buffers work, and streams fail with a message. */
#include <oxprintf.h>

int main(void) {
    char text[16];
    ox_snprintf(text, sizeof text, "%.2f", 2.675);
    puts(text);
    return ox_fprintf(stdout, "%d", 1) != -1 || ox_printf("%d", 1) != -1;
}
