/* Times the DLL beside Microsoft's runtime. Input and output are as for formats/main.rs, with an
   entry's name as the route, and each format repeated. */
#include "../../c_tests/generated/values.h"
#include "../../c_tests/windows/runtime.h"
#include <math.h>

__declspec(dllimport) int __stdcall QueryPerformanceCounter(long long *);
__declspec(dllimport) int __stdcall QueryPerformanceFrequency(long long *);

enum { CALLS = 1024, ROUNDS = 5, MOST_ARGUMENTS = 128, WORDS = 512, ROOM = 8192 };

/* On 64-bit Windows, a va_list is the address of one word for each argument. */
static uint64_t lists[CALLS * MOST_ARGUMENTS];
static char words[WORDS][32];
static wchar_t wide_words[WORDS][32];

static uint64_t integer(int most_bits) {
    uint64_t bits = random_bits() | 1ull << 63;
    return bits >> (63 - below(most_bits));
}

static uint64_t argument(char letter) {
    union { double value; uint64_t bits; } real = {pow(10, -2 + below(70000) / 1e4)};
    switch (letter) {
    case 'i': return integer(24);
    case '*': return 2 + below(10);
    case 'c': case 'C': return 'a' + below(26);
    case 's': return (uintptr_t)PICK(words);
    case 'w': return (uintptr_t)PICK(wide_words);
    case 'f': return real.bits;
    default: return integer(48);
    }
}

static int compare(void const *a, void const *b) {
    return (*(double const *)a > *(double const *)b) - (*(double const *)a < *(double const *)b);
}

static double median(double *values) {
    qsort(values, ROUNDS, sizeof *values, compare);
    return values[ROUNDS / 2];
}

/* The entry that is being measured, of both libraries. */
static void *functions[2];
static int is_wide, is_truncating, options;
static FILE *stream;
static wchar_t text[2][ROOM];

static void choose(char const *name) {
    for (int is_ours = 0; is_ours < 2; is_ours++) functions[is_ours] = common_entry(is_ours, name);
    is_wide = strchr(name, 'w') != NULL;
    is_truncating = name[2] == 'n';
    options = strchr(name, '_') ? ROUNDING : ROUNDING | STANDARD_END;
    if (stream) fclose(stream);
    stream = name[1] == 'f' ? fopen("NUL", "wb") : NULL;
    if (stream) setvbuf(stream, NULL, _IOFBF, 1 << 16);
}

static int print(int is_ours, void const *format, uint64_t *list) {
    void *function = functions[is_ours], *to = text[is_ours];
    va_list args = (va_list)list;
    if (stream) return ((stream_entry *)function)(options, stream, format, NULL, args);
    if (!is_truncating) return ((array_entry *)function)(options, to, ROOM, format, NULL, args);
    return ((truncating_entry *)function)(options, to, ROOM, _TRUNCATE, format, NULL, args);
}

/* Of a stream's output, only the length is checked. */
static void measure(void const *format, size_t count) {
    double times[2][ROUNDS], ratios[ROUNDS];
    long long start, end, frequency;
    int wrong = 0;
    QueryPerformanceFrequency(&frequency);
    for (int call = 0; call < CALLS; call++) {
        int length = print(0, format, lists + call * count);
        wrong += length < 0 || print(1, format, lists + call * count) != length ||
                 (!stream && memcmp(text[0], text[1], (size_t)length << is_wide));
    }
    for (int round = 0; round < ROUNDS; round++) {
        for (int is_ours = 0; is_ours < 2; is_ours++) {
            QueryPerformanceCounter(&start);
            for (int call = 0; call < CALLS; call++) print(is_ours, format, lists + call * count);
            QueryPerformanceCounter(&end);
            times[is_ours][round] = 1e9 * (double)(end - start) / (double)frequency / CALLS;
        }
        ratios[round] = times[1][round] / times[0][round];
    }
    printf("%f 0 %f %f\n", median(times[0]), median(times[0]) * median(ratios), (double)wrong / CALLS);
}

int main(void) {
    static char route[32], signature[MOST_ARGUMENTS], hex[2048], format[1024];
    static wchar_t wide_format[1024];
    for (int i = 0; i < WORDS; i++)
        for (int at = 3 + below(22); at-- > 0;)
            wide_words[i][at] = words[i][at] = (char)('a' + below(24));
    while (scanf("%31s %127s %2047s", route, signature, hex) == 3) {
        size_t count = strlen(signature), length = strlen(hex) / 2;
        for (size_t i = 0; i < length; i++) sscanf(hex + 2 * i, "%2hhx", format + i);
        format[length] = 0;
        mbstowcs(wide_format, format, length + 1);
        for (size_t i = 0; i < CALLS * count; i++) lists[i] = argument(signature[i % count]);
        choose(route);
        measure(is_wide ? (void *)wide_format : format, count);
    }
    return 0;
}
