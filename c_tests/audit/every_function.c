/* Calls each printing function once. The build with _FORTIFY_SOURCE calls the __*_chk forms. */
#define _GNU_SOURCE
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <wchar.h>

static char text[16], *heap;
static wchar_t wide[16];
static size_t volatile size = 16;
static int total;

#define WITH_LIST(call) va_start(args, unused), total += call, va_end(args)

/* Its address hides the name from glibc's header, which would call vfprintf in its place. */
#if __USE_FORTIFY_LEVEL
#define VPRINTF(format, args) __vprintf_chk(1, format, args)
#else
static int (*volatile const to_stdout)(char const *, va_list) = vprintf;
#define VPRINTF to_stdout
#endif

static void narrow_calls(int unused, ...) {
    va_list args;
    total += printf("%d", 1), total += fprintf(stdout, "%d", 2), total += dprintf(1, "%d", 3);
    total += sprintf(text, "%d", 4), total += snprintf(text + 1, size - 1, "%d", 5);
    total += asprintf(&heap, "%d", 6);
    fputs(text, stdout), fputs(heap, stdout), free(heap);
    WITH_LIST(VPRINTF("%d", args)), WITH_LIST(vfprintf(stdout, "%d", args));
    WITH_LIST(vdprintf(1, "%d", args)), WITH_LIST(vsprintf(text, "%d", args));
    WITH_LIST(vsnprintf(text + 2, size - 2, "%d", args)), WITH_LIST(vasprintf(&heap, "%d", args));
    fputs(text, stdout), fputs(heap, stdout), free(heap);
}

static void wide_calls(int unused, ...) {
    va_list args;
    total += swprintf(wide, size, L"%d", 7), total += wprintf(L"%ls", wide);
    WITH_LIST(vswprintf(wide, size, L"%d", args)), total += fwprintf(stdout, L"%ls", wide);
    WITH_LIST(vwprintf(L"%d", args)), WITH_LIST(vfwprintf(stdout, L"%d", args));
}

int main(void) {
    narrow_calls(0, 42);
    fflush(stdout);
    stdout = fdopen(1, "w");
    wide_calls(0, 43);
    return total != 28;
}
