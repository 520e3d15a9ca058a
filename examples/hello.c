#include <oxprintf.h>
#include <stdio.h>

int main(void) {
    /* The host face: the standard names, now answered by oxprintf. */
    printf("oxprintf %s: 0.1 is really %.55f\n", ox_version(), 0.1);

    /* The portable face: the same bytes on every platform and in every locale. */
    char line[64];
    ox_snprintf(line, sizeof line, "%-8s %6.2f %#x\n", "total", 1234.5, 255);
    return ox_log(line) < 0;
}
