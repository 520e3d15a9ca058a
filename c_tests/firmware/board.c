/* Retargets the C library: newlib with `_write_r`, or `_write` if BY_WRITE, and picolibc with `stdout`. */
#include "board.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "../bare/machine.h"

static char sent[4][1024];
static size_t lengths[4];
static int failed;
void (*board_after_write)(void);

void board_send(int descriptor, char const *bytes, size_t count) {
    while (count-- && lengths[descriptor] < sizeof *sent) sent[descriptor][lengths[descriptor]++] = *bytes++;
    if (board_after_write) board_after_write();
}

int board_holds(int descriptor, char const *expected) {
    size_t length = strlen(expected);
    if (length != lengths[descriptor] || memcmp(sent[descriptor], expected, length)) return 0;
    return lengths[descriptor] = 0, 1;
}

int board_sent(int descriptor, char const *expected) {
    if (board_holds(descriptor, expected)) return 1;
    machine_write(sent[descriptor], lengths[descriptor]);
    return lengths[descriptor] = 0;
}

void check(int holds, char const *what) {
    machine_write(holds ? "ok " : "NO ", 3);
    machine_write(what, strlen(what));
    failed += !holds;
}

int failures(void) { return failed; }

/* Like a driver with a small queue, it takes only a part. */
__attribute__((unused)) static int take(int descriptor, char const *bytes, size_t count) {
    if (descriptor < 1 || descriptor > 3) return -1;
    if (count > 20) count = 20;
    board_send(descriptor, bytes, count);
    return (int)count;
}

#if defined(BY_WRITE)
__attribute__((used))
int _write(int descriptor, char const *bytes, int count) { return take(descriptor, bytes, (size_t)count); }
#elif !defined(__PICOLIBC__)
__attribute__((used))
_ssize_t _write_r(struct _reent *reent, int descriptor, void const *bytes, size_t count) {
    int taken = take(descriptor, bytes, count);
    /* Stubs do this without a test for null. */
    if (taken < 0) __errno_r(reent) = 9;
#ifdef _REENT_THREAD_LOCAL
    (void)reent;
#else
    if (!reent) return -1;
#endif
    return taken;
}
#endif

#ifdef __PICOLIBC__
static int put(char byte, FILE *file) { return board_send(file == stdout ? 1 : 2, &byte, 1), 0; }

static FILE files[] = {FDEV_SETUP_STREAM(put, NULL, NULL, _FDEV_SETUP_WRITE),
                       FDEV_SETUP_STREAM(put, NULL, NULL, _FDEV_SETUP_WRITE)};
__attribute__((used)) FILE *const stdout = &files[0], *const stderr = &files[1];
int write(int descriptor, char const *bytes, size_t count) { return take(descriptor, bytes, count); }
#endif
