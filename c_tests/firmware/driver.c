/* Lists every call that the driver gets, in each buffering mode. The list must be the same with and
   without oxprintf, so these formats are ones that every C library prints alike. */
#define _GNU_SOURCE
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "../bare/machine.h"

static void note(char const *what, long number) {
    char digits[12] = {[11] = ' '}, *first = digits + 11;
    if (number <= 0) *--first = number ? '-' : '0';
    for (; number > 0; number /= 10) *--first = (char)('0' + number % 10);
    machine_write(what, strlen(what));
    machine_write(first, (size_t)(digits + sizeof digits - first));
}

/* The full newlib hands each piece of a format to the stream by itself. That shows on stderr, and with a string
   that is longer than the buffer. There, only what a driver gets if it takes all compares. */
#ifdef _UNBUF_STREAM_OPT
enum { SHOWS_PIECES = 1 };
#else
enum { SHOWS_PIECES };
#endif

static enum { TAKES_ALL, TAKES_SOME, RETURNS_ZERO, FAILS, DRIVERS } driver;
static char *stack_start;

/* A transfer that goes on after the call is safe unless its bytes are on the stack. A single byte is
   gone at once. */
static ssize_t send(int descriptor, void const *bytes, size_t count) {
    char here;
    int is_on_stack = (char const *)bytes > &here && (char const *)bytes < stack_start;
    if (descriptor != 2 || !SHOWS_PIECES)
        note(is_on_stack && count > 1 ? "\nfrom the stack to " : "\nto ", descriptor);
    machine_write(bytes, count);
    if (driver == TAKES_SOME && count > 20) return 20;
    return driver == FAILS ? -1 : driver == RETURNS_ZERO ? 0 : (ssize_t)count;
}

#ifdef __PICOLIBC__
#include <stdio-bufio.h>

static int put(char byte, FILE *file) { return (void)file, send(2, &byte, 1) < 0 ? _FDEV_ERR : 0; }

static char first_buffer[100];
static struct __file_bufio buffered =
    FDEV_SETUP_BUFIO(1, first_buffer, sizeof first_buffer, NULL, send, NULL, NULL, __SWR, __BLBF);
static FILE unbuffered = FDEV_SETUP_STREAM(put, NULL, NULL, _FDEV_SETUP_WRITE);
FILE *const stdin = &unbuffered, *const stdout = &buffered.xfile.cfile.file, *const stderr = &unbuffered;

/* STM32Cube defines this too, and picolibc never calls it. */
int _write(int descriptor, void const *bytes, size_t count) { return (int)send(descriptor + 10, bytes, count); }
#else
int _write(int descriptor, void const *bytes, size_t count) { return (int)send(descriptor, bytes, count); }
#endif

/* picolibc 1.8's `puts` goes on after a write has failed. */
#if __PICOLIBC_MINOR__ == 8 && __PICOLIBC_PATCHLEVEL__ == 0
enum { PUTS_GOES_ON = 1 };
#else
enum { PUTS_GOES_ON };
#endif

static int listed(FILE *file, char const *format, ...) {
    va_list args;
    va_start(args, format);
    int result = file == stdout ? vprintf(format, args) : vfprintf(file, format, args);
    va_end(args);
    return result;
}

/* C lets `puts` and `fputs` give any number for success. */
#define CALL(file, call) \
    do { \
        int result = (call); \
        note("\n" #call " gave ", strstr(#call, "puts") && result > 0 ? 0 : result); \
        note("error ", ferror(file) != 0); \
        clearerr(file); \
    } while (0)

static char const words[] = "A line that is longer than any small piece, and longer than a small buffer too, \
so that it shows where each part of the library cuts it on its way to the driver.";

static void print_to(FILE *file) {
    CALL(file, fprintf(file, "%s, %d\n", "a line of 47 bytes for each of the waits", 12345));
    CALL(file, fprintf(file, "no newline %d", 1));
    CALL(file, fputs(", then ", file));
    CALL(file, listed(file, "two\nlines %#x\nand a rest", 255));
    CALL(file, fflush(file));
    CALL(file, fprintf(file, "%.*s|%-150d|%c\n", SHOWS_PIECES && driver ? 60 : 120, words, 7, 0));
}

static void print_all(void) {
    CALL(stdout, printf("%s, %d\n", "a line of 47 bytes for each of the waits", 12345));
    CALL(stdout, printf("count %d", 1));
    CALL(stdout, putchar('.'));
    if (!SHOWS_PIECES || !driver) CALL(stderr, fprintf(stderr, "between %d\n", 2));
    CALL(stdout, (int)fwrite("abc", 1, 3, stdout));
    if (driver < RETURNS_ZERO || !PUTS_GOES_ON) {
        CALL(stdout, puts(" a short line"));
        CALL(stdout, puts(words));
    }
    CALL(stdout, printf("%s", ""));
    print_to(stdout);
}

static void print_in_each_mode(void) {
    static char buffer[256];
    for (int mode = 0; mode < 3; mode++) {
        for (size_t size = 64; size <= sizeof buffer; size *= 4) {
            note("\n\nmode ", mode);
            fflush(stdout);
            setvbuf(stdout, buffer, (int[]){_IOFBF, _IOLBF, _IONBF}[mode], size);
            print_all();
        }
    }
}

int main(void) {
    stack_start = __builtin_frame_address(0);
    print_all();
    CALL(stdout, printf("%2100d\n", 1));
    print_to(stderr);
#ifndef __PICOLIBC__
    print_to(fopen("log", "w"));
    CALL(stdout, dprintf(3, "%s %d\n", words, 1));
#endif
    for (driver = 0; driver < DRIVERS; driver++) {
        print_in_each_mode();
        if (driver == TAKES_ALL) CALL(stdout, printf("%2100d\n", 1));
    }
    machine_write("\nok \n", 5);
    return 0;
}
