/* Start-up and output for QEMU's 32-bit Arm boards, through Arm's semihosting calls. */
#include "machine.h"

enum { OPEN = 1, WRITE = 5, EXIT = 0x18, FOR_WRITING = 4, FINISHED = 0x20026, CRASHED = 0x20023 };

extern char stack_top[];
int main(void);

static size_t semihost(size_t operation, size_t argument) {
    register size_t r0 __asm__("r0") = operation, r1 __asm__("r1") = argument;
#if __ARM_ARCH_PROFILE == 'M'
    __asm__ volatile("bkpt 0xab" : "+r"(r0) : "r"(r1) : "memory");
#else
    __asm__ volatile("svc 0x123456" : "+r"(r0) : "r"(r1) : "memory", "lr");
#endif
    return r0;
}

static size_t console;

void machine_write(char const *bytes, size_t length) {
    size_t const request[] = {console, (size_t)bytes, length};
    semihost(WRITE, (size_t)request);
}

/* QEMU loads the data and clears the rest of memory itself. */
__attribute__((used)) static void start(void) {
    size_t const request[] = {(size_t) ":tt", FOR_WRITING, 3};
    console = semihost(OPEN, (size_t)request);
    semihost(EXIT, main() == 0 ? FINISHED : CRASHED);
}

#if __ARM_ARCH_PROFILE == 'M'
void reset(void) {
#ifdef __ARM_FP
    *(unsigned volatile *)0xe000ed88 = 15 << 20; /* CPACR: the FPU is off at first */
#endif
    start();
}

static void fault(void) { semihost(EXIT, CRASHED); }

__attribute__((weak)) void on_tick(void) {}

__attribute__((used, section(".vectors"))) static struct {
    char *stack;
    void (*handlers[15])(void);
} const vectors = {stack_top, {reset, fault, fault, [14] = on_tick}};
#else
__attribute__((naked)) void reset(void) {
#ifdef __ARM_FP
    /* CPACR, and then FPEXC */
    __asm__("mov r0, #15 << 20; mcr p15, 0, r0, c1, c0, 2; isb; mov r0, #1 << 30; vmsr fpexc, r0");
#endif
    __asm__("ldr sp, =stack_top; b start");
}
#endif
