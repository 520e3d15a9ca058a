/* The standard names of a Rust program with no C library. Stable Rust cannot make a name weak. */
#include "bridge.h"

WEAK int vprintf(char const *format, va_list args) { return ox_vprintf(format, args); }

WEAK int vfprintf(FILE *file, char const *format, va_list args) {
    return ox_vfprintf(ox_known_stream(file), format, args);
}

WEAK int vsprintf(char *buffer, char const *format, va_list args) {
    return ox_vsprintf(buffer, format, args);
}

WEAK int vsnprintf(char *buffer, size_t size, char const *format, va_list args) {
    return ox_vsnprintf(buffer, size, format, args);
}

WEAK int printf(char const *format, ...) WITH_LIST(ox_vprintf(format, args))

WEAK int fprintf(FILE *file, char const *format, ...)
    WITH_LIST(ox_vfprintf(ox_known_stream(file), format, args))

WEAK int sprintf(char *buffer, char const *format, ...) WITH_LIST(ox_vsprintf(buffer, format, args))

WEAK int snprintf(char *buffer, size_t size, char const *format, ...)
    WITH_LIST(ox_vsnprintf(buffer, size, format, args))

int ox_fprintf(FILE *file, char const *format, ...) WITH_LIST(ox_vfprintf(file, format, args))

/* newlib's `assert` calls this. newlib's own would bring its `fprintf` along, in the place of ours. */
WEAK int fiprintf(FILE *file, char const *format, ...)
    WITH_LIST(ox_vfprintf(ox_known_stream(file), format, args))

/* What compilers make of a simple `printf`. */
WEAK int puts(char const *text) { return ox_puts(text); }
WEAK int putchar(int character) { return ox_putchar(character); }
