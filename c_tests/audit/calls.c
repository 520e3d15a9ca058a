/* Calls for the audit to report on. The first argument names a case. */
#define _GNU_SOURCE
#include <printf.h>
#include <pthread.h>
#include <semaphore.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>
#include <wchar.h>

#include "../check.h"

static char text[64], *program;

static void differences(void) {
    wchar_t wide[32];
    for (int i = 0; i < 3; i++) printf("\033[1m%#g\xff\n", i ? 999999.5 : 1.5);
    swprintf(wide, COUNT(wide), L"\u00e9%#g", 999999.5);
    /* They part far beyond what fits the stack. */
    dprintf(1, "%70000s%#g\n", "x", 999999.5);
    /* Here the buffer ends before they part. */
    snprintf(text, 3, "%#g|", 999999.5);
    printf(opaque("%1$.0s%1$.0f\n"), NULL, 0.0);
}

static void odd_text(void) {
    printf("\"\\\033\302\233é</a>%#g", 999999.5);
    printf("\377%#g", 999999.5);
}

/* Before 2.38, glibc prints the string, and oxprintf would take the 1 for one. */
static void out_of_step(void) {
    printf(opaque("%w8d|\n"), 1);
    if (snprintf(text, sizeof text, opaque("%w8d"), 1) == 1) exit(3);
    printf(opaque("%w8d %s\n"), "text", 1);
}

/* Had a count been stored before, the string would be another. */
static void counts(void) {
    union { char text[8]; int count; } both = {"abcdef"}, wide = both;
    char writable[] = "%2$s%1$n|\n";
    wchar_t stored[16];
    printf("%s%n|\n", both.text, &both.count);
    swprintf(stored, COUNT(stored), L"%s%n", wide.text, &wide.count);
    printf("%d %d %ls\n", both.count, wide.count, stored);
    strcpy(both.text, "abc");
    printf(writable, &both.count, both.text);
    strcpy(both.text, "abcd");
    printf(opaque("%s%*n|\n"), both.text, 1, &both.count);
}

static int count_calls(FILE *to, struct printf_info const *info, void const *const *args) {
    static int calls;
    return (void)info, (void)args, fputc('0' + ++calls, to) != EOF;
}

static int takes_nothing(struct printf_info const *info, size_t room, int *types, int *size) {
    return (void)info, (void)room, (void)types, (void)size, 0;
}

static void effects(void) {
    register_printf_specifier('Y', count_calls, takes_nothing);
    printf(opaque("%Y%Y\n"), 0);
    strcpy(text, "start");
    sprintf(text, "%s and more", opaque(text));
    puts(text);
    snprintf(text, sizeof text, "<%s>", opaque(text));
    puts(text);
    errno = ENOENT;
    printf("%m %5000s\n", "");
    printf("%d\n", errno);
}

static void many_formats(void) {
    for (int i = 0; i < 50000; i++) {
        char format[32];
        snprintf(format, sizeof format, "%d: %%d", i);
        snprintf(text, sizeof text, format, i);
    }
    for (int i = 0; i < 200000; i++) snprintf(text, sizeof text, "late %.20e", i / 7.0);
}

static void *print_often(void *result) {
    char own[16];
    for (int i = 0; i < 10000; i++) snprintf(own, sizeof own, "%d", i);
    return result;
}

static char volatile changing[16] = "...............";

static void *change_forever(void *unused) {
    for (unsigned round = 0;; round++) changing[round % 15] = (char)('a' + round % 2);
    return unused;
}

static void changing_string(void) {
    pthread_t thread;
    pthread_create(&thread, NULL, change_forever, NULL);
    for (int i = 0; i < 200000; i++) snprintf(text, sizeof text, "%s", (char const *)changing);
}

static void *print_forever(void *unused) {
    for (;;) print_often(unused);
    return unused;
}

static void exit_while_printing(void) {
    pthread_t thread;
    for (int i = 0; i < 4; i++) pthread_create(&thread, NULL, print_forever, NULL);
    print_often(NULL);
}

static void long_lines(void) {
    struct rusage before, after;
    FILE *file = fopen("/dev/null", "w");
    getrusage(RUSAGE_SELF, &before);
    for (int i = 0; i < 5000; i++) fprintf(file, "%300d\n", i);
    getrusage(RUSAGE_SELF, &after);
    if (after.ru_minflt - before.ru_minflt > 500) exit(1);
}

static sem_t turns[2];

static void *print_in_turn(void *side) {
    for (int i = 0; i < 1000; i++) {
        sem_wait(side);
        printf("%d\n", i);
        sem_post(side == turns ? turns + 1 : turns);
    }
    return NULL;
}

static void shared_stream(void) {
    pthread_t thread;
    sem_init(turns, 0, 1), sem_init(turns + 1, 0, 0);
    pthread_create(&thread, NULL, print_in_turn, turns + 1);
    print_in_turn(turns);
    pthread_join(thread, NULL);
}

static void overflow(void) {
    sprintf(text, opaque("%64d"), 1);
}

static void last_words(void) {
    print_often(NULL);
    /* The crash is inside the call. */
    printf("%s\n", opaque((char const *)8));
}

/* 32 threads, a forked child, an orphan and a new program each make 10,000 calls. */
static void processes(void) {
    pthread_t threads[32];
    for (int descriptor = 0; descriptor < 1024; descriptor++) close(descriptor);
    for (size_t i = 0; i < COUNT(threads); i++) pthread_create(threads + i, NULL, print_often, NULL);
    if (fork() == 0) {
        if (fork() == 0) setsid(), usleep(300000);
        print_often(NULL);
        raise(SIGKILL);
    }
    for (size_t i = 0; i < COUNT(threads); i++) pthread_join(threads[i], NULL);
    wait(NULL);
    execl(program, program, "last_words", NULL);
}

int main(int argc, char **argv) {
    program = argv[0];
#define CASE(name) \
    if (argc > 1 && strcmp(argv[1], #name) == 0) return name(), 0;
    CASE(differences) CASE(out_of_step) CASE(counts) CASE(effects) CASE(many_formats)
    CASE(processes) CASE(last_words) CASE(changing_string) CASE(exit_while_printing) CASE(long_lines)
    CASE(shared_stream) CASE(overflow) CASE(odd_text)
    return puts("no printf") < 0;
}
