/* With the feature no-streams, the names that <stdio.h> gives lead back to the program's own streams. */
#include "bridge.h"

extern FILE *const stdout, *const stderr;
size_t fwrite(void const *items, size_t size, size_t count, FILE *file);
int fputs(char const *text, FILE *file);
int fputc(int character, FILE *file);
int fflush(FILE *file);

FILE *ox_stream(int number) { return number == 1 ? stdout : stderr; }
FILE *ox_known_stream(FILE *file) { return file; }

int ox_vfprintf(FILE *file, char const *format, va_list args) {
    return __ox_vfprintf(file, format, args);
}

size_t ox_fwrite(void const *items, size_t size, size_t count, FILE *file) {
    return fwrite(items, size, count, file);
}

int ox_fputs(char const *text, FILE *file) { return fputs(text, file); }
int ox_fputc(int character, FILE *file) { return fputc(character, file); }
int ox_fflush(FILE *file) { return fflush(file); }
