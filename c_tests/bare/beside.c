/* C code in a wasm module, compiled with the headers of oxprintf-exports. Other code there defines the
   standard names too. */
#include <oxprintf.h>
#include <stdbool.h>
#include <stdio.h>
#if defined WITH_WASI_LIBC
#include <stdlib.h>
#endif

#include "check.h"

static char text[200];
static int lines, locks;

bool record_line(bool is_error, char const *bytes, size_t length) {
    lines++;
    return snprintf(text, sizeof text, "%d:%.*s", is_error, (int)length, bytes) > 0;
}

static bool gave(char const *expected) {
    size_t same = 0;
    while (expected[same] && expected[same] == text[same]) same++;
    return expected[same] == text[same];
}

static void lock(void *count, int is_taking) { *(int *)count += is_taking; }

int by_standard_name(char *, size_t, char const *, ...) __asm__("snprintf");

int main(void) {
    /* None of the others has `%b`, and only wasi-libc has floats. */
    CHECK(snprintf(text, sizeof text, "%.2f %b", 2.675, 5) == 8 && gave("2.67 101"));
    CHECK(sprintf(text, "%b", 6) == 3 && gave("110"));

    CHECK(fprintf(stderr, "%70.1f", 0.25) == 70 && fputs("a", stderr) >= 0 && fputc('b', stderr) == 'b');
    CHECK(printf("%b ", 2) == 3 && putchar('c') == 'c' && fflush(stdout) == 0 && lines == 0);
    CHECK(fwrite("\n", 1, 1, stderr) == 1 && lines == 1 && text[0] == '1' && text[73] == 'b');
    CHECK(puts("d") >= 0 && lines == 2 && gave("0:10 cd"));
#if defined WITH_WASI_LIBC
    CHECK(printf("%.17g\n", strtod("0.1", NULL)) == 20 && gave("0:0.10000000000000001"));
#else
    CHECK(by_standard_name(text, sizeof text, "%d", 7) == 1 && gave("7"));
#endif

    wchar_t wide[4];
    CHECK(ox_swprintf(wide, 4, L"%d", 12) == 2 && wide[1] == L'2');
    CHECK(ox_sprintf_within(text, 3, "%d", 123) == 3 && gave("12"));
    CHECK(sprintf(text, "%s", ox_version()) > 0 && gave(OXPRINTF_VERSION));
    ox_set_lock_hook(lock, &locks);
    CHECK(fprintf(stdout, "%d\n", 1) == 2 && locks == 1);
    return failures != 0;
}
