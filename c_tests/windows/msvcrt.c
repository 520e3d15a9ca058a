/* A program whose C runtime is msvcrt.dll. Buffers work, and streams fail with a message. A DLL that
   uses the UCRT prints all the same. */
#include "neighbour.h"
#include <oxprintf.h>

int main(void) {
    char text[16];
    struct module const *other = other_module();
    ox_snprintf(text, sizeof text, "%.2f", 2.675);
    puts(text);
    return ox_fprintf(stdout, "%d", 1) != -1 || ox_printf("%d", 1) != -1 ||
           other->to_stream(other->output(), "the neighbour has %b\n", 5) < 0;
}
