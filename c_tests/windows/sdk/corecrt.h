#pragma once
#include <stddef.h>

#define IMPORT __declspec(dllimport)
#ifdef __cplusplus
#define BEGIN_C extern "C" {
#define END_C }
#else
#define BEGIN_C
#define END_C
#endif

typedef struct __crt_locale_pointers *_locale_t;
