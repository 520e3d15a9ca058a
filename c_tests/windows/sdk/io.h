#pragma once
#include <corecrt.h>
BEGIN_C
IMPORT int _close(int);
IMPORT int _dup(int);
IMPORT int _dup2(int, int);
IMPORT int _open(char const *, int, ...);
IMPORT int _setmode(int, int);
END_C
