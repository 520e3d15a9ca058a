#include <oxprintf.h>

int main(void) {
    return ox_printf("%s: %.*g %.*g %.*g\n", ox_version(), OX_SHORTEST, 0.3, OX_SHORTEST_FLOAT, 0.3f,
                     OX_SHORTEST, 1e23) < 0;
}
