/* All that a program with no C library gets from its machine, besides a call of main. */
#ifndef MACHINE_H
#define MACHINE_H

#include <stddef.h>

/* Sends bytes to whoever runs the program. */
void machine_write(char const *bytes, size_t length);

#endif
