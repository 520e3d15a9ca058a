/* It calls only snprintf, so it needs none of the system calls that a stream or a heap would. */
#include <oxprintf.h>

#include "../bare/machine.h"

int main(void) {
    char text[32];
    int length = snprintf(text, sizeof text, "ok %.20f\n", 0.1);
    machine_write(text, (size_t)length);
    return 0;
}
