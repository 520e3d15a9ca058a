/* Output under picolibc, whose start-up code and semihosting serve any processor. */
#include <semihost.h>

#include "../bare/machine.h"

void machine_write(char const *bytes, size_t length) {
    static int console;
    if (!console) console = sys_semihost_open(":tt", SH_OPEN_W);
    sys_semihost_write(console, bytes, length);
}
