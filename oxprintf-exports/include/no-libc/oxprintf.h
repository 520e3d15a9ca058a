/* <oxprintf.h> for the C code in a Rust program with no C library, whichever headers that code has. */
#ifndef OXPRINTF_NO_LIBC
#define OXPRINTF_NO_LIBC 1
#endif
#include <stdio.h>

#include "../oxprintf.h"
