/* This folder stands in for the Windows SDK, which Linux does not have. It declares only what the
   tests use. As in the UCRT, printf and its kin are defined here, on top of the imports. */
#pragma once
#include <corecrt.h>
#include <stdarg.h>
BEGIN_C

typedef struct _iobuf FILE;
IMPORT FILE *__acrt_iob_func(unsigned);
#define stdout __acrt_iob_func(1)
#define stderr __acrt_iob_func(2)

IMPORT FILE *fopen(char const *, char const *);
IMPORT FILE *tmpfile(void);
IMPORT int ferror(FILE *);
IMPORT int fclose(FILE *);
IMPORT int _fileno(FILE *);
IMPORT int fputs(char const *, FILE *);
IMPORT int puts(char const *);
IMPORT int putchar(int);
IMPORT int remove(char const *);
IMPORT size_t fread(void *, size_t, size_t, FILE *);
IMPORT size_t fwrite(void const *, size_t, size_t, FILE *);
IMPORT void rewind(FILE *);

IMPORT int _get_printf_count_output(void);
IMPORT int _set_printf_count_output(int);

#define COMMON(name, ...) \
    IMPORT int __stdio_common_##name(unsigned long long, __VA_ARGS__, _locale_t, va_list);
#define COMMONS(suffix) \
    COMMON(vfprintf##suffix, FILE *, char const *) \
    COMMON(vsprintf##suffix, char *, size_t, char const *) \
    COMMON(vfwprintf##suffix, FILE *, wchar_t const *) \
    COMMON(vswprintf##suffix, wchar_t *, size_t, wchar_t const *)
COMMONS() COMMONS(_s) COMMONS(_p)
COMMON(vsnprintf_s, char *, size_t, size_t, char const *)
COMMON(vsnwprintf_s, wchar_t *, size_t, size_t, wchar_t const *)

#define INLINE(name, parameters, call) \
    __inline int name parameters { \
        va_list args; \
        va_start(args, format); \
        int result = call; \
        va_end(args); \
        return result; \
    }

#ifdef _NO_CRT_STDIO_INLINE
#define PAIR(name, parameters, call) \
    int v##name parameters(va_list args); \
    int name parameters(...);
#else
#define PAIR(name, parameters, call) \
    __inline int v##name parameters(va_list args) { return call; } \
    INLINE(name, parameters(...), call)
#endif
#define TO_STDOUT(...) (char const *format, __VA_ARGS__)
#define TO_FILE(...) (FILE *file, char const *format, __VA_ARGS__)
#define TO_ARRAY(...) (char *text, char const *format, __VA_ARGS__)
#define TO_SIZED(...) (char *text, size_t size, char const *format, __VA_ARGS__)

/* The options are: standard rounding and legacy wide specifiers, then the termination. */
PAIR(printf, TO_STDOUT, __stdio_common_vfprintf(36, stdout, format, NULL, args))
PAIR(fprintf, TO_FILE, __stdio_common_vfprintf(36, file, format, NULL, args))
PAIR(sprintf, TO_ARRAY, __stdio_common_vsprintf(36 | 1, text, (size_t)-1, format, NULL, args))
PAIR(snprintf, TO_SIZED, __stdio_common_vsprintf(36 | 2, text, size, format, NULL, args))

INLINE(sprintf_s, TO_SIZED(...), __stdio_common_vsprintf_s(36, text, size, format, NULL, args))
INLINE(_snprintf_s, (char *text, size_t size, size_t limit, char const *format, ...),
       __stdio_common_vsnprintf_s(36, text, size, limit, format, NULL, args))
INLINE(_printf_p, TO_STDOUT(...), __stdio_common_vfprintf_p(36, stdout, format, NULL, args))
INLINE(wprintf, (wchar_t const *format, ...), __stdio_common_vfwprintf(36, stdout, format, NULL, args))
INLINE(swprintf_s, (wchar_t *text, size_t size, wchar_t const *format, ...),
       __stdio_common_vswprintf_s(36, text, size, format, NULL, args))

int _snprintf(char *, size_t, char const *, ...);
int _vsnprintf(char *, size_t, char const *, va_list);
int _scprintf(char const *, ...);
int _vscprintf(char const *, va_list);
END_C
