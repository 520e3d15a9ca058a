/* Calls that each version of glibc answers in its own way. The report holds the answers. */
#define _GNU_SOURCE
#include "../check.h"
#include "version.h"
#include <wchar.h>

int __asprintf_chk(char **, int, char const *, ...);

int main(int argc, char **argv) {
    require_library(argc, argv);
    static char const *const formats[] = {
        "50%with %d", "%w7d %d", "%wfd %d", "%w8y %d", "%5w", "%hs%", "%d%", "%y %Ld", "%1$d%",
    };
    char text[64], *const untouched = text, *string = untouched;
    CHECK(glibc_minor() >= 38 || snprintf(text, sizeof text, opaque("50%with %d"), 7) == 9);
    for (size_t i = 0; i < COUNT(formats); i++) {
        errno = 0;
        int length = snprintf(text, sizeof text, formats[i], 0L, 0L, 0L, 0L), error = errno;
        printf("%s: %d [%s] %d\n", formats[i], length, text, error);
    }

    CHECK_FAILS(asprintf(&string, "%ls", L"\xd800"), EILSEQ);
    CHECK(string == (glibc_minor() < 41 ? untouched : NULL));
    string = untouched;
    CHECK_FAILS(__asprintf_chk(&string, 1, "%900d%ls", 1, L"\xd800"), EILSEQ);
    CHECK(string == (glibc_minor() < 41 ? untouched : NULL));
    return failures != 0;
}
