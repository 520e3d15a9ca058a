/* Finds Microsoft's own runtime. Under Wine, it is the copy that lies beside the program. */
#ifndef RUNTIME_H
#define RUNTIME_H

#include <errno.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The bits of the option word. */
enum {
    LEGACY_END = 1,
    STANDARD_END = 2,
    WIDE_SPECIFIERS = 4,
    MSVCRT = 8,
    THREE_DIGITS = 16,
    ROUNDING = 32
};

/* How often the invalid-parameter handler ran. */
static int reports;

__declspec(dllimport) void *__stdcall LoadLibraryA(char const *);
__declspec(dllimport) void *__stdcall GetProcAddress(void *, char const *);
__declspec(dllimport) unsigned long __stdcall GetModuleFileNameA(void *, char *, unsigned long);

static inline void *microsofts_runtime(void) {
    char path[1024] = "";
    void *runtime = LoadLibraryA("ucrtbase.dll");
    int is_wine = GetProcAddress(LoadLibraryA("ntdll.dll"), "wine_get_version") != NULL;
    GetModuleFileNameA(runtime, path, sizeof path);
    if (!runtime || (is_wine && strstr(path, "system32")))
        fputs("FAILED this is Wine's own runtime: ci/fetch-ucrt gets Microsoft's\n", stderr),
            exit(2);
    return runtime;
}

/* One of Microsoft's own `__stdio_common_*` functions, or the same from oxprintf.dll. */
static inline void *common_entry(int is_ours, char const *ending) {
    char name[64] = "__stdio_common_";
    void *library = is_ours ? LoadLibraryA("oxprintf.dll") : microsofts_runtime();
    strcpy(name + strlen(name), ending);
    void *function = library ? GetProcAddress(library, name) : NULL;
    if (!function || is_ours != (GetProcAddress(library, "ox_version") != NULL))
        fputs("FAILED the two libraries did not load\n", stderr), exit(2);
    return function;
}

typedef int array_entry(unsigned long long, void *, size_t, void const *, _locale_t, va_list);
typedef int truncating_entry(unsigned long long, void *, size_t, size_t, void const *, _locale_t,
                             va_list);
typedef int stream_entry(unsigned long long, FILE *, void const *, _locale_t, va_list);

enum entry { PLAIN, SECURE, POSITIONAL, TRUNCATING, ENTRIES };

static inline char const *array_entry_name(int is_wide, enum entry entry) {
    static char const *const names[2][ENTRIES] = {
        {"vsprintf", "vsprintf_s", "vsprintf_p", "vsnprintf_s"},
        {"vswprintf", "vswprintf_s", "vswprintf_p", "vsnwprintf_s"},
    };
    return names[is_wide][entry];
}

/* Only the truncating entries use `limit`. */
static inline int call_array_entry(int is_ours, int is_wide, enum entry entry, int options,
                                   void *buffer, size_t size, size_t limit, void const *format,
                                   va_list args) {
    static void *found[2][2][ENTRIES];
    void **function = &found[is_ours][is_wide][entry];
    int error = errno;
    if (!*function) *function = common_entry(is_ours, array_entry_name(is_wide, entry));
    errno = error;
    if (entry != TRUNCATING)
        return ((array_entry *)*function)(options, buffer, size, format, NULL, args);
    return ((truncating_entry *)*function)(options, buffer, size, limit, format, NULL, args);
}

static inline int first_letter(int options, char const *format, ...) {
    char text[8];
    va_list args;
    va_start(args, format);
    call_array_entry(0, 0, PLAIN, options, text, sizeof text, 0, format, args);
    va_end(args);
    return text[0];
}

/* Whether Microsoft's runtime ignores the option for standard rounding, as the one for x86 here does.
   Such a one has no UTF-8 locale either, and has faults that later ones do not. */
static inline int is_runtime_old(void) { return first_letter(ROUNDING, "%.0f", 2.5) == '3'; }

static inline void count_report(wchar_t const *a, wchar_t const *b, wchar_t const *c, unsigned d,
                                uintptr_t e) {
    (void)a, (void)b, (void)c, (void)d, (void)e, reports++;
}

#endif
