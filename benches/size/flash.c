/* Linked with and without CALLS. The difference is what snprintf adds to an image, with TO_STDOUT
   printf, or with IN_RUST the log callback of callback/lib.rs. */
#include <oxprintf.h>

int on_log(char const *format, ...);

int main(void) {
#if defined CALLS && defined IN_RUST
    return on_log("%d", 1) != 1;
#elif defined CALLS && defined TO_STDOUT
    return printf("%f", 1.5) != 8;
#elif defined CALLS
    static char text[8];
    return snprintf(text, sizeof text, "%d", 1) != 1;
#else
    return 0;
#endif
}
