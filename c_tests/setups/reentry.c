/* A signal handler prints to the stream that is being printed to. */
#define _GNU_SOURCE
#include "../check.h"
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

static void print_and_allow_reading(int signal) {
    (void)signal;
    fprintf(file, "[%s]", "handler");
    mprotect(page, page_size, PROT_READ);
}

/* Reading the second string raises the signal, at a known point of the call. */
static void keeps_both_texts(void) {
    char text[400] = "";
    file = tmpfile();
    fprintf(file, "%300s", "");
    strcpy(page, "second");
    mprotect(page, page_size, PROT_NONE);
    signal(SIGSEGV, print_and_allow_reading);
    CHECK(fprintf(file, "%s %s.", "first", page) == 13);
    fseek(file, 300, SEEK_SET);
    CHECK_TEXT(fgets(text, sizeof text, file), "[handler]first second.");
    fclose(file);
}

int main(int argc, char **argv) {
    require_library(argc, argv);
    page_size = sysconf(_SC_PAGESIZE);
    page = (char *)mmap(NULL, 3 * page_size, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0) + page_size;
    mprotect(page, page_size, PROT_READ | PROT_WRITE);
    stays_in_the_buffer(_IOFBF);
    stays_in_the_buffer(_IOLBF);
    keeps_both_texts();
    return failures != 0;
}
