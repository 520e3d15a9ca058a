/* With no stream, the text of each call goes straight to the driver, or to the hook. */
#include <oxprintf.h>

#include "../bare/machine.h"

int puts(char const *text);

int _write(int descriptor, char const *bytes, int count) {
    if (descriptor == 1) machine_write(bytes, (size_t)count);
    return count;
}

static int hook(void *context, char const *bytes, size_t length) {
    return (void)context, machine_write(bytes, length), 0;
}

int main(void) {
    printf("ok %.20f", 0.1);
    ox_set_output_hook(hook, NULL);
    printf(" %d", 2);
    ox_set_output_hook(NULL, NULL);
    return puts(" 3") < 0;
}
