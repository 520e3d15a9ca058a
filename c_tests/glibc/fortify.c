/* The __*_chk forms and each of their checks. */
#define _GNU_SOURCE
#include "../check.h"
#include "version.h"
#include <signal.h>
#include <stdarg.h>
#include <stdint.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>
#include <wchar.h>

#define DECLARE_FOR(unit, name, ...) \
    int __##name##_chk(__VA_ARGS__, unit const *, ...); \
    int __v##name##_chk(__VA_ARGS__, unit const *, va_list)
#define DECLARE(...) DECLARE_FOR(char, __VA_ARGS__)
DECLARE_FOR(wchar_t, wprintf, int);
DECLARE_FOR(wchar_t, fwprintf, FILE *, int);
DECLARE_FOR(wchar_t, swprintf, wchar_t *, size_t, int, size_t);
DECLARE(printf, int);
DECLARE(fprintf, FILE *, int);
DECLARE(dprintf, int, int);
DECLARE(asprintf, char **, int);
DECLARE(sprintf, char *, int, size_t);
DECLARE(snprintf, char *, size_t, int, size_t);

static char overflow[1000] = "*** buffer overflow detected ***: terminated\n";
static char const *writable = "*** %n in writable segment detected ***\n";
static char const gap[] = "*** invalid %N$ use detected ***\n";
static char text[64], *string;
static int ends[2];

static int is_child(void) {
    fflush(stdout);
    if (pipe(ends) || fork()) return 0;
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    dup2(ends[1], 1);
    dup2(ends[1], 2);
    return 1;
}

/* What the child printed, if it ended in the expected way. */
static char const *outcome(int aborts) {
    static char output[sizeof overflow];
    int status;
    close(ends[1]);
    wait(&status);
    ssize_t length = read(ends[0], output, sizeof output - 1);
    close(ends[0]);
    output[length > 0 ? length : 0] = 0;
    /* An emulator adds a line of its own about the signal. */
    if (aborts && strchr(output, '\n')) strchr(output, '\n')[1] = 0;
    return (aborts ? WIFSIGNALED(status) && WTERMSIG(status) == SIGABRT : !status) ? output : NULL;
}

#define IN_CHILD(call, aborts, expected) \
    do { \
        if (is_child()) { \
            int result = call; \
            fflush(stdout); \
            _exit(result < 0); \
        } \
        check_text(outcome(aborts), expected, HERE #call); \
    } while (0)
#define ABORTS(call, message) IN_CHILD(call, 1, message)

/* Calls one of the six `v` forms, and shows on stdout what it stored. */
static int listed(int form, int flag, char const *format, ...) {
    va_list args;
    va_start(args, format);
    int length = form == 0   ? __vprintf_chk(flag, format, args)
                 : form == 1 ? __vfprintf_chk(stdout, flag, format, args)
                 : form == 2 ? __vdprintf_chk(1, flag, format, args)
                 : form == 3 ? __vasprintf_chk(&string, flag, format, args)
                 : form == 4 ? __vsprintf_chk(text, flag, 8, format, args)
                             : __vsnprintf_chk(text, 8, flag, 8, format, args);
    va_end(args);
    if (form >= 3) fputs(form == 3 ? string : text, stdout);
    return length;
}

#define EVERY_VARIADIC_ABORTS(message, ...) \
    ABORTS(__printf_chk(1, __VA_ARGS__), message); \
    ABORTS(__fprintf_chk(stdout, 1, __VA_ARGS__), message); \
    ABORTS(__dprintf_chk(1, 1, __VA_ARGS__), message); \
    ABORTS(__asprintf_chk(&string, 1, __VA_ARGS__), message); \
    ABORTS(__sprintf_chk(text, 1, 64, __VA_ARGS__), message); \
    ABORTS(__snprintf_chk(text, 64, 2, 64, __VA_ARGS__), message)

/* Calls one of the six wide forms. The parent's reports have made stdout narrow. */
static int wide(int form, int flag, wchar_t const *format, int *count, ...) {
    wchar_t units[8];
    va_list args;
    va_start(args, count);
    stdout = fdopen(dup(1), "w");
    int length = form == 0   ? __wprintf_chk(flag, format, count, 2)
                 : form == 1 ? __vwprintf_chk(flag, format, args)
                 : form == 2 ? __fwprintf_chk(stdout, flag, format, count, 2)
                 : form == 3 ? __vfwprintf_chk(stdout, flag, format, args)
                 : form == 4 ? __swprintf_chk(units, 8, flag, 8, format, count, 2)
                             : __vswprintf_chk(units, 8, flag, 8, format, args);
    va_end(args);
    if (form >= 4) fputws(units, stdout);
    return length;
}

static void wide_forms(void) {
    wchar_t units[8], count_format[] = L"%n";
    int count;
    for (int form = 0; form < 6; form++) {
        IN_CHILD(wide(form, 1, L"%n%d", &count, &count, 2), 0, "2");
        IN_CHILD(wide(form, 0, L"%2$d", NULL, NULL, 2), 0, "2");
        ABORTS(wide(form, 1, L"%2$d", NULL, NULL, 2), gap);
        ABORTS(wide(form, 1, count_format, &count, &count, 2), writable);
    }
    ABORTS(__swprintf_chk(units, 8, 0, 7, L""), overflow);
    CHECK(__swprintf_chk(units, 4, 1, 4, L"%d", 1234) == -1);
}

/* glibc cannot make its own check then, and some versions let the %n store. */
static void without_descriptors(void) {
    char format[] = "stack%n";
    int count;
    if (is_child()) {
        setrlimit(RLIMIT_NOFILE, &(struct rlimit){0, 0});
        _exit(__sprintf_chk(text, 1, sizeof text, format, &count));
    }
    char const *message = outcome(1);
    CHECK(!is_oxprintf() || (message && !strcmp(message, writable)));
}

int main(int argc, char **argv) {
    require_library(argc, argv);
    char count_format[] = "stack%n";
    int count = -1;
    if (glibc_minor() < 31) sprintf(strchr(overflow, ':'), ": %s terminated\n", *argv);
    if (glibc_minor() >= 42) writable = "*** %n in writable segments detected ***\n";

    for (int form = 0; form < 6; form++) {
        IN_CHILD(listed(form, 1, "%d %.1f", 1, 2.5), 0, "1 2.5");
        IN_CHILD(listed(form, 0, "%2$d", 1, 2), 0, "2");
        ABORTS(listed(form, 1, "%2$d", 1, 2), gap);
        ABORTS(listed(form, 1, count_format, &count), writable);
    }
    EVERY_VARIADIC_ABORTS(gap, "%1$d%3$d", 1, 2, 3);
    EVERY_VARIADIC_ABORTS(writable, count_format, &count);
    ABORTS(__printf_chk(1, "%1$m"), gap);
    IN_CHILD(__printf_chk(1, "%d%2$d", 1, 2), 0, "12");
    IN_CHILD(__fprintf_chk(stdout, 1, "%s", "a"), 0, "a");
    IN_CHILD(__dprintf_chk(1, 1, "%s", "a"), 0, "a");
    CHECK(__asprintf_chk(&string, 1, "%d", 12) == 2 && !strcmp(string, "12"));
    free(string);
    CHECK(__sprintf_chk(text, 1, 64, "ab%n", &count) == 2 && count == 2);

    without_descriptors();
    wide_forms();
    for (int flag = 0; flag < 2; flag++) {
        ABORTS(__snprintf_chk(text, 5, flag, 4, ""), overflow);
        ABORTS(__sprintf_chk(text, flag, 4, "%d", 1234), overflow);
        ABORTS(__sprintf_chk(text, flag, 4, "%9000d", 1), overflow);
        ABORTS(__sprintf_chk(text, flag, 4, "abcd%"), overflow);
        ABORTS(__sprintf_chk(text, flag, 0, ""), overflow);
        ABORTS(listed(4, flag, "%8d", 1), overflow);
        CHECK(__sprintf_chk(text, flag, 4, "%d", 123) == 3 && !strcmp(text, "123"));
        CHECK(__snprintf_chk(text, 4, flag, 4, "%d", 12345) == 5 && !strcmp(text, "123"));
        CHECK(__snprintf_chk(text, SIZE_MAX, flag, SIZE_MAX, "%d", 1) == 1);
        /* Unlike sprintf, these empty the buffer before they read their arguments. */
        CHECK(__sprintf_chk(text, flag, SIZE_MAX, "%s.", text) == 1);
        CHECK(__snprintf_chk(text, 9, flag, 9, "%s.", text) == 1);
    }
    return failures != 0;
}
