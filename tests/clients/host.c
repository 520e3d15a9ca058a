/* Says whose snprintf it has, and whose the library of plugin.c has. */
#include <stdio.h>

char const *in_plugin(void);

int main(void) {
    char text[16];
    char const *volatile two_types = "%1$.0s%1$.0f";
    int is_ours = snprintf(text, sizeof text, two_types, NULL, 0.0) == -1;
    return printf("%s in the host, %s in the plugin\n", is_ours ? "oxprintf" : "libc", in_plugin()) < 0;
}
