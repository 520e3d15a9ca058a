/* wprintf and its kin. With the argument "host", the C library itself must pass. */
#define _GNU_SOURCE
#include "../check.h"
#include <locale.h>
#include <pthread.h>
#include <stdarg.h>
#include <sys/wait.h>
#include <unistd.h>
#include <wchar.h>
#ifdef __GLIBC__
#include "../glibc/version.h"
#endif

static char bytes[40000];

/* Closes the stream, and gives the number of bytes that it wrote. */
static long contents(FILE *file) {
    fflush(file);
    long length = pread(fileno(file), bytes, sizeof bytes - 1, 0);
    bytes[length > 0 ? length : 0] = 0;
    fclose(file);
    return length;
}

static int listed(FILE *file, wchar_t const *format, ...) {
    va_list args;
    va_start(args, format);
    int result = file ? vfwprintf(file, format, args) : vwprintf(format, args);
    va_end(args);
    return result;
}

static void orientation(void) {
    FILE *file = tmpfile();
    CHECK(fwprintf(file, L"") == 0 && fwide(file, 0) > 0);
    fputws(L"1 ", file);
    CHECK(fwprintf(file, L"\u20ac%3s ", "\xc3\xa9") == 5 && listed(file, L"%lc%c.", 0x3042, 0) == 3);
    fputwc(L'2', file);
    CHECK(contents(file) == 16 && !memcmp(bytes, "1 \xe2\x82\xac  \xc3\xa9 \xe3\x81\x82\0.2", 16));

#ifdef __GLIBC__
    file = tmpfile();
    fputs("narrow", file);
    errno = 0;
    CHECK(fwprintf(file, L"wide") == -1 && errno == 0 && contents(file) == 6);
#endif
    file = fopen("/dev/null", "r");
    CHECK(fwprintf(file, L"%d", 1) == -1 && ferror(file));
    fclose(file);
    file = fopen("/dev/full", "w");
    setvbuf(file, NULL, _IONBF, 0);
    CHECK_FAILS(fwprintf(file, L"%d", 1), ENOSPC);
    fclose(file);

    file = tmpfile();
    CHECK_FAILS(fwprintf(file, L"kept%s", "\xff"), EILSEQ);
    /* glibc 2.41 drops the text of a call that fails. */
    CHECK(contents(file) == 4 || !is_oxprintf());
    file = tmpfile();
    CHECK(fwprintf(file, L"%5000ls%-5000ls|", L"\u20ac", L"\u20ac") == 10001 &&
          contents(file) == 10005);
    CHECK(strspn(bytes, " ") == 4999 && bytes[10004] == '|');
}

#ifdef __GLIBC__
/* A byte that is no character becomes WEOF, which a stream drops if it has no free room. */
static void weof(void) {
    int can_store = glibc_minor() >= 37;
    FILE *file = tmpfile();
    CHECK(fwprintf(file, L"%cab", 0xe9) == 3 && contents(file) == 2);
    file = tmpfile();
    CHECK(fwprintf(file, L"x%-3cab", 0xe9) == (can_store ? 6 : -1) && contents(file));
    CHECK_TEXT(bytes, can_store ? "x?  ab" : "x?");
    for (int is_buffered = 0; is_buffered < 2; is_buffered++) {
        int goes_on = can_store || is_buffered;
        file = tmpfile();
        setvbuf(file, NULL, is_buffered ? _IOLBF : _IONBF, 0);
        CHECK(fwprintf(file, L"x%-3cab\n", 0xe9) == (goes_on ? 7 : -1) && contents(file));
        CHECK_TEXT(bytes, goes_on ? "x  ab\n" : "x");
    }
}
#endif

static void standard_output(void) {
    FILE *file = tmpfile();
    int status = -1;
    if (!fork()) {
        dup2(fileno(file), 1);
        int is_good = wprintf(L"%ls %g", L"\u03c0", 3.5) == 5 && listed(NULL, L" %s", "and") == 4;
        _exit(fflush(stdout) || !is_good);
    }
    wait(&status);
    contents(file);
    CHECK(status == 0);
    CHECK_TEXT(bytes, "\xcf\x80 3.5 and");
}

enum { LINE = 3000, LINES = 3 };
static FILE *shared;

static void *write_lines(void *letter) {
    wchar_t run[LINE];
    wmemset(run, *(char *)letter, LINE);
    for (int i = 0; i < LINES; i++) fwprintf(shared, L"%.*ls\n", LINE - 1, run);
    return NULL;
}

static void locking(void) {
    pthread_t threads[4];
    shared = tmpfile();
    for (int i = 0; i < 4; i++) pthread_create(threads + i, NULL, write_lines, &"abcd"[i]);
    for (int i = 0; i < 4; i++) pthread_join(threads[i], NULL);
    int are_whole = contents(shared) == 4 * LINES * LINE;
    for (char *line = bytes; are_whole && *line; line += LINE)
        are_whole = !memcmp(line, line + 1, LINE - 2);
    CHECK(are_whole);
}

static void counts(int is_ours) {
    wchar_t text[8], writable[] = L"\u20ac%n";
    int count = -1;
    CHECK(swprintf(text, 8, L"\u20ac%s%n", "\xc3\xa9", &count) == 2 && count == 2);
    CHECK(swprintf(text, 8, writable, &count) == (is_ours ? -1 : 1));
    CHECK(swprintf(text, 3, L"%d", 123) == -1 && swprintf(text, 4, L"%d", 123) == 3);
}

int main(int argc, char **argv) {
    require_library(argc, argv);
    if (!setlocale(LC_ALL, "C.UTF-8")) return fputs("C.UTF-8 is missing\n", stderr), 2;
    /* First, since a narrow report would orient stdout. */
    standard_output();
    orientation();
#ifdef __GLIBC__
    weof();
#endif
    locking();
    counts(is_oxprintf());
    return failures != 0;
}
