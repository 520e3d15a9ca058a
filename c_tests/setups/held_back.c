/* CP1255 holds a letter back, in case a point follows. glibc's `mbsnrtowcs` ends the program if
 * that is all it gets. */
#include "../check.h"
#include <locale.h>
#include <wchar.h>

/* Here two bytes give two characters, and glibc's `mbrtowc` repeats the second for ever. */
static void pairs(void) {
    char text[201] = "";
    wchar_t units[201], expected[201];
    CHECK(setlocale(LC_ALL, "ja_JP.EUC-JISX0213"));
    for (int at = 0; at < 200; at += 2) memcpy(text + at, "\xa4\xf7", 2);
    int is_right = 1;
    for (int length = 1; length < 200; length++) {
        expected[length - 1] = length % 2 ? 0x304b : 0x309a, expected[length] = 0;
        is_right &= swprintf(units, 201, L"%.*s", length, text) == length && !wcscmp(units, expected);
        if (length % 2) continue;
        is_right &= swprintf(units, 201, L"a%s", text + 200 - length) == length + 1 && !wcscmp(units + 1, expected);
    }
    CHECK(is_right);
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
    pairs();
    return failures != 0;
}
