/* The start-up code of a console program. */
#include <stdlib.h>

IMPORT int _configure_narrow_argv(int mode);
IMPORT int *__p___argc(void);
IMPORT char ***__p___argv(void);
int main(int argc, char **argv);

void mainCRTStartup(void) {
    _configure_narrow_argv(1);
    exit(main(*__p___argc(), *__p___argv()));
}
