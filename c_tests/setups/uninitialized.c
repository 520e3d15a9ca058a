/* For MemorySanitizer: every function's output is read, after the stack was left unset. */
#define _GNU_SOURCE
#include "../check.h"
#include <locale.h>
#include <oxprintf.h>
#include <unistd.h>

int __sprintf_chk(char *, int, size_t, char const *, ...);

__attribute__((noinline)) static void poison_the_stack(void) {
    char unset[40000];
    __asm__ volatile("" : : "r"(unset) : "memory");
}
#define FRESH(condition) (poison_the_stack(), CHECK(condition))

static int count_sevens(void *count, char const *bytes, size_t length) {
    for (size_t i = 0; i < length; i++)
        if (bytes[i] == '7') ++*(int *)count;
    return 0;
}

static void on_message(void *count, char const *message, size_t length) {
    count_sevens(count, message, length + 1);
}

static ssize_t on_write(void *count, char const *bytes, size_t length) {
    return count_sevens(count, bytes, length) + (ssize_t)length;
}

static void with_width(int width) {
    char texts[5][4000], *strings[2];
    int counts[2], sevens = 0, ends[2];
    size_t length = (size_t)width;
    FRESH(ox_snprintf(texts[0], 4000, "%*d%n", width, 7, counts) == width && counts[0] == width);
    FRESH(snprintf(texts[1], 4000, "%*d%n", width, 7, counts + 1) == width);
    CHECK(!is_oxprintf() || counts[1] == width);
    FRESH(ox_sprintf(texts[2], "%*.0f", width, 7.0) == width);
    FRESH(__sprintf_chk(texts[3], 1, 4000, "%*ls", width, L"\u00e9") == width);
    for (int i = 0; i < 4; i++) CHECK(strlen(texts[i]) == length);
    FRESH(ox_snprintf(texts[4], 2, "%*d", width, 7) == width && strlen(texts[4]) == 1);
    FRESH(ox_asprintf(strings, "%*d", width, 7) == width && strlen(strings[0]) == length);
    FRESH(asprintf(strings + 1, "%*d", width, 7) == width && strlen(strings[1]) == length);
    FRESH(ox_cbprintf(count_sevens, &sevens, "%*d", width, 7) == width && sevens == 1);
    ox_set_log_handler(on_message, &sevens);
    FRESH(ox_logf("%*d", width, 7) == width && sevens == 2);
    FRESH(pipe(ends) == 0 && ox_dprintf(ends[1], "%*d", width, 7) == width);
    for (int mode = 0; mode < 3; mode++) {
        static char buffer[8000];
        FILE *file = fopencookie(&sevens, "w", (cookie_io_functions_t){.write = on_write});
        setvbuf(file, buffer, (int[]){_IOFBF, _IOLBF, _IONBF}[mode], sizeof buffer);
        FRESH(ox_fprintf(file, "%*d", width, 7) == width);
        FRESH(ox_fprintf(file, "%*d", width, 7) == width && fclose(file) == 0);
    }
    CHECK(sevens == 8);
}

int main(int argc, char **argv) {
    require_library(argc, argv);
    CHECK(setlocale(LC_CTYPE, "de_DE.ISO-8859-1"));
    with_width(3), with_width(100), with_width(3000);
    return failures != 0;
}
