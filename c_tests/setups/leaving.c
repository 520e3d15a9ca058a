/* A thread leaves a call at a random instruction, by asynchronous cancellation or by siglongjmp. The
 * stream must be unlocked and usable, and another thread must keep its lock. */
#define _GNU_SOURCE
#include "../check.h"
#include <pthread.h>
#include <sched.h>
#include <setjmp.h>
#include <signal.h>
#include <stdatomic.h>
#include <unistd.h>
#include <wchar.h>

enum { TRIES = 100 };
enum way { CANCEL, JUMP };
enum call { SHORT, LONG, UNBUFFERED, WIDE };
static FILE *file;
static enum call call;
static atomic_int has_started;
static sigjmp_buf way_out;

static void jump(int number) { siglongjmp(way_out, number); }

static int print(void) {
    if (call == WIDE) return fwprintf(file, L"%d %s\n", 1, "a");
    return call == LONG ? fprintf(file, "%.300f %9000d\n", 1e300, 1) : fprintf(file, "%d %s\n", 1, "a");
}

static void *keep_printing(void *unused) {
    if (sigsetjmp(way_out, 1)) return unused;
    pthread_setcanceltype(PTHREAD_CANCEL_ASYNCHRONOUS, NULL);
    for (has_started = 1;;) print();
}

static void start_and_stop(enum way way, int delay) {
    pthread_t thread;
    has_started = 0;
    pthread_create(&thread, NULL, keep_printing, NULL);
    while (!has_started) sched_yield();
    usleep(delay);
    way == JUMP ? pthread_kill(thread, SIGUSR1) : pthread_cancel(thread);
    pthread_join(thread, NULL);
}

/* A new thread could reuse the memory of the one that left, and pass for the owner. So the main
 * thread tries the lock. */
static int stays_usable(enum way way) {
    file = fopen("/dev/null", "w");
    setvbuf(file, NULL, call == UNBUFFERED ? _IONBF : _IOFBF, 0);
    int length = print();
    for (int i = 0; i < TRIES; i++) {
        start_and_stop(way, i);
        if (ftrylockfile(file)) return 0;
        funlockfile(file);
        if (print() != length) return 0;
    }
    return fclose(file) == 0;
}

static void *try_lock(void *unused) { return ftrylockfile(file) ? file : unused; }

static void a_waiter_leaves_the_lock_alone(void) {
    pthread_t thread;
    void *is_locked;
    flockfile(file = fopen("/dev/null", "w"));
    start_and_stop(JUMP, 10000);
    pthread_create(&thread, NULL, try_lock, NULL);
    CHECK(pthread_join(thread, &is_locked) == 0 && is_locked);
    funlockfile(file);
    fclose(file);
}

static void the_kind_of_cancellation_is_kept(void) {
    int kind;
    file = fopen("/dev/null", "w");
    pthread_setcanceltype(PTHREAD_CANCEL_ASYNCHRONOUS, NULL);
    print();
    CHECK(!pthread_setcanceltype(PTHREAD_CANCEL_DEFERRED, &kind) && kind == PTHREAD_CANCEL_ASYNCHRONOUS);
    fclose(file);
}

int main(int argc, char **argv) {
    require_library(argc, argv);
    signal(SIGUSR1, jump);
    for (call = SHORT; call <= WIDE; call++) {
        CHECK(stays_usable(CANCEL));
        CHECK(stays_usable(JUMP));
    }
    call = SHORT;
    a_waiter_leaves_the_lock_alone();
    the_kind_of_cancellation_is_kept();
    /* `exit` would wait for a stream that has stayed locked. */
    fflush(stdout);
    _exit(failures != 0);
}
