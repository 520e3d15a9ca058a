/* Threads that a second C library starts, under dlmopen, print to a stream of the first one.
   With COPIES_R_DEBUG the program has its own copy of the loader's `_r_debug`. */
#define _GNU_SOURCE
#include "../check.h"
#include "../glibc/version.h"
#include <dlfcn.h>
#include <link.h>
#include <pthread.h>

enum { THREADS = 4, LINES = 100000 };
static FILE *file;

static void *print_lines(void *unused) {
    for (int i = 0; i < LINES; i++) fprintf(file, "%s %9d\n", "line", i);
    return unused;
}

int main(int argc, char **argv) {
    require_library(argc, argv);
    file = tmpfile();
    print_lines(NULL);
    void *other = dlmopen(LM_ID_NEWLM, "libpthread.so.0", RTLD_NOW);
    int (*create)(pthread_t *, void *, void *(*)(void *), void *) = dlsym(other, "pthread_create");
    int (*join)(pthread_t, void **) = dlsym(other, "pthread_join");
    CHECK(other && create && join);
    pthread_t threads[THREADS];
#ifdef COPIES_R_DEBUG
    CHECK(_r_debug.r_version > 0);
#endif
    /* From 2.37 glibc's own lock does not hold such threads, so there they take turns. */
    int at_once = glibc_minor() < 37;
    for (int i = 0; i < THREADS; i++) {
        CHECK(create(threads + i, NULL, print_lines, NULL) == 0);
        if (!at_once) join(threads[i], NULL);
    }
    print_lines(NULL);
    for (int i = 0; i < THREADS && at_once; i++) join(threads[i], NULL);
    CHECK(ftell(file) == 15L * LINES * (THREADS + 2));
    return failures != 0;
}
