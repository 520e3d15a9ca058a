/* Makes every unaligned access a fault, on the Cortex-M cores where that is a choice. */
#include <stddef.h>

int __real_main(void);

__attribute__((used)) int __wrap_main(void) {
#if __ARM_ARCH_PROFILE == 'M'
    *(unsigned volatile *)0xe000ed14 |= 1 << 3; /* CCR.UNALIGN_TRP */
#endif
    return __real_main();
}
