#pragma once
#include <corecrt.h>
BEGIN_C
enum { FE_TONEAREST = 0, FE_DOWNWARD = 0x100, FE_UPWARD = 0x200, FE_TOWARDZERO = 0x300 };
IMPORT int fesetround(int);
IMPORT int fegetround(void);
END_C
