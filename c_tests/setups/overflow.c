/* For AddressSanitizer: prints into 8 bytes, by the library, the function and the width that
 * are given. */
#define _GNU_SOURCE
#include "../check.h"
#include <oxprintf.h>

#pragma weak ox_snprintf

int main(int argc, char **argv) {
    require_library(argc, argv);
    char *volatile buffer = malloc(8);
    int width = atoi(argv[3]);
    if (!strcmp(argv[2], "sprintf")) sprintf(buffer, "%*d", width, 1);
    if (!strcmp(argv[2], "snprintf")) snprintf(buffer, 99, "%*d", width, 1);
    if (!strcmp(argv[2], "ox_snprintf")) ox_snprintf(buffer, 99, "%*d", width, 1);
    CHECK(buffer[0] == ' ');
    free(buffer);
    return failures != 0;
}
