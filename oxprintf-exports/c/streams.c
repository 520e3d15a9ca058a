/* stdout and stderr, whose text goes to `set_output`, and what compilers make of a simple `fprintf`. */
#include "bridge.h"

#if defined __wasm__
/* It is as large as wasi-libc's, whose `setvbuf` a program may call on it. */
enum { FILE_WORDS = 32 };
#else
/* In some headers `ferror` and `clearerr` are macros, which find room for their flags here. */
enum { FILE_WORDS = 4 };
#endif

/* Only the address of each means anything. */
static struct ox_file { size_t room[FILE_WORDS]; } own_stdout, own_stderr;

/* They are not constants, since gcc would take even a weak one at its word. */
WEAK FILE *stdout = &own_stdout;
WEAK FILE *stderr = &own_stderr;

FILE *ox_stream(int number) { return number == 1 ? &own_stdout : &own_stderr; }

#if !defined __wasm__
/* The start of newlib's `struct _reent`. In its <stdio.h>, `stderr` is `_impure_ptr->_stderr`. */
struct reent {
    int error;
    FILE *in, *out, *err;
};

WEAK struct reent const *_impure_ptr = &(struct reent const){0, NULL, &own_stdout, &own_stderr};

/* newlib's own code needs the whole structure. If it is linked, these names take the true `_impure_ptr`
   out of it, in older and in newer releases. Nothing refers to them, so they may stay undefined. */
__asm__(".globl _global_impure_ptr, _impure_data");

/* An older newlib-nano starts with these as its streams. They are null unless its stdio is linked. */
WEAK extern FILE __sf_fake_stdout __attribute__((alias("own_stdout")));
WEAK extern FILE __sf_fake_stderr __attribute__((alias("own_stderr")));
#endif

/* Our stream for the one that a C library's header calls stdout or stderr. */
FILE *ox_known_stream(FILE *file) {
#if !defined __wasm__
    if (file == _impure_ptr->out) return &own_stdout;
    if (file == _impure_ptr->err) return &own_stderr;
#endif
    return file == stdout ? &own_stdout : file == stderr ? &own_stderr : file;
}

/* The stream as Rust takes it: 1, 2, or null for one that we cannot write to. */
static FILE *number_of(FILE *file) {
    /* On wasm our <stdio.h> gives our own streams. A look at wasi-libc's would need the imports of WASI. */
#if !defined __wasm__
    file = ox_known_stream(file);
#endif
    return (FILE *)(size_t)(file == &own_stdout ? 1 : file == &own_stderr ? 2 : 0);
}

int ox_vfprintf(FILE *file, char const *format, va_list args) {
    return __ox_vfprintf(number_of(file), format, args);
}

size_t ox_fwrite(void const *items, size_t size, size_t count, FILE *file) {
    return __ox_fwrite(items, size, count, number_of(file));
}

int ox_fputs(char const *text, FILE *file) {
    if (!text) return EOF;
    size_t length = 0;
    while (text[length]) length++;
    return ox_fwrite(text, 1, length, file) == length ? 0 : EOF;
}

int ox_fputc(int character, FILE *file) {
    unsigned char byte = (unsigned char)character;
    return ox_fwrite(&byte, 1, 1, file) ? byte : EOF;
}

/* Nothing is buffered. A C library's own file is, so that must not seem to succeed. */
int ox_fflush(FILE *file) { return !file || number_of(file) ? 0 : EOF; }

WEAK size_t fwrite(void const *items, size_t size, size_t count, FILE *file) {
    return ox_fwrite(items, size, count, ox_known_stream(file));
}

WEAK int fputs(char const *text, FILE *file) { return ox_fputs(text, ox_known_stream(file)); }
WEAK int fputc(int character, FILE *file) { return ox_fputc(character, ox_known_stream(file)); }
WEAK int putc(int character, FILE *file) { return ox_fputc(character, ox_known_stream(file)); }
WEAK int fflush(FILE *file) { return ox_fflush(ox_known_stream(file)); }
