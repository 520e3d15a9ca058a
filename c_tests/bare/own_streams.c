/* The streams of a Rust program with the feature no-streams. in_rust.c has the checks. */
#include <stdbool.h>
#include <stddef.h>

typedef struct file FILE;
bool record(bool is_error, char const *bytes, size_t length);

FILE *const stdout = (FILE *)16, *const stderr = (FILE *)32;

/* It puts a mark before each chunk. */
size_t fwrite(void const *items, size_t size, size_t count, FILE *file) {
    return record(file == stderr, "*", 1) && record(file == stderr, items, size * count) ? count : 0;
}

int fputc(int character, FILE *file) { return character + !file; }
int fputs(char const *text, FILE *file) { return !text + !file; }
