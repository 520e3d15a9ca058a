/* Two threads print to one stream, for a race detector to watch. With an argument they also race
 * on purpose, which it must still report. */
#include "../check.h"
#include <oxprintf.h>
#include <pthread.h>
#include <wchar.h>

enum { LINES = 20, WIDTH = 700 };
static FILE *file, *wide_file;
static int volatile races, unguarded;

/* A sanitizer may answer `fprintf` itself, and an `ox_` name is always the library's. */
static void *write_lines(void *unused) {
    for (int i = 0; i < LINES; i++) {
        fprintf(file, "%*s\n", WIDTH, "x");
        ox_fprintf(file, "%*d\n", WIDTH, i);
        ox_fprintf(file, "%.2f\n", 0.5);
        fputs("puts\n", file);
        fwprintf(wide_file, L"%*d\n", WIDTH, i);
        if (races) unguarded++;
    }
    return unused;
}

int main(int argc, char **argv) {
    races = argc > 1 && argv[1];
    for (int mode = 0; mode < 3; mode++) {
        pthread_t threads[2];
        file = tmpfile(), wide_file = tmpfile();
        setvbuf(file, NULL, (int[]){_IOFBF, _IOLBF, _IONBF}[mode], 0);
        for (int i = 0; i < 2; i++) pthread_create(threads + i, NULL, write_lines, NULL);
        for (int i = 0; i < 2; i++) pthread_join(threads[i], NULL);
        CHECK(ftell(file) == 2 * LINES * (2 * WIDTH + 12));
        fclose(file), fclose(wide_file);
    }
    return failures != 0;
}
