/* Many positional arguments, the least stack, and logging from many threads. */
#define _GNU_SOURCE
#include "../check.h"
#include <fcntl.h>
#include <float.h>
#include <limits.h>
#include <oxprintf.h>
#include <pthread.h>
#include <stdatomic.h>
#include <sys/mman.h>
#include <unistd.h>

#define PAIRS_4(n) n, n + .5, n + 1, n + 1.5, n + 2, n + 2.5, n + 3, n + 3.5
#define PAIRS_16(n) PAIRS_4(n), PAIRS_4(n + 4), PAIRS_4(n + 8), PAIRS_4(n + 12)
#define PAIRS_64(n) PAIRS_16(n), PAIRS_16(n + 16), PAIRS_16(n + 32), PAIRS_16(n + 48)
#define PAIRS_256(n) PAIRS_64(n), PAIRS_64(n + 64), PAIRS_64(n + 128), PAIRS_64(n + 192)
#define PAIRS_1024(n) PAIRS_256(n), PAIRS_256(n + 256), PAIRS_256(n + 512), PAIRS_256(n + 768)

static void all_positions(void) {
    static char format[50000], expected[50000], text[50000];
    char *next_format = format, *next_expected = expected;
    for (int pair = 2047; pair >= 0; pair--) {
        next_format += sprintf(next_format, "%%%d$g %%%d$d ", 2 * pair + 2, 2 * pair + 1);
        next_expected += sprintf(next_expected, "%d.5 %d ", pair, pair);
    }
    snprintf(text, sizeof text, format, PAIRS_1024(0), PAIRS_1024(1024));
    CHECK(strcmp(text, expected) == 0);
}

/* Quadratic time would make this take hours. */
static void long_positional_format(void) {
    enum { REPEATS = 500000 };
    char *format = malloc(8 * REPEATS + 1);
    for (int i = 0; i < REPEATS; i++) memcpy(format + 8 * i, "%2$c%1$c", 9);
    CHECK(snprintf(NULL, 0, format, 'a', 'b') == 2 * REPEATS);
    free(format);
}

/* So would a check of the whole format at each %n. */
static void many_counts(void) {
    enum { REPEATS = 1000000, SIZE = 5 * REPEATS + 1 };
    char *format = mmap(NULL, SIZE, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    for (int i = 0; i < REPEATS; i++) memcpy(format + 5 * i, "a%1$n", 5);
    mprotect(format, SIZE, PROT_READ);
    int count = 0;
    CHECK(snprintf(NULL, 0, format, &count) == REPEATS && count == REPEATS);
    munmap(format, SIZE);
}

/* A long text for a descriptor is formatted twice, but only one of those may have effects. */
static void repeated_call(void) {
    char word[] = "word", text[700] = "";
    int ends[2];
    CHECK(pipe(ends) == 0 && dprintf(ends[1], "%s%hhn%600d", word, (signed char *)word, 1) == 604);
    CHECK(read(ends[0], text, sizeof text) == 604 && !strncmp(text, "word ", 5) && *word == 4);
    CHECK(dprintf(ends[1], "%s%600d%.1f", "a", 1, 2.5) == 604 && read(ends[0], text, sizeof text) == 604);
    CHECK(*text == 'a' && !strcmp(text + 599, " 12.5"));
    close(ends[0]), close(ends[1]);
}

static void *format_doubles(void *unbuffered) {
    static char text[2000];
    int good = snprintf(text, sizeof text, "%.1074f", DBL_MIN - 5e-324) == 1076;
    good &= ox_snprintf(text, sizeof text, opaque("%1$f %1$.40e %1$a"), DBL_MAX) == 388;
    good &= fprintf(unbuffered, opaque("%1$'.1074f"), 5e-324) == 1076;
    good &= dprintf(fileno(unbuffered), "%f", DBL_MAX) == 316;
    return good ? text : NULL;
}

/* Each frame on s390x has 160 bytes for its callee. */
#ifdef __s390x__
enum { STACK = 20480 };
#else
enum { STACK = 16384 };
#endif

static void small_stack(void) {
    FILE *unbuffered = fopen("/dev/null", "w");
    setvbuf(unbuffered, NULL, _IONBF, 0);
    /* Binds the symbols here, since the loader needs kilobytes of stack for that. */
    CHECK(format_doubles(unbuffered));
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    /* AArch64 allows nothing under 128 KiB. */
    long least = PTHREAD_STACK_MIN;
    CHECK(pthread_attr_setstacksize(&attributes, least > STACK ? least : STACK) == 0);
    pthread_t thread;
    void *result = NULL;
    CHECK(pthread_create(&thread, &attributes, format_doubles, unbuffered) == 0);
    CHECK(pthread_join(thread, &result) == 0 && result);
    fclose(unbuffered);
}

static atomic_int first_count, second_count, mismatches;

static void first(void *context, char const *message, size_t length) {
    mismatches += context != &first_count || length != 7 || strcmp(message, "whole 1");
    first_count++;
}

static void second(void *context, char const *message, size_t length) {
    mismatches += context != &second_count || length != strlen(message);
    second_count++;
}

static void *swap_and_log(void *unused) {
    for (int i = 0; i < 20000; i++) {
        ox_set_log_handler(i % 2 ? first : second, i % 2 ? &first_count : &second_count);
        ox_logf("%s %d", "whole", 1);
    }
    return unused;
}

static void handlers_under_threads(void) {
    pthread_t threads[6];
    for (size_t i = 0; i < COUNT(threads); i++) pthread_create(threads + i, NULL, swap_and_log, 0);
    for (size_t i = 0; i < COUNT(threads); i++) pthread_join(threads[i], NULL);
    CHECK(mismatches == 0 && first_count + second_count == 6 * 20000);
}

int main(int argc, char **argv) {
    require_library(argc, argv);
    all_positions();
    long_positional_format();
    many_counts();
    repeated_call();
    small_stack();
    handlers_under_threads();
    return failures != 0;
}
