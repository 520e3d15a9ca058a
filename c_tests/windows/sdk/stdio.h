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
IMPORT int fflush(FILE *);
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

/* With /MT they are part of the program. */
#ifdef _DLL
#define COMMON_IMPORT IMPORT
#else
#define COMMON_IMPORT
#endif
#define COMMON(name, ...) \
    COMMON_IMPORT int __stdio_common_##name(unsigned long long, __VA_ARGS__, _locale_t, va_list);
#define COMMONS(suffix) \
    COMMON(vfprintf##suffix, FILE *, char const *) \
    COMMON(vsprintf##suffix, char *, size_t, char const *) \
    COMMON(vfwprintf##suffix, FILE *, wchar_t const *) \
    COMMON(vswprintf##suffix, wchar_t *, size_t, wchar_t const *)
COMMONS() COMMONS(_s) COMMONS(_p)
COMMON(vsnprintf_s, char *, size_t, size_t, char const *)
COMMON(vsnwprintf_s, wchar_t *, size_t, size_t, wchar_t const *)

/* With _NO_CRT_STDIO_INLINE the real headers define none of them, not even the wide and _s ones. */
#ifdef _NO_CRT_STDIO_INLINE
#define PAIR(name, twin, parameters, call) \
    int twin parameters(va_list args); \
    int name parameters(...);
#else
#define PAIR(name, twin, parameters, call) \
    __inline int twin parameters(va_list args) { \
        int result = __stdio_common_##call; \
        return result < 0 ? -1 : result; \
    } \
    __inline int name parameters(...) { \
        va_list args; \
        va_start(args, format); \
        int result = __stdio_common_##call; \
        va_end(args); \
        return result < 0 ? -1 : result; \
    }
#endif
#define TO_STDOUT(...) (char const *format, __VA_ARGS__)
#define TO_FILE(...) (FILE *file, char const *format, __VA_ARGS__)
#define TO_ARRAY(...) (char *text, char const *format, __VA_ARGS__)
#define TO_SIZED(...) (char *text, size_t size, char const *format, __VA_ARGS__)
#define TO_LIMITED(...) (char *text, size_t size, size_t limit, char const *format, __VA_ARGS__)
#define TO_WIDE_STDOUT(...) (wchar_t const *format, __VA_ARGS__)
#define TO_WIDE(...) (wchar_t *text, size_t size, wchar_t const *format, __VA_ARGS__)

/* The options are: standard rounding and legacy wide specifiers, then the termination. */
PAIR(printf, vprintf, TO_STDOUT, vfprintf(36, stdout, format, NULL, args))
PAIR(fprintf, vfprintf, TO_FILE, vfprintf(36, file, format, NULL, args))
PAIR(sprintf, vsprintf, TO_ARRAY, vsprintf(36 | 1, text, (size_t)-1, format, NULL, args))
PAIR(snprintf, vsnprintf, TO_SIZED, vsprintf(36 | 2, text, size, format, NULL, args))
PAIR(_snprintf, _vsnprintf, TO_SIZED, vsprintf(36 | 1, text, size, format, NULL, args))
PAIR(_scprintf, _vscprintf, TO_STDOUT, vsprintf(36 | 2, NULL, 0, format, NULL, args))
PAIR(sprintf_s, vsprintf_s, TO_SIZED, vsprintf_s(36, text, size, format, NULL, args))
PAIR(_snprintf_s, _vsnprintf_s, TO_LIMITED, vsnprintf_s(36, text, size, limit, format, NULL, args))
PAIR(_printf_p, _vprintf_p, TO_STDOUT, vfprintf_p(36, stdout, format, NULL, args))
PAIR(wprintf, vwprintf, TO_WIDE_STDOUT, vfwprintf(36, stdout, format, NULL, args))
PAIR(swprintf_s, vswprintf_s, TO_WIDE, vswprintf_s(36, text, size, format, NULL, args))
END_C
