/* usage: lines THREADS own|shared LENGTH
   Threads print a million lines in all, each with a string of that length. */
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int threads, is_shared;
static char text[4096];

static void *print_lines(void *unused) {
    FILE *file = is_shared ? stdout : fopen("/dev/null", "w");
    for (int line = 0; line < 1000000 / threads; line++) fprintf(file, "%d of %d: %s\n", line, threads, text);
    return unused;
}

int main(int argc, char **argv) {
    pthread_t others[64];
    if (argc != 4 || (threads = atoi(argv[1])) < 1 || threads > 64) return 2;
    is_shared = strcmp(argv[2], "shared") == 0;
    memset(text, 'x', strtoul(argv[3], NULL, 10) % sizeof text);
    for (int i = 1; i < threads; i++) pthread_create(others + i, NULL, print_lines, NULL);
    print_lines(NULL);
    for (int i = 1; i < threads; i++) pthread_join(others[i], NULL);
}
