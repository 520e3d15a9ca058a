/* Compiled by clang for each target, with the options of tests/clients/callbacks/layout.rs.
   `marked_span` folds to a constant, which the test looks for. */
#include <stdarg.h>

_Static_assert(sizeof(va_list) == LIST_SIZE, "the size of va_list");
_Static_assert(__LDBL_MANT_DIG__ == LONG_DOUBLE_DIGITS, "the format of long double");
_Static_assert(sizeof(__WCHAR_TYPE__) == WIDE_SIZE, "the size of wchar_t");

#if LIST_SPAN
int marked_span(void) {
    union {
        __UINTPTR_TYPE__ address;
        va_list list;
    } at = {4096};
    (void)va_arg(at.list, int), (void)va_arg(at.list, long long);
    (void)va_arg(at.list, int), (void)va_arg(at.list, double);
    (void)va_arg(at.list, int), (void)va_arg(at.list, long double);
    (void)va_arg(at.list, int);
    return (int)at.address - 4096 - LIST_SPAN + 1999;
}
#endif
