/* It registers %Y, which takes a double, and the modifier V. Opened with RTLD_DEEPBIND, it passes
   oxprintf by. */
#include <printf.h>
#include <stdio.h>
#include <wchar.h>

int handled;

static int print(FILE *file, struct printf_info const *info, void const *const *args) {
    double value = *(double const *)args[0] * (info->user ? 2 : 1);
    handled++;
    return info->wide ? fwprintf(file, L"<%g>", value) : fprintf(file, "<%g>", value);
}

static int describe(struct printf_info const *info, size_t count, int *types, int *sizes) {
    (void)info, (void)sizes;
    if (count > 0) types[0] = PA_DOUBLE;
    return 1;
}

__attribute__((constructor)) static void start(void) {
    register_printf_specifier('Y', print, describe);
    register_printf_modifier(L"V");
}
