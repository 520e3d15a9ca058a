/* A thread leaves a call: by asynchronous cancellation at a random instruction, or by siglongjmp. The
 * stream must be unlocked and usable, and another thread must keep its lock. */
#define _GNU_SOURCE
#include "../check.h"
#include <pthread.h>
#include <sched.h>
#include <setjmp.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/mman.h>
#include <unistd.h>
#include <wchar.h>

enum { TRIES = 100 };
enum call { SHORT, LONG, UNBUFFERED, WIDE };
static FILE *file;
static enum call call;
static char const *word = "a";
static atomic_int has_started;
static sigjmp_buf way_out;

static void jump(int number) { siglongjmp(way_out, number); }

static int print(void) {
    if (call == WIDE) return fwprintf(file, L"%d %s\n", 1, word);
    return call == LONG ? fprintf(file, "%.300f %9000d %s\n", 1e300, 1, word) : fprintf(file, "%d %s\n", 1, word);
}

static void *keep_printing(void *unused) {
    if (sigsetjmp(way_out, 1)) return unused;
    pthread_setcanceltype(PTHREAD_CANCEL_ASYNCHRONOUS, NULL);
    for (has_started = 1;;) print();
}

static pthread_t start(int delay) {
    pthread_t thread;
    has_started = 0;
    pthread_create(&thread, NULL, keep_printing, NULL);
    while (!has_started) sched_yield();
    usleep(delay);
    return thread;
}

static void cancel_at_random(int try) {
    pthread_t thread = start(try);
    pthread_cancel(thread), pthread_join(thread, NULL);
}

/* A jump out of glibc's own locking may leave the lock taken, so this one comes at a known point. */
static void jump_from_a_fault(int try) {
    (void)try;
    word = mmap(NULL, 1, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    pthread_join(start(0), NULL);
    word = "a";
}

/* A new thread could reuse the memory of the one that left, and pass for the owner. So the main
 * thread tries the lock. */
static int stays_usable(void (*leave)(int)) {
    file = fopen("/dev/null", "w");
    setvbuf(file, NULL, call == UNBUFFERED ? _IONBF : _IOFBF, 0);
    int length = print();
    for (int i = 0; i < TRIES; i++) {
        leave(i);
        if (ftrylockfile(file)) return 0;
        funlockfile(file);
        if (print() != length) return 0;
    }
    return fclose(file) == 0;
}

static void *try_lock(void *unused) { return ftrylockfile(file) ? file : unused; }

static void a_waiter_leaves_the_lock_alone(void) {
    void *is_locked;
    pthread_t thread = start(10000);
    pthread_kill(thread, SIGUSR1), pthread_join(thread, NULL);
    pthread_create(&thread, NULL, try_lock, NULL);
    CHECK(pthread_join(thread, &is_locked) == 0 && is_locked);
}

static void others_keep_their_lock(void) {
    flockfile(file = fopen("/dev/null", "w"));
    a_waiter_leaves_the_lock_alone();
    funlockfile(file);
    /* This is the lock of a thread that is paused in flockfile, before it has signed as the owner. */
    atomic_int *first_word = (atomic_int *)file->_lock;
    *first_word = 1;
    a_waiter_leaves_the_lock_alone();
    *first_word = 0;
    CHECK(ftrylockfile(file) == 0);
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
    signal(SIGUSR1, jump), signal(SIGSEGV, jump);
    for (call = SHORT; call <= WIDE; call++) {
        CHECK(stays_usable(cancel_at_random));
        CHECK(stays_usable(jump_from_a_fault));
    }
    call = SHORT;
    others_keep_their_lock();
    the_kind_of_cancellation_is_kept();
    /* `exit` would wait for a stream that has stayed locked. */
    fflush(stdout);
    _exit(failures != 0);
}
