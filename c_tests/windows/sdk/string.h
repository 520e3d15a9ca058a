#pragma once
#include <corecrt.h>
BEGIN_C
int memcmp(void const *, void const *, size_t);
void *memcpy(void *, void const *, size_t);
void *memset(void *, int, size_t);
char *strchr(char const *, int);
int strcmp(char const *, char const *);
char *strcpy(char *, char const *);
size_t strlen(char const *);
size_t strspn(char const *, char const *);
char *strstr(char const *, char const *);
int wcscmp(wchar_t const *, wchar_t const *);
END_C
