/* The portable face's wide functions. */
#include "check.h"
#include <oxprintf.h>
#include <stdint.h>

static wchar_t text[2000];

#define GIVES(expected, ...) \
    check(ox_swprintf(text, COUNT(text), __VA_ARGS__) == COUNT(expected) - 1 && \
              !memcmp(text, expected, sizeof expected), HERE #expected)

static int listed(size_t size, wchar_t const *format, ...) {
    va_list args;
    va_start(args, format);
    memset(text, '#', sizeof text);
    int result = ox_vswprintf(text, size, format, args);
    va_end(args);
    return result;
}

int main(void) {
    GIVES(L"\u03c0 is 3.14, 0xff", L"\u03c0 is %.2f, %#x", 3.14159, 255);
    GIVES(L"[  \u00e9t\u00e9][\u00e9t  ]", L"[%5s][%-4.2s]", "\xc3\xa9t\xc3\xa9", "\xc3\xa9t\xc3\xa9");
    GIVES(L"\U0001F600 \U0001F600 \u20ac a", L"%s %ls %lc %c", "\xf0\x9f\x98\x80", L"\U0001F600",
          0x20ac, 'a');
    GIVES(L"b\0a (null)", L"%2$c%3$c%1$s %4$ls", "a", 'b', 0, NULL);
    GIVES(L"%\u0125 %5y", L"%\u0125 %5y");

    CHECK(listed(4, L"%d", 123) == 3 && !memcmp(text, L"123", sizeof L"123"));
    CHECK_FAILS(listed(3, L"%d", 123), EOVERFLOW);
    CHECK(!memcmp(text, L"12", sizeof L"12") && (text[3] & 255) == '#');
    CHECK_FAILS(listed(0, L""), EOVERFLOW);
    CHECK((text[0] & 255) == '#');
    CHECK_FAILS(listed(9, L"%2000000000d%2000000000d", 1, 2), EOVERFLOW);
    CHECK(listed(SIZE_MAX, L"%1500ls.", L"\u20ac") == 1501 && text[1499] == 0x20ac && !text[1501]);

    static char const *const malformed[] = {"\xff", "\xc3", "\xc0\x80", "\xed\xa0\x80",
                                            "\xf4\x90\x80\x80"};
    for (size_t i = 0; i < COUNT(malformed); i++) {
        CHECK_FAILS(listed(9, L"a%s", malformed[i]), EILSEQ);
        CHECK(text[0] == 'a' && !text[1]);
    }
    CHECK_FAILS(listed(9, L"%c", 0xe9), EILSEQ);
    CHECK_FAILS(listed(9, L"100%"), EINVAL);
    CHECK_FAILS(listed(9, NULL), EINVAL);
    CHECK_FAILS(ox_swprintf(NULL, 9, L""), EINVAL);

    wchar_t writable[] = L"\u20ac%n";
    int count = -1;
    CHECK_FAILS(listed(9, writable, &count), EINVAL);
    ox_set_percent_n_policy(OX_PERCENT_N_ALWAYS);
    CHECK(count == -1 && listed(9, writable, &count) == 1 && count == 1);
    return failures != 0;
}
