/* Makes CALL, REPEATS times. Two such programs differ by the instructions of one call. */
#include <stdio.h>

char text[1500];

int main(void) {
    for (int volatile i = 0; i < REPEATS; i++) CALL;
    return 0;
}
