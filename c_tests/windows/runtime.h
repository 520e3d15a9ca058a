/* Finds Microsoft's own runtime. Under Wine, it is the copy that lies beside the program. */
#ifndef RUNTIME_H
#define RUNTIME_H

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The bits of the option word. */
enum { LEGACY_END = 1, STANDARD_END = 2, WIDE_SPECIFIERS = 4, MSVCRT = 8, THREE_DIGITS = 16, ROUNDING = 32 };

__declspec(dllimport) void *__stdcall LoadLibraryA(char const *);
__declspec(dllimport) void *__stdcall GetProcAddress(void *, char const *);
__declspec(dllimport) unsigned long __stdcall GetModuleFileNameA(void *, char *, unsigned long);

static inline void *microsofts_runtime(void) {
    char path[1024] = "";
    void *runtime = LoadLibraryA("ucrtbase.dll");
    int is_wine = GetProcAddress(LoadLibraryA("ntdll.dll"), "wine_get_version") != NULL;
    GetModuleFileNameA(runtime, path, sizeof path);
    if (!runtime || (is_wine && strstr(path, "system32")))
        fputs("FAILED this is Wine's own runtime: scripts/fetch-ucrt gets Microsoft's\n", stderr), exit(2);
    return runtime;
}

#endif
