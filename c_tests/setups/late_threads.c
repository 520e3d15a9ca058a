/* A program without libpthread that loads it later, and cancels a thread that waits in fprintf. */
#define _GNU_SOURCE
#include "../check.h"
#include <dlfcn.h>
#include <sys/types.h>
#include <unistd.h>

static int started[2], silent[2];

static ssize_t wait_in_write(void *cookie, char const *bytes, size_t length) {
    (void)cookie;
    char byte;
    return write(started[1], bytes, 1) == 1 && read(silent[0], &byte, 1) == 1 ? (ssize_t)length : 0;
}

static void *print_and_wait(void *file) {
    fprintf(file, "%d", 1);
    return NULL;
}

int main(int argc, char **argv) {
    require_library(argc, argv);
    alarm(60);
    void *library = dlopen("libpthread.so.0", RTLD_NOW);
    int (*create)(pthread_t *, void *, void *(*)(void *), void *) = dlsym(library, "pthread_create");
    int (*cancel)(pthread_t) = dlsym(library, "pthread_cancel");
    int (*join)(pthread_t, void **) = dlsym(library, "pthread_join");
    FILE *file = fopencookie(NULL, "w", (cookie_io_functions_t){.write = wait_in_write});
    setvbuf(file, NULL, _IONBF, 0);
    pthread_t thread;
    char byte;
    CHECK(pipe(started) == 0 && pipe(silent) == 0);
    CHECK(create(&thread, NULL, print_and_wait, file) == 0 && read(started[0], &byte, 1) == 1);
    CHECK(cancel(thread) == 0 && join(thread, NULL) == 0);
    CHECK(ftrylockfile(file) == 0);
    return failures != 0;
}
