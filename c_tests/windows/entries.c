/* What generated calls cannot compare with Microsoft's runtime: streams, null pointers, %n, given
   locales and guard pages. */
#include "../check.h"
#include "runtime.h"
#include <fcntl.h>
#include <io.h>
#include <locale.h>

__declspec(dllimport) void *__stdcall VirtualAlloc(void *, size_t, unsigned long, unsigned long);
__declspec(dllimport) void *__stdcall CreateNamedPipeA(char const *, unsigned long, unsigned long,
                                                       unsigned long, unsigned long, unsigned long,
                                                       unsigned long, void *);
__declspec(dllimport) unsigned long __stdcall GetCurrentProcessId(void);
__declspec(dllimport) int __stdcall ReadFile(void *, void *, unsigned long, unsigned long *, void *);

struct outcome {
    int result, error, reports;
    int state; /* a stream's error flag, or what %n stored */
    char bytes[16384];
};
static struct outcome seen[2];
static _locale_t locale;

static void begin(int is_ours) {
    memset(seen + is_ours, '#', sizeof *seen);
    reports = errno = 0;
}

static void end(int is_ours, int result) {
    seen[is_ours].result = result;
    seen[is_ours].error = errno;
    seen[is_ours].reports = reports;
}

static int are_same(char const *name) {
    if (!memcmp(seen, seen + 1, sizeof *seen)) return 1;
    for (struct outcome const *each = seen; each < seen + 2; each++)
        fprintf(stderr, "%s %s: %d, errno %d, %d reports, %d, [%.20s]\n",
                each == seen ? "their" : "our  ", name, each->result, each->error, each->reports,
                each->state, each->bytes);
    return 0;
}

static void const *either(int is_wide, char const *narrow) {
    static wchar_t wide[64];
    for (size_t i = 0; narrow && i <= strlen(narrow); i++) wide[i] = (unsigned char)narrow[i];
    return is_wide && narrow ? (void const *)wide : narrow;
}

/* Prints through each stream entry of both libraries. A `mode` of 0 is no stream at all. */
static int streams_agree(char const *access, int mode, char const *format, ...) {
    static char const *const names[] = {"vfprintf",    "vfwprintf",  "vfprintf_s",
                                        "vfwprintf_s", "vfprintf_p", "vfwprintf_p"};
    int agree = 1;
    for (int i = 0; i < 12; i++) {
        int is_ours = i % 2;
        stream_entry *print = (stream_entry *)common_entry(is_ours, names[i / 2]);
        fclose(fopen("entries.txt", "w"));
        FILE *file = fopen("entries.txt", access);
        if (mode) _setmode(_fileno(file), mode);
        va_list args;
        va_start(args, format);
        begin(is_ours);
        end(is_ours,
            print(WIDE_SPECIFIERS, mode ? file : NULL, either(i / 2 % 2, format), locale, args));
        va_end(args);
        seen[is_ours].state = ferror(file);
        /* A listed difference: only ours says why a write failed. */
        if (*access == 'r' && !is_ours && !seen->error) seen->error = EBADF;
        fclose(file);
        file = fopen("entries.txt", "rb");
        fread(seen[is_ours].bytes, 1, sizeof seen->bytes, file);
        fclose(file);
        if (is_ours) agree &= are_same(names[i / 2]);
    }
    remove("entries.txt");
    return agree;
}

static void streams(void) {
    static int const modes[] = {_O_TEXT, _O_BINARY, _O_U8TEXT, _O_U16TEXT};
    for (size_t i = 0; i < COUNT(modes); i++) {
        CHECK(streams_agree("w", modes[i], "%d \xe9 %hs %ls%c\n", 1, "two\n", L"thr\u00e9e", 0));
        /* An old runtime loses count at a character that it cannot encode. */
        if (!is_runtime_old()) CHECK(streams_agree("w", modes[i], "a%lsb", L"1\u20ac2\U0001F6003\u20ac"));
        CHECK(streams_agree("w", modes[i], "%5000.2f\n", 1.5));
        CHECK(streams_agree("w", modes[i], "100%!"));
        CHECK(streams_agree("w", modes[i], "so far%Ld", 1));
        CHECK(streams_agree("w", modes[i], ""));
        CHECK(streams_agree("w", modes[i], NULL));
    }
    CHECK(streams_agree("r", _O_TEXT, "%d", 1));
    CHECK(streams_agree("w", 0, "%d", 1));
}

/* How many writes a call to stderr makes, or 0 if their text is not `expected`. */
static int writes_to_stderr(int is_ours, char const *entry, char const *expected, void const *format,
                            ...) {
    /* Each write to this kind of pipe is read apart. */
    enum { INBOUND = 1, MESSAGES = 6 };
    /* Another copy of this test may be running, so the name is this process's own. */
    static char letter = 'a';
    char name[64] = "\\\\.\\pipe\\oxprintf-test-";
    name[strlen(name)] = letter++;
    for (unsigned long id = GetCurrentProcessId(); id; id /= 10) name[strlen(name)] = (char)('0' + id % 10);
    void *pipe = CreateNamedPipeA(name, INBOUND, MESSAGES, 1, 4096, 4096, 0, NULL);
    int writer = _open(name, _O_WRONLY | _O_TEXT), saved = _dup(2), writes = 0;
    va_list args;
    va_start(args, format);
    _dup2(writer, 2);
    ((stream_entry *)common_entry(is_ours, entry))(0, stderr, format, NULL, args);
    /* An old runtime buffers stderr, unless that is a console. */
    if (is_runtime_old()) fflush(stderr);
    _dup2(saved, 2);
    va_end(args);
    _close(writer);
    char text[64] = "";
    unsigned long length, used = 0;
    for (; ReadFile(pipe, text + used, sizeof text - 1 - used, &length, NULL) && length; used += length)
        writes++;
    return strcmp(text, expected) == 0 ? writes : 0;
}

static void one_write_to_stderr(void) {
    int narrow[2], wide[2];
    for (int is_ours = 0; is_ours < 2; is_ours++) {
        narrow[is_ours] = writes_to_stderr(is_ours, "vfprintf", "narrow: 1", "%s: %d", "narrow", 1);
        wide[is_ours] = writes_to_stderr(is_ours, "vfwprintf", "wide: 2", L"%s: %d", "wide", 2);
    }
    CHECK(narrow[1] > 0 && narrow[1] <= narrow[0] && wide[1] > 0 && wide[1] <= wide[0]);
    /* Newer start-up code of mingw-w64 leaves stderr no buffer at all, not even during a call. */
#if !defined(__MINGW64_VERSION_MAJOR) || __MINGW64_VERSION_MAJOR < 13
    CHECK(narrow[1] == 1 && wide[1] == 1);
#endif
}

/* Prints through each buffer entry of both libraries, under each way to end a buffer. */
static int arrays_agree(int has_buffer, size_t size, size_t limit, char const *format, int *count) {
    int agree = 1;
    for (int i = 0; i < 16 * ENTRIES; i++) {
        int is_ours = i % 2, is_wide = i / 2 % 2;
        begin(is_ours);
        *count = -1;
        /* On Windows, a va_list is the address of the arguments. */
        end(is_ours, call_array_entry(is_ours, is_wide, (enum entry)(i / 16), i / 4 % 4,
                                      has_buffer ? seen[is_ours].bytes : NULL, size, limit,
                                      either(is_wide, format), (va_list)&count));
        seen[is_ours].state = *count;
        if (is_ours) agree &= are_same(array_entry_name(is_wide, (enum entry)(i / 16)));
    }
    return agree;
}

static void arrays(void) {
    static char const *const formats[] = {NULL, "", "abc", "abc%n"};
    int count;
    for (int is_enabled = 0; is_enabled < 2; is_enabled++) {
        _set_printf_count_output(is_enabled);
        int agree = 1;
        for (int i = 0; i < 2 * 6 * 6 * 4; i++)
            agree &= arrays_agree(i % 2, (size_t)(i / 2 % 6), (size_t)(i / 12 % 6 - 1),
                                  formats[i / 72], &count);
        CHECK(agree);
    }
}

static int with_locale(int is_ours, char const *name, void const *format, ...) {
    va_list args;
    va_start(args, format);
    begin(is_ours);
    end(is_ours, ((array_entry *)common_entry(is_ours, name))(0, seen[is_ours].bytes, 99, format,
                                                              locale, args));
    va_end(args);
    return seen[is_ours].result;
}

static void given_locales(void) {
    static char const *const names[] = {"German_Germany.1252", "Japanese_Japan.932", ".UTF-8"};
    /* An old runtime does not encode wide text by the given locale. */
    for (size_t i = 0; i < (is_runtime_old() ? 1 : COUNT(names)); i++) {
        CHECK(locale = _create_locale(LC_ALL, names[i]));
        for (int is_ours = 0; is_ours < 2; is_ours++)
            with_locale(is_ours, "vsprintf", "%g %lc %ls", 1.5, 0x3042, L"\u00a7\U0001F600");
        CHECK(are_same(names[i]));
        for (int is_ours = 0; is_ours < 2; is_ours++)
            with_locale(is_ours, "vswprintf", L"%g %s", 1.5, "\xc3\x82\xc3\xa9");
        CHECK(are_same(names[i]));
    }
    locale = NULL;
}

static int ours(int is_wide, enum entry entry, void *buffer, size_t size, void const *format, ...) {
    va_list args;
    va_start(args, format);
    int result = call_array_entry(1, is_wide, entry, 0, buffer, size, _TRUNCATE, format, args);
    va_end(args);
    return result;
}

static char *end_of_guarded_page(void) {
    enum { PAGE = 4096, COMMIT = 0x1000, RESERVE = 0x2000, NO_ACCESS = 1, READ_WRITE = 4 };
    return (char *)VirtualAlloc(VirtualAlloc(NULL, 2 * PAGE, RESERVE, NO_ACCESS), PAGE, COMMIT,
                                READ_WRITE) +
           PAGE;
}

static void guard_pages(void) {
    char *input = end_of_guarded_page(), *output = end_of_guarded_page();
    int good = 1;
    for (int i = 0; i < 700 * 2 * ENTRIES; i++) {
        int is_wide = i % 2, unit = 1 + is_wide, n = i / 2 / ENTRIES;
        enum entry entry = (enum entry)(i / 2 % ENTRIES);
        char *buffer = output - (n + 1) * unit;
        memset(input - 2048, 'x', 2048);
        good &= ours(is_wide, entry, buffer, n + 1, either(is_wide, "%.*hs"), n, input - n) == n;
        good &= ours(is_wide, entry, buffer, n + 1, either(is_wide, "%.*Ts"), n, input - n * unit) == n;
        good &= ours(is_wide, entry, buffer, n + 1, either(is_wide, "%*d."), n, 1) < 0;
        memset(input - unit, 0, unit);
        good &= ours(is_wide, entry, buffer, n + 1, input - (n + 1) * unit) == n;
    }
    CHECK(good);
}

int main(void) {
    _set_invalid_parameter_handler(count_report);
    streams();
    one_write_to_stderr();
    arrays();
    given_locales();
    guard_pages();
    return failures != 0;
}
