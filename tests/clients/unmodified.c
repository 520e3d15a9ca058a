/* It calls only standard names, which gives the linker the least reason to keep the library. */
#include <stdio.h>

int main(int argc, char **argv) {
    char text[16];
    char const *volatile two_types = "%1$.0s%1$.0f";
    int is_ours = snprintf(text, sizeof text, two_types, argv[0], 0.0) == -1;
    return printf("%.2f from %s\n", 2.675 * argc, is_ours ? "oxprintf" : "libc") < 0;
}
