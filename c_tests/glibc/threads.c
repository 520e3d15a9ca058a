/* Whole messages under many threads, the stream's lock, and cancellation. */
#define _GNU_SOURCE
#include "../check.h"
#include <fcntl.h>
#include <pthread.h>
#include <sys/ioctl.h>
#include <unistd.h>
#include <wchar.h>

enum { THREADS = 6, LINES = 400, WIDTH = 1500 };
static FILE *shared;

static void *write_lines(void *name) {
    for (int i = 0; i < LINES; i++) fprintf(shared, "%s%*d%s\n", (char *)name, WIDTH, i, (char *)name);
    return NULL;
}

static void whole_messages(int mode) {
    static char names[THREADS][2] = {"a", "b", "c", "d", "e", "f"}, line[2 * WIDTH];
    pthread_t threads[THREADS];
    int next[THREADS] = {0}, whole = 0;
    shared = tmpfile();
    setvbuf(shared, NULL, mode, 0);
    for (int i = 0; i < THREADS; i++) pthread_create(threads + i, NULL, write_lines, names[i]);
    for (int i = 0; i < THREADS; i++) pthread_join(threads[i], NULL);
    fflush(shared);
    FILE *reader = fdopen(dup(fileno(shared)), "r");
    rewind(reader);
    while (fgets(line, sizeof line, reader))
        whole += strlen(line) == WIDTH + 3 && line[0] == line[WIDTH + 1] &&
                 atoi(line + 1) == next[line[0] - 'a']++;
    CHECK(whole == THREADS * LINES);
    fclose(reader);
    fclose(shared);
}

static void *try_lock(void *file) {
    if (ftrylockfile(file)) return NULL;
    funlockfile(file);
    return file;
}

static int is_unlocked(FILE *file) {
    pthread_t thread;
    void *result;
    pthread_create(&thread, NULL, try_lock, file);
    pthread_join(thread, &result);
    return result != NULL;
}

static ssize_t start_a_thread(void *was_locked, char const *bytes, size_t length) {
    (void)bytes;
    *(int *)was_locked = !is_unlocked(shared);
    return length;
}

/* This flag makes every putc take the lock. glibc's own printf leaves it clear. */
static void putc_stays_quick(void) {
    FILE *narrow = fopen("/dev/null", "w"), *wide = fopen("/dev/null", "w");
    setvbuf(narrow, NULL, _IONBF, 0);
    CHECK(fprintf(narrow, "%d", 1) == 1 && fwprintf(wide, L"%d", 1) == 1);
    CHECK(((narrow->_flags2 | wide->_flags2) & 0x80) == 0);
    fclose(narrow), fclose(wide);
}

/* This runs early, so that the cookie starts the process's first thread. */
static void lock_is_held_in_callbacks(void) {
    int was_locked = 0;
    shared = fopencookie(&was_locked, "w", (cookie_io_functions_t){.write = start_a_thread});
    CHECK(fprintf(shared, "%d", 1) == 1 && fprintf(shared, "%20000d", 1) == 20000 && was_locked);
    flockfile(shared);
    CHECK(fprintf(shared, "%d", 1) == 1 && !is_unlocked(shared));
    funlockfile(shared);
    CHECK(is_unlocked(shared));
    fclose(shared);
}

static void note_cleanup(void *flag) { *(int *)flag = 1; }

static void *block_in_fprintf(void *cleaned_up) {
    pthread_cleanup_push(note_cleanup, cleaned_up);
    fprintf(shared, "%s%10000000.1f", "more than a pipe holds", 1.0);
    pthread_cleanup_pop(0);
    return NULL;
}

static void cancellation(int mode) {
    int ends[2], waiting = 0, cleaned_up = 0;
    CHECK(pipe(ends) == 0);
    shared = fdopen(ends[1], "w");
    setvbuf(shared, NULL, mode, 0);
    CHECK(fgetc(shared) == EOF && ferror(shared));
    pthread_t thread;
    void *result;
    pthread_create(&thread, NULL, block_in_fprintf, &cleaned_up);
    while (ioctl(ends[0], FIONREAD, &waiting) == 0 && waiting == 0) usleep(1000);
    pthread_cancel(thread);
    CHECK(pthread_join(thread, &result) == 0 && result == PTHREAD_CANCELED && cleaned_up);
    CHECK(is_unlocked(shared) && ferror(shared));
    int null = open("/dev/null", O_WRONLY);
    dup2(null, ends[1]);
    CHECK(fprintf(shared, "%d\n", 1) == 2 && fclose(shared) == 0);
    close(null);
    close(ends[0]);
}

int main(int argc, char **argv) {
    require_library(argc, argv);
    putc_stays_quick();
    lock_is_held_in_callbacks();
    for (int i = 0; i < 3; i++) {
        whole_messages((int[]){_IOFBF, _IOLBF, _IONBF}[i]);
        cancellation((int[]){_IOFBF, _IOLBF, _IONBF}[i]);
    }
    return failures != 0;
}
