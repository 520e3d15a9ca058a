/* Random formats in writable memory, of which glibc may read more as %n than oxprintf does. Nothing
 * may store: neither a format that is handed to glibc, nor one that ox_fmtcheck accepts.
 * OXPRINTF_CASES sets their number. */
#define _GNU_SOURCE
#include "../check.h"
#include "../generated/values.h"
#include <ctype.h>
#include <dlfcn.h>
#include <oxprintf.h>
#include <printf.h>
#include <sys/mman.h>
#include <wchar.h>

static int (*glibc_snprintf)(char *, size_t, char const *, ...);
static char text[64];
static long long *target;

/* A position may be read as a double and used as a width, so those are 0 too. */
#define FOUR target, target, target, target, 0.0, 0.0
#define STORES(function, buffer, format) \
    (*target = -1, function(buffer, COUNT(buffer), format, FOUR, FOUR, FOUR, FOUR), *target != -1)

static int print_nothing(FILE *file, struct printf_info const *info, void const *const *args) {
    (void)file, (void)info, (void)args;
    return 0;
}

static int takes_nothing(struct printf_info const *info, size_t count, int *types, int *sizes) {
    (void)info, (void)count, (void)types, (void)sizes;
    return 0;
}

static void random_format(char *format) {
    static char const *const pieces[] = {
        "%", "%", "%", "%", "%", "n", "n", "n", "w", "w", "w8", "wf", "f", "0", "1", "8", "16", "1$",
        "2$", "*", ".", "-", " ", "'", "I", "#", "h", "l", "L", "q", "j", "z", "Z", "t", "H", "D", "b",
        "d", "m", "Q", "Y", "T", "W", "!", "\xe9", "\xfc",
    };
    char *end = format;
    *end = 0;
    for (int count = 1 + below(8); count > 0; count--) {
        char const *piece = PICK(pieces);
        if (end == format || !isdigit((unsigned char)end[-1]) || !isdigit((unsigned char)*piece))
            end = stpcpy(end, piece);
    }
}

static void fuzz(char const *prefix) {
    long cases = atol(getenv("OXPRINTF_CASES") ?: "100000"), stored = 0, dangerous = 0, accepted = 0;
    for (long i = 0; i < cases && !stored; i++) {
        char format[64], trusted[64];
        wchar_t wide_format[64], units[64];
        random_format(stpcpy(format, prefix));
        for (size_t at = 0; at <= strlen(format); at++) wide_format[at] = (unsigned char)format[at];
        /* A unit that only its low byte makes a letter. */
        if (one_in(4)) wide_format[below(strlen(format))] += 0x100;
        stored += STORES(snprintf, text, format) + STORES(swprintf, units, wide_format);
        if (ox_fmtcheck(format, strcpy(trusted, format)) == format)
            accepted++, stored += STORES(glibc_snprintf, text, format);
        /* With positions, glibc may take a mere int for the pointer. */
        if (!strchr(format, '$')) dangerous += STORES(glibc_snprintf, text, format);
        if (stored) check(0, format);
    }
    CHECK(dangerous > cases / 100 && (accepted > cases / 10 || *prefix));
}

static void harmless_formats_still_print(void) {
    char formats[][16] = {"%Y%% new", "%Y%Qd next", "%Y%dns", "%Y%w!", "%Y%%%%n"}, expected[64];
    for (size_t i = 0; i < COUNT(formats); i++) {
        int length = glibc_snprintf(expected, sizeof expected, formats[i], 1);
        check(snprintf(text, sizeof text, formats[i], 1) == length && !strcmp(text, expected), formats[i]);
    }
}

int main(int argc, char **argv) {
    require_library(argc, argv);
    glibc_snprintf = dlsym(dlopen("libc.so.6", RTLD_NOW), "snprintf");
    CHECK(glibc_snprintf && glibc_snprintf != dlsym(RTLD_DEFAULT, "snprintf"));
    /* As the int of a `*`, this address is 0. */
    size_t span = (size_t)1 << 32;
    char *space = mmap(NULL, span + 4096, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    target = (long long *)(space + -(uintptr_t)space % span);
    CHECK(mprotect(target, 4096, PROT_READ | PROT_WRITE) == 0);

    fuzz("");
    CHECK(register_printf_specifier('Y', print_nothing, takes_nothing) == 0);
    fuzz("%Y");
    CHECK(register_printf_modifier(L"Q") > 0 && register_printf_modifier(L"TW") > 0);
    harmless_formats_still_print();
    CHECK(register_printf_modifier(L"\xe9") > 0 && register_printf_modifier(L"!%") > 0);
    CHECK(register_printf_specifier('w', print_nothing, takes_nothing) == 0);
    fuzz("%Y");
    return failures != 0;
}
