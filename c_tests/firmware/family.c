/* Every printf function of the C library, and the functions that call one. */
#define _GNU_SOURCE
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <wchar.h>

#include "board.h"

/* picolibc's header lacks some. */
int dprintf(int, char const *, ...);
int vdprintf(int, char const *, va_list);

static char text[64], *block;

static int stored(void) { return !strcmp(text, TEXT) && (*text = 0, 1); }
static int allocated(void) { return block && block != text && !strcmp(block, TEXT) && (free(block), block = 0, 1); }
static int on_stdout(void) { return fflush(stdout) == 0 && board_sent(1, TEXT); }
static int on_stderr(void) { return board_sent(2, TEXT); }
static int on_descriptor(void) { return board_sent(3, TEXT); }

/* Calls a function and its v form, with the same parameters in front. */
#define BOTH(variadic, listed, is_there, ...) \
    { \
        va_list copy; \
        va_copy(copy, args); \
        check(variadic(__VA_ARGS__ __VA_OPT__(, ) FORMAT, ARGUMENTS) == LENGTH && is_there(), #variadic "\n"); \
        check(listed(__VA_ARGS__ __VA_OPT__(, ) FORMAT, copy) == LENGTH && is_there(), #listed "\n"); \
        va_end(copy); \
    }

#ifdef __PICOLIBC__
#define ALL(kind, ...) BOTH(kind##printf, v##kind##printf, __VA_ARGS__)

static void own_functions(va_list args) {
    (void)args;
    CHECK(strfromd(text, sizeof text, "%.20f", 0.1) == 22 && !strcmp(text, "0.10000000000000000555"));
    CHECK(strfromf(text, sizeof text, "%.12f", 0.1f) == 14 && !strcmp(text, "0.100000001490"));
}
#else
#define ALL(kind, is_there, ...) \
    BOTH(kind##printf, v##kind##printf, is_there __VA_OPT__(, ) __VA_ARGS__) \
    BOTH(kind##iprintf, v##kind##iprintf, is_there __VA_OPT__(, ) __VA_ARGS__) \
    BOTH(_##kind##printf_r, _v##kind##printf_r, is_there, _REENT __VA_OPT__(, ) __VA_ARGS__) \
    BOTH(_##kind##iprintf_r, _v##kind##iprintf_r, is_there, _REENT __VA_OPT__(, ) __VA_ARGS__)

static size_t size;

/* The text stays in a buffer that has room for it and its terminator, and no other. */
#define IN_BUFFER_OR_HEAP(call) \
    CHECK((size = LENGTH + 1, call) == text && size == LENGTH && stored()); \
    CHECK((size = LENGTH, block = call) && size == LENGTH && allocated())

static int list_wide(int which, wchar_t *units, ...) {
    va_list args;
    va_start(args, units);
    int result = which == 0   ? vwprintf(L"" FORMAT, args)
                 : which == 1 ? vfwprintf(stdout, L"" FORMAT, args)
                 : which == 2 ? vfwprintf(stderr, L"" FORMAT, args)
                 : which == 3 ? _vfwprintf_r(_REENT, stderr, L"" FORMAT, args)
                 : which == 4 ? vswprintf(units, 64, L"" FORMAT, args)
                              : _vswprintf_r(_REENT, units, 64, L"" FORMAT, args);
    va_end(args);
    return result;
}

static void wide(void) {
    wchar_t units[64];
    CHECK(wprintf(L"\u00e9%d", 1) == 2 && fflush(stdout) == 0 && board_sent(1, "\u00e91"));
    CHECK(fwprintf(stderr, L"%d", 1) == 1 && _fwprintf_r(_REENT, stderr, L"%d", 2) == 1 && board_sent(2, "12"));
    CHECK(swprintf(units, 64, L"" FORMAT, ARGUMENTS) == LENGTH && !wcscmp(units, L"" TEXT));
    CHECK(_swprintf_r(_REENT, units, 3, L"%d", 123) == -1 && !wcscmp(units, L"12"));
    for (int which = 0; which < 6; which++) {
        CHECK(list_wide(which, units, ARGUMENTS) == LENGTH);
        CHECK(which < 2 ? on_stdout() : which < 4 ? on_stderr() : !wcscmp(units, L"" TEXT));
    }
}

/* On Arm a va_list is a value, so it can be used again. */
static void own_functions(va_list args) {
    IN_BUFFER_OR_HEAP(asnprintf(text, &size, FORMAT, ARGUMENTS));
    IN_BUFFER_OR_HEAP(asniprintf(text, &size, FORMAT, ARGUMENTS));
    IN_BUFFER_OR_HEAP(_asnprintf_r(_REENT, text, &size, FORMAT, ARGUMENTS));
    IN_BUFFER_OR_HEAP(_asniprintf_r(_REENT, text, &size, FORMAT, ARGUMENTS));
    IN_BUFFER_OR_HEAP(vasnprintf(text, &size, FORMAT, args));
    IN_BUFFER_OR_HEAP(vasniprintf(text, &size, FORMAT, args));
    IN_BUFFER_OR_HEAP(_vasnprintf_r(_REENT, text, &size, FORMAT, args));
    IN_BUFFER_OR_HEAP(_vasniprintf_r(_REENT, text, &size, FORMAT, args));
    CHECK((block = asnprintf(NULL, &size, FORMAT, ARGUMENTS)) && allocated());
    wide();
    /* It calls _sprintf_r. No name is free, since this board opens any file. */
    char *(*volatile linked)(char *) = tmpnam;
    CHECK(linked != NULL);
}
#endif

static void family(int unused, ...) {
    va_list args;
    va_start(args, unused);
    ALL(, on_stdout)
    ALL(f, on_stdout, stdout)
    ALL(f, on_stderr, stderr)
    ALL(d, on_descriptor, 3)
    ALL(s, stored, text)
    ALL(sn, stored, text, sizeof text)
    ALL(as, allocated, &block)
    own_functions(args);
    va_end(args);
}

int main(void) {
    family(0, ARGUMENTS);
    CHECK(strftime(text, sizeof text, "%d", &(struct tm){.tm_mday = 7}) == 2 && !strcmp(text, "07"));
    CHECK(dprintf(9, "a") == -1);
    CHECK(asprintf(&block, "%2000000000d", 1) == -1 && !block);
    return failures();
}
