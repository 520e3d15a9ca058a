/* Conversions and modifiers that the program registers. */
#define _GNU_SOURCE
#include "../check.h"
#include "version.h"
#include <printf.h>
#include <wchar.h>
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"

int __sprintf_chk(char *, int, size_t, char const *, ...);
static int doubling_bit;

static int print_bracketed(FILE *file, struct printf_info const *info, void const *const *args) {
    int value = *(int const *)args[0];
    return fprintf(file, "<%*d>", info->width, info->user & doubling_bit ? 2 * value : value);
}

static int takes_int(struct printf_info const *info, size_t count, int *types) {
    (void)info;
    if (count > 0) types[0] = PA_INT;
    return 1;
}

static int takes_sized_int(struct printf_info const *info, size_t count, int *types, int *sizes) {
    (void)sizes;
    return takes_int(info, count, types);
}

static struct printf_info described;

static int decline(struct printf_info const *info, size_t count, int *types, int *sizes) {
    (void)count, (void)types, (void)sizes;
    described = *info;
    return -1;
}

static int handled;

static int print_nothing(FILE *file, struct printf_info const *info, void const *const *args) {
    (void)file, (void)info, (void)args;
    handled++;
    return -2;
}

/* The report holds what the describing function saw, so it must be what glibc shows it. */
static void declined_conversions(void) {
    static char const *const formats[] = {
        "%u", "%#5.3hhu", "%- hu", "%+'0lu", "%-0Illu", "%zu", "%ju", "%tu", "%Lu", "%.0qu",
    };
    char text[64];
    CHECK(register_printf_specifier('u', print_nothing, decline) == 0);
    for (size_t i = 0; i < COUNT(formats); i++) {
        struct printf_info const *d = &described;
        snprintf(text, sizeof text, formats[i], 7LL);
        printf("%s: %d %d %c [%c] %d%d%d%d %d%d%d%d%d%d %d\n", formats[i], d->prec, d->width,
               (int)d->spec, (int)d->pad, d->is_long_double, d->is_short, d->is_long, d->is_char,
               d->alt, d->space, d->left, d->showsign, d->group, d->i18n, d->user);
    }
    /* Only glibc asks the handler as well, so this shows that nothing was handed on. */
    CHECK((handled == 0) == is_oxprintf());
    CHECK(register_printf_specifier('u', NULL, NULL) == 0);
}

static int print_wide(FILE *file, struct printf_info const *info, void const *const *args) {
    return info->wide ? fwprintf(file, L"<%d>", *(int const *)args[0]) : -1;
}

int main(int argc, char **argv) {
    require_library(argc, argv);
    int is_ours = is_oxprintf(), count = -1;
    char text[64], *string;

    CHECK(register_printf_specifier('Y', print_bracketed, takes_sized_int) == 0);
    CHECK(register_printf_specifier(999, print_bracketed, takes_sized_int) == -1);
    CHECK(snprintf(text, sizeof text, opaque("%s %3Y %.1f"), "a", 1, 2.5) == 11);
    CHECK_TEXT(text, "a <  1> 2.5");
    CHECK(sprintf(text, opaque("%2$Y%1$d"), 1, 2) == 4 && !strcmp(text, "<2>1"));
    CHECK(__sprintf_chk(text, 1, sizeof text, "%Y%n", 3, &count) == 3 && count == 3);
    CHECK(asprintf(&string, opaque("%Y"), 4) == 3 && !strcmp(string, "<4>"));
    free(string);
    CHECK(printf(opaque("to stdout %Y\n"), 5) == 14);
    FILE *file = tmpfile();
    setvbuf(file, NULL, _IONBF, 0);
    CHECK(fprintf(file, opaque("%Y"), 6) == 3 && dprintf(fileno(file), opaque("%Y"), 7) == 3);
    rewind(file);
    CHECK_TEXT(fgets(text, sizeof text, file), "<6><7>");
    fclose(file);

    wchar_t units[16], *stream_text;
    size_t stream_length;
    CHECK(register_printf_specifier('W', print_wide, takes_sized_int) == 0);
    CHECK(swprintf(units, 16, L"%d %W", 1, 2) == 5 && !wcscmp(units, L"1 <2>"));
    file = open_wmemstream(&stream_text, &stream_length);
    CHECK(fwprintf(file, L"%W", 3) == 3 && !fclose(file) && !wcscmp(stream_text, L"<3>"));
    free(stream_text);

    declined_conversions();
    CHECK(register_printf_function('x', print_bracketed, takes_int) == 0);
    CHECK(snprintf(text, sizeof text, "%x %X", 10, 10) == 6 && !strcmp(text, "<10> A"));
    CHECK(register_printf_specifier('x', NULL, NULL) == 0);
    CHECK(snprintf(text, sizeof text, "%x", 10) == 1 && !strcmp(text, "a"));
    CHECK(register_printf_function('w', print_bracketed, takes_int) == 0);
    int length = snprintf(text, sizeof text, opaque("%w!"), 1);
    CHECK(glibc_minor() >= 38 ? length == -1 : length == 4 && !strcmp(text, "<1>!"));
    CHECK(register_printf_specifier('w', NULL, NULL) == 0);

    CHECK((doubling_bit = register_printf_modifier(L"TW")) > 0);
    CHECK(snprintf(text, sizeof text, opaque("%TWY %TWd"), 21, 1) == 6 && !strcmp(text, "<42> 1"));

    /* A format that uses none of this is still ours, and so is the %n policy of one that does. */
    CHECK(is_oxprintf() == is_ours);
    char on_stack[][8] = {"%Y%n", "%d%TWn"};
    for (size_t i = 0; i < COUNT(on_stack); i++) {
        count = -1;
        CHECK((snprintf(text, sizeof text, on_stack[i], 1, &count) < 0 && count < 0) == is_ours);
    }
    return failures != 0;
}
