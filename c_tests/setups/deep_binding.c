/* Conversions that were registered behind oxprintf's back, by the library of DEEP_LIBRARY. */
#define _GNU_SOURCE
#include "../check.h"
#include <dlfcn.h>
#include <unistd.h>
#include <wchar.h>

int __sprintf_chk(char *, int, size_t, char const *, ...);
static char before[10000], expected[10100], text[10100];
static int *handled;

static int holds_expected(FILE *file) {
    fflush(file);
    text[pread(fileno(file), text, sizeof text - 1, 0)] = 0;
    fclose(file);
    return !strcmp(text, expected);
}

/* The text before the conversion must arrive once, however long it is. */
static int prints_everywhere(char const *format, size_t length) {
    memset(before, 'a', length), before[length] = 0;
    int size = stpcpy(stpcpy(expected, before), " <1.5> b") - expected, runs = *handled, is_right = 1;
    char *string;
#define ARGUMENTS format, before, 1.5, "b"
    is_right &= snprintf(text, sizeof text, ARGUMENTS) == size && !strcmp(text, expected);
    is_right &= __sprintf_chk(text, 1, sizeof text, ARGUMENTS) == size && !strcmp(text, expected);
    is_right &= sprintf(strcpy(text, before), format, opaque(text), 1.5, "b") == size && !strcmp(text, expected);
    is_right &= asprintf(&string, ARGUMENTS) == size && !strcmp(string, expected);
    free(string);
    FILE *file = tmpfile();
    is_right &= dprintf(fileno(file), ARGUMENTS) == size && holds_expected(file);
    for (int mode = 0; mode < 3; mode++) {
        setvbuf(file = tmpfile(), NULL, mode, 0);
        fwide(file, -1);
        is_right &= fprintf(file, ARGUMENTS) == size && holds_expected(file);
    }
    static wchar_t wide_format[20], units[COUNT(text)];
    mbstowcs(wide_format, format, COUNT(wide_format));
    is_right &= fwprintf(file = tmpfile(), wide_format, before, 1.5, "b") == size && holds_expected(file);
    is_right &= swprintf(units, COUNT(units), wide_format, before, 1.5, "b") == size &&
                !wcscmp(units + length, L" <1.5> b");
    return is_right && *handled == runs + 10;
}

int main(int argc, char **argv) {
    require_library(argc, argv);
    void *library = dlopen(getenv("DEEP_LIBRARY"), RTLD_NOW | RTLD_DEEPBIND);
    CHECK(library && (handled = dlsym(library, "handled")));
    CHECK(snprintf(text, sizeof text, opaque("%Y %s %VY"), 1.5, "b", 1.5) == 11);
    CHECK_TEXT(text, "<1.5> b <3>");
    int in_order = 1, by_position = 1;
    for (size_t length = 0; length < sizeof before; length += length < 700 ? 7 : 1500) {
        in_order &= prints_everywhere("%s %Y %s", length);
        by_position &= prints_everywhere("%1$s %2$Y %3$s", length);
    }
    CHECK(in_order);
    CHECK(by_position);

    int count = -1;
    CHECK(snprintf(text, sizeof text, opaque("%Y%Vn"), 1.5, &count) == 5 && count == 5);
    char counting[][12] = {"%Y%n", "%Y%Vn", "%Y%-5Vn", "%Y%V%%n"}, harmless[] = "%Y and %VY, no %%n";
    for (size_t i = 0; i < COUNT(counting); i++) {
        count = -1;
        CHECK((snprintf(text, sizeof text, counting[i], 1.5, &count) < 0 && count < 0) == is_oxprintf());
    }
    CHECK(snprintf(text, sizeof text, harmless, 1.5, 1.5) > 0);
    CHECK_TEXT(text, "<1.5> and <3>, no %n");
    return failures != 0;
}
