/* CP1255 holds a letter back, in case a point follows. glibc's `mbsnrtowcs` ends the program if
 * that is all it gets. */
#include "../check.h"
#include <locale.h>
#include <wchar.h>

/* Here two bytes give a letter and a mark, and glibc's `mbrtowc` may repeat the mark for ever. */
static void pairs(char const *locale, char const *code, wchar_t const *pair) {
    int is_right = setlocale(LC_ALL, locale) != NULL;
    for (int start = 0; start < 2; start++) {
        char text[202] = "a";
        wchar_t units[202], expected[202] = L"a";
        for (int at = start; at < 200; at += 2) memcpy(text + at, code, 2), wmemcpy(expected + at, pair, 2);
        for (int length = 1; length < 200; length++)
            is_right &= swprintf(units, 202, L"%.*s", length, text) == length && !wmemcmp(units, expected, length);
        is_right &= swprintf(units, 202, L"%s", text) == 200 + start && !wcscmp(units, expected);
        is_right &= swprintf(units, 202, L"%s", code) == 2 && !wcscmp(units, pair);
    }
    check(is_right, locale);
}

int main(int argc, char **argv) {
    require_library(argc, argv);
    CHECK(setlocale(LC_ALL, "yi_US.CP1255"));
    char letters[601] = "";
    wchar_t text[700], expected[700];
    memset(letters, '\xe0', 600);
    int is_right = 1;
    for (int length = 1; length <= 600; length++) {
        wmemset(expected, 0x5d0, length)[length] = 0;
        is_right &= swprintf(text, 700, L"%.*s", length, letters) == length && !wcscmp(text, expected);
        is_right &= swprintf(text, 700, L"%s", letters + 600 - length) == length && !wcscmp(text, expected);
    }
    CHECK(is_right);
    pairs("ja_JP.EUC-JISX0213", "\xa4\xf7", L"\x304b\x309a");
    pairs("zh_HK.BIG5-HKSCS", "\x88\x62", L"\xca\x304");
    return failures != 0;
}
