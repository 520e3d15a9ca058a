/* Built as C and as C++ against an installed tree. It says whose snprintf it has. */
#include <oxprintf.h>
#include <stdio.h>
#include <string.h>

int main(void) {
    char text[16];
    char const *volatile c23_format = "%w32d%w7d";
    int is_ours = snprintf(text, sizeof text, c23_format, 7, 0) == -1 && strcmp(text, "7") == 0;
    return ox_printf("%.2f from %s\n", 2.675, is_ours ? "oxprintf" : "libc") < 0;
}
