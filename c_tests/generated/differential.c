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

/* Each gives: ORACLE_ALLOWS, TEXT_SURVIVES_FAILURE, load, adjust_for_oracle and pick_subject. */
#if defined _WIN32
#include "oracle_ucrt.h"
#elif defined __GLIBC__
#include "oracle_glibc.h"
#else
#include "oracle_musl.h"
#endif

struct outcome {
    int result, error;
    char bytes[LONGEST_OUTPUT + 64];
};

static void observe(struct outcome *seen, print_function *print, char const *format,
                    struct test_case const *t, int error) {
    errno = error;
    seen->result = run(print, seen->bytes, format, t);
    seen->error = errno;
}

static void show(char const *who, struct outcome const *seen) {
    char line[512];
    oracle(line, sizeof line, "  %s: %d, errno %d, [%.300s]\n", who, seen->result, seen->error,
           seen->bytes);
    fputs(line, stdout);
}

int main(int argc, char **argv) {
    static struct outcome expected, found;
    static struct test_case t;
    static int const modes[] = {FE_TONEAREST, FE_TONEAREST, FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};
    static int const errors[] = {0, ENOENT, ERANGE, EDOM, 41, 9999, -1};
    char line[1200];
    if (argc < 4) return fputs("usage: differential LIBRARY CASES SEED [LOCALE]\n", stderr), 2;
    int is_portable = argc > 5;
    if (argc > 4 && !setlocale(LC_ALL, argv[4])) {
        fputs("that locale is missing: scripts/build-locales makes it, for LOCPATH\n", stderr);
        return 2;
    }
    load(argv[1], is_portable);
    long cases = atol(argv[2]), differences = 0;
    random_state = (uint64_t)atol(argv[3]);
    allowed = ORACLE_ALLOWS;
    adjust = adjust_for_oracle;
    memset(expected.bytes, '#', sizeof expected.bytes - 1);
    memset(found.bytes, '#', sizeof found.bytes - 1);

    for (long i = 0; i < cases && differences < 20; i++) {
        int mode = PICK(modes), error = PICK(errors);
        fesetround(is_portable ? FE_TONEAREST : mode);
        generate(&t);
        observe(&expected, oracle, t.old_format, &t, error);
        /* The portable face must not follow the mode. */
        if (is_portable) fesetround(mode);
        observe(&found, pick_subject(expected.result), t.format, &t, error);

        /* This reaches past the terminator, where neither may write. */
        size_t span = expected.result < 0 ? LONGEST_OUTPUT : (size_t)expected.result + 40;
        int has_text = expected.result >= 0 || TEXT_SURVIVES_FAILURE;
        if (found.result != expected.result || found.error != expected.error ||
            (has_text && memcmp(found.bytes, expected.bytes, span))) {
            oracle(line, sizeof line, "case %ld, mode %d, size %d: %s\n", i, mode, (int)t.size, t.format);
            fputs(line, stdout);
            show("expected", &expected);
            show("found   ", &found);
            differences++;
            span = LONGEST_OUTPUT;
        }
        memset(expected.bytes, '#', span);
        memset(found.bytes, '#', span);
    }
    oracle(line, sizeof line, "%ld cases, %ld differences, %ld steered round a listed one\n", cases,
           differences, adjusted);
    fputs(line, stdout);
    return differences != 0;
}
