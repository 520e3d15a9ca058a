/* Retargets the C library: with BY_WRITE, with BY_WRITE_R, or with picolibc's BY_STDOUT. */
#include "board.h"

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

int board_sent(int descriptor, char const *expected) {
    size_t length = lengths[descriptor];
    lengths[descriptor] = 0;
    if (length == strlen(expected) && !memcmp(sent[descriptor], expected, length)) return 1;
    machine_write(sent[descriptor], length);
    return 0;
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
int _write(int descriptor, char const *bytes, int count) { return take(descriptor, bytes, (size_t)count); }
#elif defined(BY_WRITE_R)
_ssize_t _write_r(struct _reent *reent, int descriptor, void const *bytes, size_t count) {
    int taken = take(descriptor, bytes, count);
    /* Stubs do this without a test for null. */
    if (taken < 0 || !reent) reent->_errno = 9;
    return reent ? taken : -1;
}
#elif defined(BY_STDOUT)
static int put(char byte, FILE *file) { return board_send(file == stdout ? 1 : 2, &byte, 1), 0; }

static FILE files[] = {FDEV_SETUP_STREAM(put, NULL, NULL, _FDEV_SETUP_WRITE),
                       FDEV_SETUP_STREAM(put, NULL, NULL, _FDEV_SETUP_WRITE)};
FILE *const stdout = &files[0], *const stderr = &files[1];
int write(int descriptor, char const *bytes, size_t count) { return take(descriptor, bytes, count); }
#endif
