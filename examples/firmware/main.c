#include <stdio.h>

#include "machine.h"

int _write(int descriptor, char const *bytes, int count) {
    (void)descriptor;
    machine_write(bytes, (size_t)count);
    return count;
}

int main(void) { return printf("%.20f after %lld ns\n", 0.1, 9000000000LL) < 0; }
