#pragma once
#include <corecrt.h>
BEGIN_C
#define LC_ALL 0
IMPORT char *setlocale(int, char const *);
IMPORT _locale_t _create_locale(int, char const *);
IMPORT unsigned ___lc_codepage_func(void);
END_C
