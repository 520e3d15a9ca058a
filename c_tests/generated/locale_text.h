/* Random text for the locale in use. It favours what encodings treat specially: letters that join
   with a mark, pairs that share one code, and ASCII bytes that mean something else. */
#include <langinfo.h>
#include <wchar.h>

enum { LONGEST_TEXT = 200 };

static wchar_t random_character(void) {
    static wchar_t const kinds[] = L"a\\~\1\xa5\x203e\x20a9\xe9\xca\xea\x300\x304\x30c\x323\x3b1\x436\x5d0"
                                   L"\x5bc\x5e9\x5c1\xe01\x1ea1\x20ac\x304b\x309a\x65e5\xac00\xff71\x20000\xd800";
    return kinds[below(sizeof kinds / sizeof *kinds - 1)];
}

/* Only a short text may have a character that the locale cannot encode, since glibc writes the
   start of a long one before it fails. */
static wchar_t const *random_wide_text(void) {
    static wchar_t text[LONGEST_TEXT + 1];
    int length = one_in(8) ? below(LONGEST_TEXT) : below(8);
    for (int at = 0; at < length;) {
        text[at] = random_character();
        text[at + 1] = 0;
        at += wcstombs(NULL, text, 0) != (size_t)-1 || (length < 8 && one_in(40));
    }
    text[length] = 0;
    return text;
}

static char const *random_narrow_text(void) {
    static char text[8 * LONGEST_TEXT];
    if (one_in(4) || wcstombs(text, random_wide_text(), sizeof text) == (size_t)-1) {
        int length = below(6);
        for (int at = 0; at < length; at++) text[at] = (char)(1 + below(255));
        /* glibc overlooks a character of four bytes that is cut off. */
        strcpy(text + length, strcmp(nl_langinfo(CODESET), "GB18030") ? "" : "end");
    }
    return text;
}

static void use_locale_text(struct test_case *t) {
    char letter = t->main.letter;
    int is_wide = letter == 'S' || letter == 'C' || *t->main.length == 'l';
    if ((letter | 32) == 's') t->pointer = is_wide ? (void const *)random_wide_text() : random_narrow_text();
    if ((letter | 32) == 'c' && is_wide) t->integer = (uint64_t)random_character();
}
