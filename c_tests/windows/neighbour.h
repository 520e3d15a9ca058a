/* The runtime's functions, as one module of a process reaches them. */
#include <stdio.h>
#include <stdlib.h>

typedef void handler(wchar_t const *, wchar_t const *, wchar_t const *, unsigned, size_t);

struct module {
    int (*to_stream)(FILE *, char const *, ...);
    int (*to_text)(char *, size_t, char const *, ...);
    FILE *(*open)(char const *);
    FILE *(*output)(void);
    int (*error)(void);
    void (*set_locale)(char const *);
    void (*allow_count)(int);
    void (*set_handler)(handler *);
};

extern struct module const neighbour;

__declspec(dllimport) void *__stdcall LoadLibraryA(char const *);
__declspec(dllimport) void *__stdcall GetProcAddress(void *, char const *);

static inline struct module const *other_module(void) {
    return GetProcAddress(LoadLibraryA("neighbour.dll"), "neighbour");
}
