#pragma once
#include <corecrt.h>
BEGIN_C
IMPORT long atol(char const *);
IMPORT __declspec(noreturn) void exit(int);
IMPORT void free(void *);
IMPORT char *getenv(char const *);
typedef void (*_invalid_parameter_handler)(wchar_t const *, wchar_t const *, wchar_t const *,
                                           unsigned, size_t);
IMPORT _invalid_parameter_handler _set_invalid_parameter_handler(_invalid_parameter_handler);
#define _TRUNCATE ((size_t)-1)
END_C
