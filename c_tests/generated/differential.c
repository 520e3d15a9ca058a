/* Compares bytes, result and errno with the platform's own C library, on generated calls.
   usage: differential LIBRARY CASES SEED [LOCALE [portable]] */
#define _GNU_SOURCE
#include <errno.h>
#include <fenv.h>
#include <locale.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cases.h"

static print_function *oracle, *subject;
static long adjusted;
static int is_portable, is_wide_call;

/* Bytes beyond ASCII become characters of several kinds. */
static wchar_t const *widen(char const *format) {
    static wchar_t wide[sizeof((struct test_case *)0)->format];
    static int const bases[] = {0, 0x380, 0x3000, 0xa5};
    size_t i = 0;
    for (int byte; (byte = (unsigned char)format[i]); i++)
        wide[i] = (wchar_t)(byte < 128 ? byte : byte + bases[byte % 4]);
    wide[i] = 0;
    return wide;
}

/* Defines a print_function that evaluates `call`, with its arguments as `args`. */
#define CALLING(name, call) \
    static int name(char *buffer, size_t size, char const *format, ...) { \
        va_list args; \
        va_start(args, format); \
        int result = call; \
        va_end(args); \
        return result; \
    }

/* Each gives: TEXT_SURVIVES_FAILURE, reports, load, next_case, adjust_for_oracle, pick_oracle and
   pick_subject. */
#if defined _WIN32
#include "oracle_ucrt.h"
#elif defined __GLIBC__
#include "oracle_glibc.h"
#else
#include "oracle_musl.h"
#endif

struct outcome {
    int result, error, reports;
    char bytes[(LONGEST_OUTPUT + 64) * sizeof(wchar_t)];
};

static void observe(struct outcome *seen, print_function *print, char const *format,
                    struct test_case const *t, int error) {
    errno = error;
    reports = 0;
    seen->result = run(print, seen->bytes, format, t);
    seen->error = errno;
    seen->reports = reports;
}

static void show(char const *who, struct outcome const *seen) {
    char line[64];
    oracle(line, sizeof line, "  %s: %d, errno %d, %d reports, [", who, seen->result, seen->error,
           seen->reports);
    fputs(line, stdout);
    for (int i = 0, is_over = 0; i < 300 && !is_over; i++) {
        unsigned unit =
            is_wide_call ? (unsigned)((wchar_t const *)seen->bytes)[i] : seen->bytes[i] & 255u;
        is_over = i > seen->result && (unit & 255) == '#';
        oracle(line, sizeof line, unit - ' ' < 95 ? "%c" : "<%x>", unit);
        fputs(line, stdout);
    }
    fputs("]\n", stdout);
}

int main(int argc, char **argv) {
    static struct outcome expected, found;
    static struct test_case t;
    static int const modes[] = {FE_TONEAREST, FE_TONEAREST, FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};
    static int const errors[] = {0, ENOENT, ERANGE, EDOM, 41, 9999, -1};
    char line[1200];
    if (argc < 4) return fputs("usage: differential LIBRARY CASES SEED [LOCALE]\n", stderr), 2;
    is_portable = argc > 5;
    if (argc > 4 && !setlocale(LC_ALL, argv[4])) {
        fputs("that locale is missing: ci/build-locales makes it, for LOCPATH\n", stderr);
        return 2;
    }
    load(argv[1]);
    long cases = atol(argv[2]), differences = 0;
    random_state = (uint64_t)atol(argv[3]);
    adjust = adjust_for_oracle;
    memset(expected.bytes, '#', sizeof expected.bytes - 1);
    memset(found.bytes, '#', sizeof found.bytes - 1);

    for (long i = 0; i < cases && differences < 20; i++) {
        int mode = PICK(modes), error = PICK(errors);
        fesetround(is_portable ? FE_TONEAREST : mode);
        is_wide_call = one_in(4);
        char const *kind = next_case(&t);
        observe(&expected, pick_oracle(), t.old_format, &t, error);
        /* The portable face must not follow the mode. */
        if (is_portable) fesetround(mode);
        observe(&found, pick_subject(expected.result), t.format, &t, error);

        /* This reaches past the terminator, where neither may write. */
        size_t span = (expected.result < 0 ? LONGEST_OUTPUT : (size_t)expected.result) + 40;
        size_t unit = is_wide_call ? sizeof(wchar_t) : 1;
        int has_text = expected.result >= 0 || TEXT_SURVIVES_FAILURE;
        if (found.result != expected.result || found.error != expected.error ||
            found.reports != expected.reports ||
            (has_text && memcmp(found.bytes, expected.bytes, span * unit))) {
            oracle(line, sizeof line, "case %ld, %s, mode %d, size %d: %s\n", i, kind, mode,
                   (int)t.size, t.format);
            fputs(line, stdout);
            show("expected", &expected);
            show("found   ", &found);
            differences++;
            span = LONGEST_OUTPUT;
        }
        memset(expected.bytes, '#', span * unit);
        memset(found.bytes, '#', span * unit);
    }
    oracle(line, sizeof line, "%ld cases, %ld differences, %ld steered round a listed one\n", cases,
           differences, adjusted);
    fputs(line, stdout);
    return differences != 0;
}
