/* Assembly calls each function with the stack off by 8, and with no float in a register. The result
   must be that of an ordinary call. */
#define _GNU_SOURCE
#include "../check.h"
#include <locale.h>
#include <stdint.h>
#include <wchar.h>

/* Calls `function` with the six `words` as its arguments. */
int call_misaligned(void *function, intptr_t const *words);
__asm__(".pushsection .text\n"
        "call_misaligned:\n"
        "mov %rdi, %r11; mov %rsi, %rax\n"
        "mov (%rax), %rdi; mov 8(%rax), %rsi; mov 16(%rax), %rdx\n"
        "mov 24(%rax), %rcx; mov 32(%rax), %r8; mov 40(%rax), %r9\n"
        "xor %eax, %eax; call *%r11; ret\n"
        ".popsection");

static int call_aligned(void *function, intptr_t const *words) {
    return ((int (*)())function)(words[0], words[1], words[2], words[3], words[4], words[5]);
}

#define WORD(value) (intptr_t)(value)
#define CALL(function, ...) call(function, (intptr_t[6]){__VA_ARGS__, value, value})

static char text[20000], large[3000], *string;
static wchar_t wide_format[40], units[20000];
static int count;

static int print(int (*call)(void *, intptr_t const *), int way, char const *format, intptr_t value) {
    static FILE *file;
    if (file) fclose(file);
    file = fopen("/dev/null", "w");
    setvbuf(file, NULL, way < 3 ? way : _IOFBF, 0);
    mbstowcs(wide_format, format, COUNT(wide_format));
    errno = ENOENT;
    switch (way) {
    case 3: return CALL(dprintf, fileno(file), WORD(format));
    case 4: return CALL(snprintf, WORD(text), sizeof text, WORD(format));
    case 5: return CALL(sprintf, WORD(text), WORD(format));
    case 6: return CALL(asprintf, WORD(&string), WORD(format));
    case 7: return CALL(swprintf, WORD(units), COUNT(units), WORD(wide_format));
    case 8: return CALL(fwprintf, WORD(file), WORD(wide_format));
    default: return CALL(fprintf, WORD(file), WORD(format));
    }
}

int main(int argc, char **argv) {
    require_library(argc, argv);
    CHECK(setlocale(LC_ALL, "en_US.UTF-8"));
    memset(large, 'a', sizeof large - 1);
    struct {
        char const *format;
        intptr_t value;
    } const rows[] = {
        {"text", 0},           {"%d %u", 1},          {"%-+9.3d", 1},          {"%#lx %#o", 255},
        {"%'d", 1234567},      {"%*d", 700},          {"%c%%", 'c'},           {"%p %p", 1},
        {"%s", WORD("a")},     {"%s", 0},             {"%s%s", WORD(large)},   {"%ls", WORD(L"\u20ac")},
        {"%lc", 0x20ac},       {"a%n", WORD(&count)}, {"%m", 0},               {"%1$d", 1},
        {"%2$s%1$s", WORD("a")}, {"%y%d", 1},
    };
    for (size_t i = 0; i < COUNT(rows); i++) {
        int is_same = 1;
        for (int way = 0; way < 9; way++)
            is_same &= print(call_misaligned, way, rows[i].format, rows[i].value) ==
                       print(call_aligned, way, rows[i].format, rows[i].value);
        check(is_same, rows[i].format);
    }
    return failures != 0;
}
