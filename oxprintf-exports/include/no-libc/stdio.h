/*
 * <stdio.h> for the C code in a Rust program with no C library. SPDX-License-Identifier: MIT OR Apache-2.0
 *
 * It leads the printing functions to oxprintf, even if another crate defines the standard names. If the
 * compiler has another <stdio.h>, that declares all else.
 */
#pragma GCC system_header

#ifndef OXPRINTF_STDIO_H
#define OXPRINTF_STDIO_H

#if __has_include_next(<stdio.h>)
#include_next <stdio.h>
#endif
#include <stdarg.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

#if !__has_include_next(<stdio.h>)
typedef struct ox_file FILE;
#define EOF (-1)

#define OX_PRINTF_(format, first) __attribute__((__format__(__printf__, format, first)))
int printf(char const *, ...) OX_PRINTF_(1, 2);
int fprintf(FILE *, char const *, ...) OX_PRINTF_(2, 3);
int sprintf(char *, char const *, ...) OX_PRINTF_(2, 3);
int snprintf(char *, size_t, char const *, ...) OX_PRINTF_(3, 4);
int vprintf(char const *, va_list) OX_PRINTF_(1, 0);
int vfprintf(FILE *, char const *, va_list) OX_PRINTF_(2, 0);
int vsprintf(char *, char const *, va_list) OX_PRINTF_(2, 0);
int vsnprintf(char *, size_t, char const *, va_list) OX_PRINTF_(3, 0);
int puts(char const *);
int putchar(int);
int fputs(char const *, FILE *);
int fputc(int, FILE *);
int putc(int, FILE *);
size_t fwrite(void const *, size_t, size_t, FILE *);
int fflush(FILE *);
#endif

/* A microcontroller's C library keeps its own two streams. Those of wasi-libc would need WASI. */
#if defined(__wasm__) || !__has_include_next(<stdio.h>)
FILE *ox_stream(int number);
#undef stdout
#undef stderr
#define stdout (ox_stream(1))
#define stderr (ox_stream(2))
#endif

#define OX_LEAD_(name, ours) extern __typeof__(name) name __asm__(#ours)
OX_LEAD_(printf, ox_printf);
OX_LEAD_(fprintf, ox_fprintf);
OX_LEAD_(sprintf, ox_sprintf);
OX_LEAD_(snprintf, ox_snprintf);
OX_LEAD_(vprintf, ox_vprintf);
OX_LEAD_(vfprintf, ox_vfprintf);
OX_LEAD_(vsprintf, ox_vsprintf);
OX_LEAD_(vsnprintf, ox_vsnprintf);
OX_LEAD_(puts, ox_puts);
OX_LEAD_(putchar, ox_putchar);
OX_LEAD_(fputs, ox_fputs);
OX_LEAD_(fputc, ox_fputc);
OX_LEAD_(putc, ox_fputc);
OX_LEAD_(fwrite, ox_fwrite);
OX_LEAD_(fflush, ox_fflush);

#ifdef __cplusplus
}
#endif
#endif
