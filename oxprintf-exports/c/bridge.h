/* What these files share. They include no <stdio.h>, since the program's C code may have another. */
#undef _FORTIFY_SOURCE
#undef OXPRINTF_NO_LIBC
#define OXPRINTF_NO_LIBC 1
#include "../include/oxprintf.h"

typedef struct ox_file FILE;
enum { EOF = -1 };

/* In src/exports/in_rust. */
int __ox_vfprintf(FILE *file, char const *format, va_list args);
size_t __ox_fwrite(void const *items, size_t size, size_t count, FILE *file);

/* In streams.c or no_streams.c. */
int ox_vfprintf(FILE *file, char const *format, va_list args);
FILE *ox_known_stream(FILE *file);

/* Any other definition in the program takes the place of such a one. */
#define WEAK __attribute__((weak))

/* The body of a function with `format, ...`. */
#define WITH_LIST(call) \
    { \
        va_list args; \
        va_start(args, format); \
        int length = call; \
        va_end(args); \
        return length; \
    }
