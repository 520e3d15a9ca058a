#pragma once
#define HUGE_VAL __builtin_huge_val()
#define NAN __builtin_nanf("")
#define fabs __builtin_fabs
