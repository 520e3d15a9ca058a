/* Strings, integers and floats are printed after text of many lengths, and so meet the end of each stage. The
   library may then leave the piece to another part of itself, which must neither lose nor repeat any
   text or argument. */
#define _GNU_SOURCE
#include "../check.h"
#include <pthread.h>
#include <stdarg.h>

enum { LONGEST = 720, ROOM = 4096 };
static char letters[LONGEST + 1];

/* Whether a buffer, a buffer that is too short, and two kinds of stream get the `expected` text. */
static int prints(char const *expected, char const *format, ...) {
    static char text[ROOM], short_text[ROOM], in_file[ROOM];
    int length = strlen(expected), cut = length - 3, results[4];
    char *in_memory;
    size_t size;
    FILE *streams[] = {open_memstream(&in_memory, &size), tmpfile()};
    /* Only a stream that has been used takes the quick way. */
    for (size_t i = 0; i < COUNT(streams); i++) fputc('>', streams[i]);
    memset(short_text, '?', ROOM);
    for (size_t i = 0; i < COUNT(results); i++) {
        va_list args;
        va_start(args, format);
        results[i] = i == 0   ? vsnprintf(text, ROOM, format, args)
                     : i == 1 ? vsnprintf(short_text, cut + 1, format, args)
                              : vfprintf(streams[i - 2], format, args);
        va_end(args);
    }
    rewind(streams[1]);
    in_file[fread(in_file, 1, ROOM - 1, streams[1])] = 0;
    fclose(streams[0]), fclose(streams[1]);
    int good = !strcmp(text, expected) && !strcmp(in_memory + 1, expected) && !strcmp(in_file + 1, expected) &&
               !strncmp(short_text, expected, cut) && !short_text[cut] && short_text[cut + 1] == '?';
    for (size_t i = 0; i < COUNT(results); i++) good &= results[i] == length;
    free(in_memory);
    return good;
}

static char const *joined(char *text, char const *first, char const *second, char const *third) {
    return strcat(strcat(strcpy(text, first), second), third);
}

/* The text in front is a string, then a literal, and then a string with a precision. */
#define SWEEP(piece, shown, ...) \
    do { \
        int good = 1; \
        for (int n = 0; n <= LONGEST; n += n % 256 < 170 ? 1 : 7) { \
            static char format[ROOM], expected[ROOM]; \
            char const *front = letters + LONGEST - n; \
            joined(expected, front, shown, "|7 end"); \
            good &= prints(expected, "%s" piece "|%d %s", front, __VA_ARGS__, 7, "end"); \
            good &= prints(expected, joined(format, front, piece, "|%d %s"), __VA_ARGS__, 7, "end"); \
            good &= prints(expected, "%.*s" piece "|%d %s", n, front, __VA_ARGS__, 7, "end"); \
        } \
        check(good, piece); \
    } while (0)

static void sweep_all(void) {
    SWEEP("%d%llu", "-12" "18446744073709551615", -12, -1ull);
    SWEEP("%*.*f%g", "    -1.500" "0", 10, 3, -1.5, 0.0);
    SWEEP("%#llo%-*c", "07777777777777777" "x                                       ", (1ull << 48) - 1, 40, 'x');
    SWEEP("%.*f%ls", "0.5000000000000000000000" "wide", 22, 0.5, L"wide");
    SWEEP("%s", letters, letters);
}

static void *return_at_once(void *unused) { return unused; }

int main(int argc, char **argv) {
    require_library(argc, argv);
    for (int i = 0; i < LONGEST; i++) letters[i] = 'a' + i % 23;
    sweep_all();
    pthread_t thread;
    CHECK(!pthread_create(&thread, NULL, return_at_once, NULL) && !pthread_join(thread, NULL));
    sweep_all();
    return failures != 0;
}
