/* The system calls that newlib's streams and heap need. */
#include <stdio.h>

#ifndef __PICOLIBC__
#include <sys/stat.h>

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
int _fstat(int descriptor, struct stat *status) { return *status = (struct stat){.st_mode = S_IFCHR}, -(descriptor > 2); }
int _stat(void) { return -1; }
int _isatty(void) { return 1; }
int _getpid(void) { return 1; }
int _kill(void) { return -1; }
#ifdef _REENT_THREAD_LOCAL
__attribute__((naked)) void __aeabi_read_tp(void) { __asm__("ldr r0, =thread_start - 8; bx lr"); }
#endif
void _exit(int status) { (void)status, __builtin_trap(); }
#endif
