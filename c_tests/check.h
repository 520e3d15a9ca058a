/* Assertions for the C tests. They report through fputs, not through the code under test. */
#ifndef CHECK_H
#define CHECK_H

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define STRINGIFY_(x) #x
#define STRINGIFY(x) STRINGIFY_(x)
#define HERE __FILE__ ":" STRINGIFY(__LINE__) ": "
#define COUNT(array) (sizeof(array) / sizeof(array)[0])

static int failures;

/* Each check adds a line to the program's report, passed or not. */
static inline void check(int holds, char const *what) {
    FILE *to = holds ? stdout : stderr;
    fputs(holds ? "ok " : "FAILED ", to);
    fputs(what, to);
    fputs("\n", to);
    failures += !holds;
}

static inline void check_text(char const *found, char const *expected, char const *what) {
    int same = found && strcmp(found, expected) == 0;
    check(same, what);
    if (!same) {
        fputs("  found: ", stderr);
        fputs(found ? found : "a null pointer", stderr);
        fputs("\n", stderr);
    }
}

#define CHECK(condition) check(!!(condition), HERE #condition)
#define CHECK_TEXT(found, expected) check_text(found, expected, HERE #expected)
#define CHECK_FAILS(call, number) \
    (errno = 0, check((call) == -1 && errno == (number), HERE #call " fails with " #number))

/* Hides a format from the compiler, which would reject the ones that are wrong on purpose. */
static inline char const *opaque(char const *format) {
    char const *volatile hidden = format;
    return hidden;
}

/* Only oxprintf refuses one position with two types. */
static inline int is_oxprintf(void) {
    char text[16];
    return snprintf(text, sizeof text, opaque("%1$.0s%1$.0f"), NULL, 0.0) == -1;
}

/* A program that must act the same on both is told by its first argument who should answer. */
static inline void require_library(int argc, char **argv) {
    int wants_host = argc > 1 && strcmp(argv[1], "host") == 0;
    if (is_oxprintf() == wants_host) {
        fputs("FAILED the wrong library answered\n", stderr);
        exit(2);
    }
}

#endif
