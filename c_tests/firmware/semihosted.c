/* picolibc's first program, which leaves stdout to --oslib=semihost. */
#include <stdio.h>

int main(void) { return printf("ok %.20f\n", 0.1) != 26; }
