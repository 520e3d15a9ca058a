/* A text of any length takes no more stack and no more writes than it does on glibc. */
#define _GNU_SOURCE
#include "../check.h"
#include "signal_stack.h"
#include <dlfcn.h>
#include <oxprintf.h>
#include <pthread.h>
#include <sys/socket.h>
#include <unistd.h>

enum { LONGEST = 20000, DESCRIPTOR = -1 };
static char letters[LONGEST + 1], lines[LONGEST + 1];
static int (*function)();
static int ends[2], shape, length, result;
static FILE *file;

static void print(int number) {
    (void)number;
    void *to = file ? file : (void *)(long)ends[0];
    char const *word = letters + LONGEST - length;
    if (shape == 0) result = function(to, "[%d] %s\n", 1, word);
    if (shape == 1) result = function(to, "%*d\n", length, 1);
    if (shape == 2) result = function(to, lines + LONGEST - length);
    if (shape == 3) result = function(to, "%.*s,%.*s,%s", length / 3, word, length / 3, word, word);
    if (shape == 4) result = function(to, "%.105s%.105s%.105s%.105s%.105s%.105s", word, word, word, word, word, word);
}

struct cost {
    int stack, writes, result;
    unsigned hash;
};

/* Each write is one packet. `depth` makes the call twice. */
static struct cost measure(void *library, int mode) {
    static char packet[4 * LONGEST];
    function = dlsym(library, mode == DESCRIPTOR ? "dprintf" : "fprintf");
    file = mode == DESCRIPTOR ? NULL : fdopen(dup(ends[0]), "w");
    if (file) setvbuf(file, NULL, mode, 0);
    struct cost cost = {.stack = depth(print)};
    cost.result = result;
    if (file) fclose(file);
    for (ssize_t size; (size = recv(ends[1], packet, sizeof packet, MSG_DONTWAIT)) > 0; cost.writes++)
        for (ssize_t i = 0; i < size; i++) cost.hash = cost.hash * 31 + packet[i];
    return cost;
}

static void compare(char const *situation, int mode) {
    static int const lengths[] = {20, 150, 300, 513, 600, 1500, 2049, 4090, 5000, 8187, 8192, 9000};
    void *glibc = dlopen("libc.so.6", RTLD_NOW);
    int all_fit = dlsym(glibc, "fprintf") != dlsym(RTLD_DEFAULT, "fprintf");
    for (shape = 0; shape < 5; shape++) {
        for (size_t i = 0; i <= COUNT(lengths); i++) {
            /* The socket could not hold the many packets of a longer text. */
            length = i < COUNT(lengths) ? lengths[i] : mode == DESCRIPTOR || mode == _IOFBF ? LONGEST : 0;
            if (shape >= 2 && mode != DESCRIPTOR && mode != _IOFBF && length > 5000) continue;
            struct cost theirs = measure(glibc, mode), ours = measure(RTLD_DEFAULT, mode);
            /* A buffered stream is level with glibc's, give or take a frame. */
            int slack = SPARE_STACK + (mode == _IOFBF || mode == _IOLBF ? 128 : 0);
            int fits = ours.result == theirs.result && ours.result >= 0 && ours.hash == theirs.hash &&
                       ours.stack <= theirs.stack + slack && ours.writes <= theirs.writes;
            if (!fits)
                fprintf(stderr, "%s, shape %d, %d bytes: stack %d and %d writes; on glibc %d and %d\n",
                        situation, shape, length, ours.stack, ours.writes, theirs.stack, theirs.writes);
            all_fit &= fits;
        }
    }
    check(all_fit, situation);
}

static void compare_all(void) {
    compare("a descriptor", DESCRIPTOR);
    compare("unbuffered", _IONBF);
    compare("line-buffered", _IOLBF);
    compare("buffered", _IOFBF);
}

/* The portable face makes the same promise on every glibc. */
static void the_portable_face_writes_once(void) {
    setvbuf(file = fdopen(dup(ends[0]), "w"), NULL, _IONBF, 0);
    CHECK(ox_dprintf(ends[0], "%.2000s%2096d", letters, 1) == 4096 && recv(ends[1], NULL, 0, MSG_TRUNC) == 4096);
    CHECK(ox_fprintf(file, "%.600s%d", letters, 1) == 601 && recv(ends[1], NULL, 0, MSG_TRUNC) == 601);
    fclose(file);
}

static void *return_at_once(void *unused) { return unused; }

int main(int argc, char **argv) {
    require_library(argc, argv);
    for (int i = 0; i < LONGEST; i++) letters[i] = 'a' + i % 23, lines[i] = i % 70 ? letters[i] : '\n';
    CHECK(socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_NONBLOCK, 0, ends) == 0);
    the_portable_face_writes_once();
    compare_all();
    pthread_t thread;
    CHECK(!pthread_create(&thread, NULL, return_at_once, NULL) && !pthread_join(thread, NULL));
    compare_all();
    return failures != 0;
}
