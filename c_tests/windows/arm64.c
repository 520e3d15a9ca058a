/* A Linux program that maps the ARM64 DLL and calls it by Windows' convention, as clang knows that.
   It checks the stubs, the va_list and the stack probe. There is no UCRT, so it checks nothing else.
   usage: arm64 DLL */
#include "../check.h"
#include <stdint.h>
#include <sys/mman.h>

#define WINDOWS __attribute__((ms_abi))

static unsigned char file[1 << 20], *image;
static uint32_t const *directories;

#define AT(type, address) ((type *)(image + (address)))
enum { EXPORTS = 0, IMPORTS = 2, RELOCATIONS = 10 };

static int *error_number(void) { return &errno; }
static char const **locale_numbers(void) {
    static char const *radix = ".";
    return &radix;
}

static void *import(char const *name) {
    static struct { char const *name; void *function; } const known[] = {
        {"_errno", error_number}, {"localeconv", locale_numbers}, {"memcmp", memcmp}, {"memcpy", memcpy},
        {"memmove", memmove},     {"memset", memset},             {"strlen", strlen},
    };
    for (size_t i = 0; i < COUNT(known); i++)
        if (!strcmp(name, known[i].name)) return known[i].function;
    return abort;
}

static void load(char const *path) {
    CHECK(fread(file, 1, sizeof file, fopen(path, "rb")) < sizeof file);
    unsigned char const *header = file + *(uint32_t *)(file + 0x3c), *optional = header + 24;
    image = mmap(NULL, *(uint32_t *)(optional + 56), PROT_READ | PROT_WRITE | PROT_EXEC,
                 MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    uint32_t const *section = (uint32_t *)(optional + *(uint16_t *)(header + 20));
    for (int count = *(uint16_t *)(header + 6); count > 0; count--, section += 10)
        memcpy(image + section[3], file + section[5], section[4]);

    directories = (uint32_t *)(optional + 112);
    uint64_t shift = (uintptr_t)image - *(uint64_t *)(optional + 24);
    uint32_t block = directories[RELOCATIONS], end = block + directories[RELOCATIONS + 1];
    for (; block < end; block += AT(uint32_t, block)[1])
        for (uint32_t at = block + 8; at < block + AT(uint32_t, block)[1]; at += 2)
            if (*AT(uint16_t, at)) *AT(uint64_t, *AT(uint32_t, block) + *AT(uint16_t, at) % 4096) += shift;
    for (uint64_t *slot = AT(uint64_t, AT(uint32_t, directories[IMPORTS])[4]); *slot; slot++)
        *slot = (uintptr_t)import(AT(char, *slot + 2));
}

static void *export(char const *name) {
    uint32_t const *table = AT(uint32_t, directories[EXPORTS]);
    for (uint32_t i = 0; i < table[6]; i++)
        if (!strcmp(name, AT(char, AT(uint32_t, table[8])[i])))
            return image + AT(uint32_t, table[7])[AT(uint16_t, table[9])[i]];
    abort();
}

typedef WINDOWS int sized(char *, size_t, char const *, ...);
typedef WINDOWS int entry(uint64_t, char *, size_t, char const *, void *, __builtin_ms_va_list);

static WINDOWS int through_entry(char *text, size_t size, char const *format, ...) {
    enum { STANDARD_END_AND_ROUNDING = 34 };
    __builtin_ms_va_list args;
    __builtin_ms_va_start(args, format);
    entry *print = export("__stdio_common_vsprintf");
    int result = print(STANDARD_END_AND_ROUNDING, text, size, format, NULL, args);
    __builtin_ms_va_end(args);
    return result;
}

int main(int argc, char **argv) {
    char text[128];
    load(argv[argc - 1]);
    sized *const functions[] = {export("ox_snprintf"), export("snprintf"), through_entry};
    for (size_t i = 0; i < COUNT(functions); i++) {
        /* More arguments than registers. Microsoft's long double is a double. */
        functions[i](text, sizeof text, "%d %g %s %lld %.0f %c %Lg %ld %e %x %.20f", -1, 2.5, "three",
                     1LL << 40, 4.5, '6', 7.5, -8, 9e100, 10, 0.1);
        CHECK_TEXT(text, "-1 2.5 three 1099511627776 4 6 7.5 -8 9.000000e+100 a 0.10000000000000000555");
        functions[i](text, sizeof text, "%3$s %2$g %1$d", 1, 2.5, "three");
        CHECK_TEXT(text, "three 2.5 1");
    }
    /* Before it finds the mistake, this takes a table of many pages on the stack. */
    CHECK_FAILS(functions[0](text, sizeof text, "%5000$d%1$s%1$f", ""), EINVAL);
    return failures != 0;
}
