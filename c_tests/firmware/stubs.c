/* The system calls that newlib's streams and heap need. */
#include <stdio.h>

#ifndef __PICOLIBC__
void *_sbrk(ptrdiff_t more) {
    static _Alignas(4096) char heap[65536];
    static size_t used;
    if (used + (size_t)more > sizeof heap) return (void *)-1;
    used += (size_t)more;
    return heap + used - more;
}

int _open(void) { return 3; }
int _close(void) { return 0; }
int _lseek(void) { return 0; }
int _read(void) { return 0; }
int _fstat(void) { return -1; }
int _stat(void) { return -1; }
int _isatty(void) { return 0; }
int _getpid(void) { return 1; }
int _kill(void) { return -1; }
void _exit(int status) { (void)status, __builtin_trap(); }
#endif
