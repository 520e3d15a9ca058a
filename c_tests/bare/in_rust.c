/* C code in a Rust program. It has no code of a C library, except with WITH_STRTOD. With OWN_STREAMS,
   own_streams.c defines the streams. */
#include "check.h"
#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#ifdef WITH_STRTOD
#include <stdlib.h>
#endif

void start_recording(void);

/* What went to stdout, and to stderr. */
static struct { char text[400]; size_t length; } got[2];
static bool is_broken;

bool record(bool is_error, char const *bytes, size_t length) {
    if (is_broken) return false;
    while (length--) got[is_error].text[got[is_error].length++] = *bytes++;
    return true;
}

static bool holds(bool is_error, char const *text, size_t length) {
    bool is_same = got[is_error].length == length;
    while (is_same && length--) is_same = got[is_error].text[length] == text[length];
    got[is_error].length = 0;
    return is_same;
}

#define GOT(out, error) (holds(0, out, sizeof out - 1) & holds(1, error, sizeof error - 1))

#ifdef OWN_STREAMS
static void streams(void) {
    CHECK(fprintf(stderr, "%.1f", 2.25) == 3 && GOT("", "*2.2"));
    CHECK(fprintf(stdout, "%d", 1) == 1 && GOT("*1", ""));
    is_broken = true;
    CHECK(fprintf(stderr, "%d", 1) == -1);
}
#else
static int complain(char const *format, ...) {
    va_list args;
    va_start(args, format);
    int length = vfprintf(stderr, format, args);
    va_end(args);
    return length;
}

static bool all_fail(FILE *file) {
    return fprintf(file, "%d", 1) == -1 && fputs("a", file) == EOF && fputc('a', file) == EOF &&
           fwrite("a", 1, 1, file) == 0 && GOT("", "");
}

static void streams(void) {
    CHECK(fprintf(stdout, "%d", 1) == 1 && complain("%.1f %lld", 2.25, 1LL << 40) == 17 &&
          GOT("1", "2.2 1099511627776"));
    CHECK(fputs("a\xff", stderr) >= 0 && fputs("", stderr) >= 0 && GOT("", "a\xff"));
    CHECK(fputc(0x1e9, stderr) == 0xe9 && putc('b', stdout) == 'b' && GOT("b", "\xe9"));
    CHECK(fwrite("a\0cdef", 2, 3, stderr) == 3 && GOT("", "a\0cdef"));
    CHECK(fwrite("a", 0, 1, stdout) == 0 && fwrite("a", SIZE_MAX / 2, 3, stdout) == 0 && GOT("", ""));
    CHECK(fprintf(stderr, "%300d", 1) == 300 && got[1].length == 300 && !GOT("", ""));
    CHECK(fflush(stderr) == 0 && fflush(NULL) == 0 && fflush((FILE *)got) == EOF);
    CHECK(all_fail((FILE *)got));
    is_broken = true;
    CHECK(all_fail(stdout) && all_fail(stderr));
}
#endif

int main(void) {
    char text[8];
    CHECK(snprintf(text, sizeof text, "%.2f|%a", 2.675, 1.0) == 11 && text[3] == '7' && !text[7]);
    CHECK(printf("%d", 1) == -1 && puts("a") == EOF && (putchar)('a') == EOF);
#ifndef OWN_STREAMS
    CHECK(all_fail(stdout) && all_fail(stderr));
#endif
#ifdef WITH_STRTOD
    CHECK(snprintf(text, sizeof text, "%b", (int)strtod("5.0", NULL)) == 3);
#endif
    start_recording();
    CHECK(printf("%d", 1) == 1 && puts("a") >= 0 && (putchar)('b') == 'b' && GOT("1a\nb", ""));
    streams();
    return failures != 0;
}
