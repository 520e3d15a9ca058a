#pragma once
#include <corecrt.h>
BEGIN_C
IMPORT int *_errno(void);
#define errno (*_errno())
enum { ENOENT = 2, EBADF = 9, EINVAL = 22, EDOM = 33, ERANGE = 34, EILSEQ = 42, EOVERFLOW = 132 };
END_C
