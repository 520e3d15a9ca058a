/* A shared library, which says whose snprintf it has. With OX it uses an ox_ name as well. */
#include <stdio.h>
#ifdef OX
#include <oxprintf.h>
#endif

char const *in_plugin(void) {
    char text[16];
    char const *volatile two_types = "%1$.0s%1$.0f";
#ifdef OX
    if (ox_snprintf(text, sizeof text, "%d", 1) != 1) return "nobody";
#endif
    return snprintf(text, sizeof text, two_types, NULL, 0.0) == -1 ? "oxprintf" : "libc";
}
