#pragma once
#include <corecrt.h>
BEGIN_C
IMPORT long atol(char const *);
IMPORT __declspec(noreturn) void exit(int);
IMPORT void free(void *);
END_C
