/* Start-up and output for QEMU's Cortex-M boards, through Arm's semihosting calls. */
#include "machine.h"

enum { OPEN = 1, WRITE = 5, EXIT = 0x18, FOR_WRITING = 4, FINISHED = 0x20026, CRASHED = 0x20023 };

extern char stack_top[];
int main(void);

static size_t semihost(size_t operation, size_t argument) {
    register size_t r0 __asm__("r0") = operation, r1 __asm__("r1") = argument;
    __asm__ volatile("bkpt 0xab" : "+r"(r0) : "r"(r1) : "memory");
    return r0;
}

static size_t console;

void machine_write(char const *bytes, size_t length) {
    size_t const request[] = {console, (size_t)bytes, length};
    semihost(WRITE, (size_t)request);
}

/* QEMU loads the data and clears the rest of memory itself. */
void reset(void) {
#ifdef __ARM_FP
    *(unsigned volatile *)0xe000ed88 = 15 << 20; /* CPACR: the FPU is off at first */
#endif
    size_t const request[] = {(size_t) ":tt", FOR_WRITING, 3};
    console = semihost(OPEN, (size_t)request);
    semihost(EXIT, main() == 0 ? FINISHED : CRASHED);
}

static void fault(void) { semihost(EXIT, CRASHED); }

__attribute__((weak)) void on_tick(void) {}

__attribute__((used, section(".vectors"))) static struct {
    char *stack;
    void (*handlers[15])(void);
} const vectors = {stack_top, {reset, fault, fault, [14] = on_tick}};
