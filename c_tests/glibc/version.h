/* The glibc that a test runs on, which need not be the one that it was built for. */
#include <gnu/libc-version.h>
#include <stdlib.h>

static inline int glibc_minor(void) { return atoi(gnu_get_libc_version() + 2); }
