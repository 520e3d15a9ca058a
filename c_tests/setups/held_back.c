/* CP1255 holds a letter back, in case a point follows. glibc's `mbsnrtowcs` ends the program if
 * that is all it gets. */
#include "../check.h"
#include <locale.h>
#include <wchar.h>

int main(int argc, char **argv) {
    require_library(argc, argv);
    CHECK(setlocale(LC_ALL, "yi"));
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
    return failures != 0;
}
