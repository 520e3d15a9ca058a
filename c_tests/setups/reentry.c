/* A signal handler uses the stream that is being printed to: it prints, reopens, flushes or jumps. */
#define _GNU_SOURCE
#include "../check.h"
#include <setjmp.h>
#include <signal.h>
#include <stdio_ext.h>
#include <sys/mman.h>
#include <sys/time.h>
#include <unistd.h>

enum { SIGNALS = 3000 };
static FILE *file;
static char *page;
static size_t page_size;
static sig_atomic_t volatile count;

static void print_too(int signal) {
    count++;
    fprintf(file, "<%d %*s>", signal, count % 7 ? 5 : count % 5000, "handler");
    if (count % 16 == 0) fflush(file);
}

static void stays_in_the_buffer(int mode) {
    file = fopen("/dev/null", "w");
    setvbuf(file, page, mode, page_size);
    /* glibc's own lock is not safe to take in a handler. */
    __fsetlocking(file, FSETLOCKING_BYCALLER);
    count = 0;
    signal(SIGALRM, print_too);
    setitimer(ITIMER_REAL, &(struct itimerval){{0, 100}, {0, 100}}, NULL);
    int is_counted = 1;
    for (int i = 0; count < SIGNALS; i++)
        is_counted &= fprintf(file, "%s %*x %c", "word", 8 + i % 300, i, i % 64 ? ' ' : '\n') == 15 + i % 300;
    setitimer(ITIMER_REAL, &(struct itimerval){{0, 0}, {0, 0}}, NULL);
    CHECK(is_counted && fclose(file) == 0);
}

static void (*in_handler)(void);

static void on_fault(int signal) {
    (void)signal;
    mprotect(page, page_size, PROT_READ | PROT_WRITE);
    in_handler();
}

/* The next use of the page runs `action`, and so at a known point of a call. */
static void arm(void (*action)(void)) {
    in_handler = action;
    mprotect(page, page_size, PROT_NONE);
    signal(SIGSEGV, on_fault);
}

static char *contents(void) {
    static char text[400];
    fflush(file);
    text[pread(fileno(file), text, sizeof text - 1, 0)] = 0;
    return text;
}

static void print_a_word(void) { fprintf(file, "[%s]", "handler"); }

static void keeps_both_texts(int mode, int is_flushed) {
    setvbuf(file = tmpfile(), NULL, mode, 0);
    fprintf(file, "%d ", 1);
    if (is_flushed) fflush(file);
    strcpy(page, "second");
    arm(print_a_word);
    CHECK(fprintf(file, "%s %s.", "first", page) == 13);
    char *text = contents(), *word = strstr(text, "[handler]");
    if (word) memmove(word, word + 9, strlen(word + 9) + 1);
    CHECK_TEXT(word ? text : NULL, "1 first second.");
    fclose(file);
}

static char name[] = "/tmp/oxprintf-XXXXXX", *old_buffer;

static void reopen(void) {
    if (!freopen(name, "w+", file)) _exit(2);
    memset(old_buffer, '$', page_size);
}

static void leaves_an_old_buffer_alone(void) {
    close(mkstemp(name));
    setvbuf(file = fopen("/dev/null", "w"), old_buffer = calloc(page_size + 1, 1), _IOFBF, page_size);
    fprintf(file, "%d", 1), fflush(file);
    arm(reopen);
    CHECK(fprintf(file, "%s and %s", page, "third") == 16 && strspn(old_buffer, "$") == page_size);
    CHECK_TEXT(contents(), "second and third");
    fclose(file), unlink(name), free(old_buffer);
}

static sigjmp_buf way_out;
static void jump(void) { siglongjmp(way_out, 1); }

/* The stream's buffer runs on into the page, so the signal comes in the middle of a copy. */
static void shows_only_printed_bytes(int mode) {
    char *buffer = page - 20;
    mprotect(page - page_size, page_size, PROT_READ | PROT_WRITE);
    memset(buffer, '$', 1000);
    setvbuf(file = tmpfile(), buffer, mode, 1000);
    fputc('<', file);
    arm(jump);
    if (!sigsetjmp(way_out, 1)) fprintf(file, "%s has %d bytes, and so crosses", "this text", 42), _exit(2);
    char const *text = contents();
    CHECK(!strncmp(text, "<this text has 42 bytes, and so crosses", strlen(text)) && *text);
    fclose(file);
}

static void touches_only_its_own_bytes(void) {
    memset(page, '$', page_size);
    setvbuf(file = fopen("/dev/null", "w"), page, _IOFBF, page_size);
    fputc('<', file);
    CHECK(fprintf(file, "%.2s %d", "a secret", 1) == 4 && !memcmp(page, "<a  1", 5));
    page[page_size - 1] = 0;
    CHECK(strspn(page + 5, "$") == page_size - 6);
    fclose(file);
}

int main(int argc, char **argv) {
    require_library(argc, argv);
    page_size = sysconf(_SC_PAGESIZE);
    page = (char *)mmap(NULL, 3 * page_size, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0) + page_size;
    mprotect(page, page_size, PROT_READ | PROT_WRITE);
    /* glibc's own printf does not always survive so many signals. */
    if (is_oxprintf()) stays_in_the_buffer(_IOFBF), stays_in_the_buffer(_IOLBF);
    for (int i = 0; i < 6; i++) keeps_both_texts((int[]){_IOFBF, _IOLBF, _IONBF}[i / 2], i % 2);
    leaves_an_old_buffer_alone();
    touches_only_its_own_bytes();
    shows_only_printed_bytes(_IOFBF);
    shows_only_printed_bytes(_IOLBF);
    return failures != 0;
}
