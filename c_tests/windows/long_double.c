/* `L` takes the type that the link has chosen, whatever the bits of the value are. */
#include "../check.h"
#include "runtime.h"
#include <float.h>
#include <oxprintf.h>

static char text[128], *allocated;
static wchar_t wide[128];

static int OX_CALL keep(void *context, char const *bytes, size_t length) {
    return (void)context, memcpy(text + strlen(text), bytes, length), 0;
}

static void OX_CALL keep_message(void *context, char const *message, size_t length) {
    keep(context, message, length);
}

static char const *read_back(FILE *file) {
    rewind(file);
    text[fread(text, 1, sizeof text - 1, file)] = 0;
    fclose(file);
    return text;
}

#define ARGUMENTS "%Lg %d %.20Lf", 1.5L, 7, 0.1L
#define EXPECTED (LDBL_MANT_DIG == 64 ? "1.5 7 0.10000000000000000000" : "1.5 7 0.10000000000000000555")
#define GIVES(call, found) \
    (memset(text, 0, sizeof text), check_text((call) == 28 ? found : NULL, EXPECTED, HERE #call))

static void through_lists(char const *format, ...) {
    va_list args;
    va_start(args, format);
    /* On Windows a list is passed by value, so each call starts at its first argument. */
    GIVES(ox_vsnprintf(text, sizeof text, format, args), text);
    GIVES(ox_vsprintf(text, format, args), text);
    GIVES(ox_vasprintf(&allocated, format, args), allocated);
    va_end(args);
}

static void portable_face(void) {
    FILE *file = fopen("long-double.txt", "w+");
    GIVES(ox_snprintf(text, sizeof text, ARGUMENTS), text);
    GIVES(ox_sprintf(text, ARGUMENTS), text);
    GIVES(ox_sprintf_within(text, sizeof text, ARGUMENTS), text);
    GIVES(ox_asprintf(&allocated, ARGUMENTS), allocated);
    GIVES(ox_cbprintf(keep, NULL, ARGUMENTS), text);
    GIVES(ox_fprintf(file, ARGUMENTS), read_back(file));
    file = fopen("long-double.txt", "w+");
    GIVES(ox_dprintf(_fileno(file), ARGUMENTS), read_back(file));
    remove("long-double.txt");
    ox_set_log_handler(keep_message, NULL);
    GIVES(ox_logf(ARGUMENTS), text);
    GIVES(ox_snprintf(text, sizeof text, opaque("%3$Lg %2$d %1$.20Lf"), 0.1L, 7, 1.5L), text);
    through_lists(ARGUMENTS);
    CHECK(ox_swprintf(wide, COUNT(wide), L"%Lg %d", 1.5L, 7) == 5 && !wcscmp(wide, L"1.5 7"));
    CHECK(ox_printf("%.1Lf %d\n", 10.25L, 7) == 7);
    ox_snprintf(text, sizeof text, "%Lg", LDBL_MAX);
    CHECK_TEXT(text, LDBL_MANT_DIG == 64 ? "1.18973e+4932" : "1.79769e+308");
}

static char const *by_entry(int is_ours, char const *format, ...) {
    static char texts[2][64];
    va_list args;
    va_start(args, format);
    call_array_entry(is_ours, 0, PLAIN, STANDARD_END, texts[is_ours], 64, 0, format, args);
    va_end(args);
    return texts[is_ours];
}

/* On x86-64, MinGW passes its long double as such an address. */
static void subnormal_with_the_bits_of_an_address(void) {
    union { uint64_t bits; double value; } number = {(uintptr_t)&number};
    char const *expected = by_entry(0, "%Le %d", number.value, 7);
    CHECK_TEXT(by_entry(1, "%Le %d", number.value, 7), expected);
    if (LDBL_MANT_DIG == 53) {
        ox_snprintf(text, sizeof text, "%Le %d", (long double)number.value, 7);
        CHECK_TEXT(text, expected);
    }
    if (getenv("IS_GNU_DLL")) {
        GIVES(snprintf(text, sizeof text, opaque("%Lg %d %.20Lf"), 1.5L, 7, 0.1L), text);
    } else {
        snprintf(text, sizeof text, opaque("%Le %d"), number.value, 7);
        CHECK_TEXT(text, expected);
    }
}

int main(int argc, char **argv) {
    require_library(argc, argv);
    portable_face();
    subnormal_with_the_bits_of_an_address();
    return failures != 0;
}
