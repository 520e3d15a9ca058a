/* Makes every unaligned access a HardFault, on the Arm cores where that is a choice. */
#include <stddef.h>

int __real_main(void);

int __wrap_main(void) {
#ifdef __arm__
    *(unsigned volatile *)0xe000ed14 |= 1 << 3; /* CCR.UNALIGN_TRP */
#endif
    return __real_main();
}
