/* Text that is converted between narrow and wide in several runs, beside glibc. */
#define _GNU_SOURCE
#include "../check.h"
#include <dlfcn.h>
#include <locale.h>
#include <stdint.h>
#include <wchar.h>

enum { CASES = 300, LONGEST = 900, ROOM = 8 * LONGEST };
static int (*glibc_snprintf)(char *, size_t, char const *, ...);
static int (*glibc_swprintf)(wchar_t *, size_t, wchar_t const *, ...);
static uint64_t state = 1;

static int below(unsigned bound) {
    state = state * 6364136223846793005u + 1442695040888963407u;
    return (state >> 33) % bound;
}

static int same_narrow(int width, int precision, wchar_t const *text) {
    static char ours[ROOM], theirs[ROOM];
    int length = snprintf(ours, ROOM, "<%*.*ls>", width, precision, text);
    return length == glibc_snprintf(theirs, ROOM, "<%*.*ls>", width, precision, text) &&
           (length < 0 || !strcmp(ours, theirs));
}

static int same_wide(int width, int precision, char const *text) {
    static wchar_t ours[ROOM], theirs[ROOM];
    int length = swprintf(ours, ROOM, L"<%*.*s>", width, precision, text);
    return length == glibc_swprintf(theirs, ROOM, L"<%*.*s>", width, precision, text) &&
           (length < 0 || !wcscmp(ours, theirs));
}

/* `alphabet` has characters of the locale that are not ASCII. */
static void compare_in(char const *locale, wchar_t const *alphabet) {
    static wchar_t wide[LONGEST + 1];
    static char narrow[ROOM];
    int differences = !setlocale(LC_ALL, locale);
    for (int i = 0; i < CASES && !differences; i++) {
        int length = 1 + below(LONGEST), rarity = 1 << below(7);
        for (int at = 0; at < length; at++)
            wide[at] = below(rarity) ? L'a' + below(26) : alphabet[below(wcslen(alphabet))];
        wide[length] = 0;
        int size = wcstombs(narrow, wide, ROOM), width = below(2) ? 0 : below(3000) - 1500;
        int precision = below(2) ? -1 : below(4) ? below(2 * length) : 255 + below(3);
        /* glibc may look beyond a precision, and so a bad character comes only without one. */
        if (precision < 0 && !below(4)) wide[below(length)] = 0xd800, narrow[below(size)] = '\xff';
        differences += size < 0 || !same_narrow(width, precision, wide) || !same_wide(width, precision, narrow);
    }
    check(!differences, locale);
}

int main(int argc, char **argv) {
    require_library(argc, argv);
    void *glibc = dlopen("libc.so.6", RTLD_NOW);
    Dl_info owner;
    glibc_snprintf = dlsym(glibc, "snprintf"), glibc_swprintf = dlsym(glibc, "swprintf");
    CHECK(dladdr(glibc_swprintf, &owner) && strstr(owner.dli_fname, "libc.so.6"));
    compare_in("en_US.UTF-8", L"\xe9\x3b1\x7ff\x800\x3042\xffff\x10000\x1f600");
#ifndef WITHOUT_GCONV
    compare_in("de_DE.ISO-8859-1", L"\xa0\xdf\xe4\xff");
    compare_in("ja_JP.EUC-JP", L"\x3042\x65e5\xff71\xe9");
    /* The encoder skips tag characters, so a run of them gives no text at all. */
    wchar_t tags[41] = {0};
    CHECK(same_narrow(0, 200, wmemset(tags, 0xe0041, 40)));
#endif
    return failures != 0;
}
