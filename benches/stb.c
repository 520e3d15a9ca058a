/* stb_sprintf, compiled by itself at -O3. */
#define STB_SPRINTF_IMPLEMENTATION
#include <stb/stb_sprintf.h>
