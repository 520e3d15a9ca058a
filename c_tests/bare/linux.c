/* Start-up and output through Linux's system calls, for processors that QEMU runs in user mode. */
#include "machine.h"

int main(void);

#if defined __riscv
enum { WRITE = 64, EXIT = 93 };
#define CALL "ecall"
#define REGISTERS(bind) bind("a7", "a0", "a1", "a2")
#elif defined __loongarch__
enum { WRITE = 64, EXIT = 93 };
#define CALL "syscall 0"
#define REGISTERS(bind) bind("a7", "a0", "a1", "a2")
#elif defined __powerpc__
enum { WRITE = 4, EXIT = 1 };
#define CALL "sc"
#define REGISTERS(bind) bind("r0", "r3", "r4", "r5")
#endif

#define BIND(for_number, for_first, for_second, for_third) \
    register size_t n __asm__(for_number) = number, a __asm__(for_first) = first, \
                    b __asm__(for_second) = second, c __asm__(for_third) = third

/* Out of line, so that the kernel may change every register that a call may. */
__attribute__((noinline)) static void call(size_t number, size_t first, size_t second, size_t third) {
    REGISTERS(BIND);
    __asm__ volatile(CALL : "+r"(n), "+r"(a), "+r"(b), "+r"(c) : : "memory");
}

void machine_write(char const *bytes, size_t length) { call(WRITE, 1, (size_t)bytes, length); }

void _start(void) { call(EXIT, main(), 0, 0); }

/* Rust's `core` for Linux takes these from the C library. */
__attribute__((weak)) void *memset(void *to, int byte, size_t count) {
    while (count--) ((char *)to)[count] = byte;
    return to;
}

__attribute__((weak)) void *memmove(void *to, void const *from, size_t count) {
    for (size_t done = 0; done < count; done++) {
        size_t at = to < from ? done : count - 1 - done;
        ((char *)to)[at] = ((char const *)from)[at];
    }
    return to;
}

__attribute__((weak)) int memcmp(void const *left, void const *right, size_t count) {
    unsigned char const *a = left, *b = right;
    for (; count--; a++, b++)
        if (*a != *b) return *a - *b;
    return 0;
}

__attribute__((weak, alias("memmove"))) void *memcpy(void *, void const *, size_t);
__attribute__((weak, alias("memcmp"))) int bcmp(void const *, void const *, size_t);
