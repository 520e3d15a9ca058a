/* Knows nothing of oxprintf. Only its link line changes, and only oxprintf knows C23's %w32d. */
#include <stdio.h>

int main(void) {
    char text[32];
    char const *volatile format = "%w32d";
    snprintf(text, sizeof text, format, 7);
    printf("unmodified: %s %.2f ", text, 1.5);
    printf(format, 8);
    puts("");
    return 0;
}
