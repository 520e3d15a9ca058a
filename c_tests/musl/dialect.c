/* musl's spellings and streams. It must give the same report on musl alone. */
#define _GNU_SOURCE
#include "../check.h"
#include <locale.h>
#include <stdio_ext.h>
#include <wchar.h>

static char text[256];

#define GIVES(expected, format, ...) \
    check_text(snprintf(text, sizeof text, opaque(format), __VA_ARGS__) >= 0 ? text : NULL, \
               expected, HERE format)

static void spellings(void) {
    GIVES("0 0x1f 0x000000000000001f", "%p %+p %.2p", NULL, (void *)31, (void *)31);
    GIVES("(null)|(nu", "%s|%.3s", NULL, NULL);
    GIVES("0x1p+0 0x1p-1074", "%La %a", 1.0L, 5e-324);
    GIVES("1234567", "%'d", 1234567);
    errno = EDOM;
    GIVES("Domain error|Domain error", "%m|%#m", 0);
    static char const *const invalid[] = {"%y", "%qd", "%Zd", "%Id", "%Ld", "%llf", "%hs", "%5%"};
    for (size_t i = 0; i < COUNT(invalid); i++) {
        errno = 0;
        check(snprintf(text, 9, invalid[i], 0) == -1 && errno == EINVAL, invalid[i]);
    }
    CHECK_FAILS(snprintf(text, 9, "%ls", L"\u00e9"), EILSEQ);
    setlocale(LC_ALL, "C.UTF-8");
    GIVES("\xc3\xa9", "%ls", L"\u00e9");
}

static ssize_t count_write(void *writes, char const *bytes, size_t length) {
    *(int *)writes += length != 0;
    return (void)bytes, length;
}

static void streams(void) {
    int writes = 0;
    FILE *file = fopencookie(&writes, "w", (cookie_io_functions_t){.write = count_write});
    CHECK(fprintf(file, "%d\n", 1) == 2 && writes == 0 && __fpending(file) == 2);
    fflush(file);
    setvbuf(file, NULL, _IONBF, 0);
    CHECK(fprintf(file, "%d %s\n%.1f", 1, "two", 3.0) == 9 && writes == 2);
    fclose(file);

    file = fopen("/dev/null", "r");
    CHECK(fprintf(file, opaque(""), 0) == -1 && ferror(file));
    fclose(file);

    file = fopen("/dev/full", "w");
    setvbuf(file, NULL, _IOLBF, 0);
    CHECK(fprintf(file, "%d", 1) == 1);
    CHECK_FAILS(fprintf(file, "%d\n", 1), ENOSPC);
    CHECK(ferror(file) && fprintf(file, "%d", 1) == 1);
    fclose(file);
}

int main(int argc, char **argv) {
    require_library(argc, argv);
    spellings();
    streams();
    char *const untouched = argv[0], *string = untouched;
    CHECK(asprintf(&string, "%ls", L"\xd800") == -1 && string == untouched);
    return failures != 0;
}
