/* snprintf before any constructor, inside malloc, in a signal handler and after fork. */
#define _GNU_SOURCE
#include "../check.h"
#include <float.h>
#include <locale.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

static int formats_rightly(void) {
    char text[64];
    return snprintf(text, sizeof text, "%d %s %.2f %Lg", -1, "a", 0.125, 2.5L) == 13 &&
           !strcmp(text, "-1 a 0.12 2.5");
}

static int was_right_early;
static void before_constructors(void) { was_right_early = formats_rightly(); }
__attribute__((used, section(".preinit_array"))) static void (*const early)(void) =
    before_constructors;

void *__libc_malloc(size_t);
static atomic_int allocations, wrong;
static int formats_in_malloc;

void *malloc(size_t size) {
    allocations++;
    if (formats_in_malloc) wrong += !formats_rightly();
    return __libc_malloc(size);
}

static atomic_int signals, stop;

#ifdef __i386__
/* QEMU 7.2 enters a handler with a misaligned stack. */
__attribute__((force_align_arg_pointer))
#endif
static void on_signal(int number) {
    (void)number;
    wrong += !formats_rightly();
    signals++;
}

static void *keep_formatting(void *unused) {
    while (!stop) wrong += !formats_rightly();
    return unused;
}

/* glibc does use the heap for these, so only a failure adds to the report. */
static void no_conversion_allocates(void) {
    static char text[20000];
    int count;
    setlocale(LC_CTYPE, "C.UTF-8");
    int before = allocations;
    errno = 12345;
    snprintf(text, sizeof text, opaque("%1$.9000f %2$Lf %3$ls %m %#m %4$'I9000d%5$n"), 1e300,
             LDBL_MAX, L"\u20ac", 1, &count);
    if (allocations != before || !strstr(text, " \xe2\x82\xac Unknown error 12345 "))
        check(0, "no conversion allocates");
}

int main(int argc, char **argv) {
    require_library(argc, argv);
    CHECK(was_right_early);
    if (is_oxprintf()) no_conversion_allocates();

    formats_in_malloc = 1;
    void *volatile block = malloc(10);
    free(block);
    formats_in_malloc = 0;
    CHECK(allocations > 0 && wrong == 0);

    signal(SIGALRM, on_signal);
    setitimer(ITIMER_REAL, &(struct itimerval){{0, 2000}, {0, 2000}}, NULL);
    while (signals < 50) wrong += !formats_rightly();
    setitimer(ITIMER_REAL, &(struct itimerval){{0, 0}, {0, 0}}, NULL);
    CHECK(wrong == 0);

    pthread_t thread;
    int bad_children = 0, status;
    fflush(stdout);
    pthread_create(&thread, NULL, keep_formatting, NULL);
    for (int i = 0; i < 10; i++) {
        if (fork() == 0) _exit(!formats_rightly());
        bad_children += wait(&status) < 0 || status != 0;
    }
    stop = 1;
    pthread_join(thread, NULL);
    CHECK(bad_children == 0 && wrong == 0);
    return failures != 0;
}
