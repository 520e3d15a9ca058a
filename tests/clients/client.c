/* Built as C and as C++ against an installed tree. It says whose snprintf it has. */
#include <oxprintf.h>
#include <stdio.h>

int main(void) {
    char text[16];
    char const *volatile two_types = "%1$.0s%1$.0f";
    int is_ours = snprintf(text, sizeof text, two_types, NULL, 0.0) == -1;
    return ox_printf("%.2f from %s\n", 2.675, is_ours ? "oxprintf" : "libc") < 0;
}
