/* Formats, strings and buffers that touch an inaccessible page at either end. */
#define _GNU_SOURCE
#include "../check.h"
#include <locale.h>
#include <oxprintf.h>
#include <stdarg.h>
#include <stdint.h>
#include <sys/mman.h>
#include <wchar.h>

enum { PAGE = 65536, LONGEST = 700 };
typedef int print_function(char *, size_t, char const *, ...);

static char *guarded(void) {
    char *pages = mmap(NULL, 3 * PAGE, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    mprotect(pages + PAGE, PAGE, PROT_READ | PROT_WRITE);
    return pages + PAGE;
}

static char *place(char *area, size_t size, int at_end) {
    return at_end ? area + PAGE - size : area;
}

static int run(print_function *print, int at_end) {
    char *input = guarded(), *output = guarded();
    static char const *const endings[] = {"", "%d", "%", "%l", "%.*", "%1$", "%w", "%%"};
    int good = 1;
    for (int n = 0; n < LONGEST; n++) {
        char *buffer = place(output, n + 1, at_end), *text = place(input, n + 1, at_end);
        memset(text, 'x', n);
        text[n] = 0;
        /* The size is a lie, so only the terminator can end the writing. */
        good &= print(buffer, SIZE_MAX, "%s", text) == n && !strcmp(buffer, text);
        good &= print(buffer, SIZE_MAX, text) == n && !strcmp(buffer, text);
        good &= print(buffer, SIZE_MAX, "%.5000s", text) == n;
        good &= print(buffer, SIZE_MAX, "%.*d", n, 0) == n;
        good &= print(buffer, n + 1, "%s%.30f%lld", text, 0.1, -1LL) == n + 34 && !buffer[n];

        text = memset(place(input, n, at_end), 'y', n);
        good &= print(buffer, SIZE_MAX, "%.*s", n, text) == n && (int)strspn(buffer, "y") == n;
        wchar_t *wide = wmemset((wchar_t *)place(input, n * sizeof *wide, at_end), L'z', n);
        good &= print(buffer, SIZE_MAX, "%.*ls", n, wide) == n && (int)strspn(buffer, "z") == n;

        for (size_t i = 0; i < COUNT(endings); i++) {
            text = memset(place(input, n + strlen(endings[i]) + 1, at_end), 'f', n);
            strcpy(text + n, endings[i]);
            print(buffer, n + 1, text, 1);
            int is_plain = !*endings[i] || strcmp(endings[i], "%%") == 0;
            good &= (int)strspn(buffer, "f") == n && (ox_fmtcheck(text, "%s") == text) == is_plain;
        }

        /* Blocks of the exact size, for valgrind and the sanitizer. */
        text = memset(malloc(n + 1), 'h', n);
        buffer = malloc(n + 1);
        good &= print(buffer, n + 1, "%.*s", n, text) == n;
        text[n] = 0;
        good &= print(buffer, n + 1, "%s", text) == n && print(buffer, n + 1, text) == n;
        free(buffer);
        free(text);
    }
    return good;
}

static int run_wide(int (*print)(wchar_t *, size_t, wchar_t const *, ...), int at_end, int may_drop_text) {
    char *input = guarded(), *output = guarded();
    static wchar_t const *const endings[] = {L"",    L"%d",  L"%",       L"%l",
                                             L"%.*", L"%1$", L"%\u20ac", L"%%"};
    enum { UNIT = sizeof(wchar_t) };
    int good = 1;
    for (int n = 0; n < LONGEST; n++) {
        wchar_t *buffer = (wchar_t *)place(output, (n + 1) * UNIT, at_end);
        wchar_t *wide = wmemset((wchar_t *)place(input, n * UNIT, at_end), n % 2 ? L'z' : 0x20ac, n);
        good &= print(buffer, SIZE_MAX, L"%.*ls", n, wide) == n && !wmemcmp(buffer, wide, n) &&
                !buffer[n];
        good &= print(buffer, n + 1, L"%.*ls%.30f", n, wide, 0.1) == -1;

        char *text = memset(place(input, n, at_end), 'y', n);
        good &= print(buffer, SIZE_MAX, L"%.*s", n, text) == n && (int)wcsspn(buffer, L"y") == n;
        text = place(input, 2 * n, at_end);
        for (int i = 0; i < n; i++) memcpy(text + 2 * i, "\xc3\xa9", 2);
        good &= print(buffer, SIZE_MAX, L"%.*s", n, text) == n && (int)wcsspn(buffer, L"\u00e9") == n;

        for (size_t i = 0; i < COUNT(endings); i++) {
            wide = wmemset((wchar_t *)place(input, (n + wcslen(endings[i]) + 1) * UNIT, at_end),
                           L'f', n);
            wcscpy(wide + n, endings[i]);
            int has_failed = print(buffer, n + 1, wide, 1) < 0;
            good &= (int)wcsspn(buffer, L"f") == n || (has_failed && may_drop_text);
        }
    }
    return good;
}

/* swprintf's contract, by way of a wide stream. */
static int through_stream(wchar_t *buffer, size_t size, wchar_t const *format, ...) {
    wchar_t *text;
    size_t length;
    FILE *stream = open_wmemstream(&text, &length);
    va_list args;
    va_start(args, format);
    int result = vfwprintf(stream, format, args);
    va_end(args);
    fclose(stream);
    size_t kept = length < size ? length : size - 1;
    wmemcpy(buffer, text, kept)[kept] = 0;
    free(text);
    return kept == length ? result : -1;
}

#ifndef __GLIBC__
#define STREAMS_DROP_TEXT 0
#else
#include "../glibc/version.h"
/* An unfinished conversion goes to glibc, whose wide streams then keep none of the text. */
#define STREAMS_DROP_TEXT (glibc_minor() >= 37)

int __vswprintf_chk(wchar_t *, size_t, int, size_t, wchar_t const *, va_list);

static int fortified(wchar_t *buffer, size_t size, wchar_t const *format, ...) {
    va_list args;
    va_start(args, format);
    int result = __vswprintf_chk(buffer, size, 0, size, format, args);
    va_end(args);
    return result;
}
#endif

int main(int argc, char **argv) {
    require_library(argc, argv);
    CHECK(run(snprintf, 0));
    CHECK(run(snprintf, 1));
    CHECK(run(ox_snprintf, 0));
    CHECK(run(ox_snprintf, 1));
    CHECK(setlocale(LC_ALL, "C.UTF-8"));
    for (int at_end = 0; at_end < 2; at_end++) {
        CHECK(run_wide(swprintf, at_end, 0));
        CHECK(run_wide(ox_swprintf, at_end, 0));
        CHECK(run_wide(through_stream, at_end, STREAMS_DROP_TEXT));
#ifdef __GLIBC__
        CHECK(run_wide(fortified, at_end, 0));
#endif
    }
    return failures != 0;
}
