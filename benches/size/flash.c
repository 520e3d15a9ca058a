/* Linked with and without WITH_SNPRINTF. The difference is what snprintf adds to an image. */
#include <oxprintf.h>

int main(void) {
#ifdef WITH_SNPRINTF
    static char text[8];
    return snprintf(text, sizeof text, "%d", 1) != 1;
#else
    return 0;
#endif
}
