/* The printf family beside the other functions of a stream. */
#define _GNU_SOURCE
#include <oxprintf.h>
#include <stdio.h>
#include <string.h>

#include "board.h"

static int to_third(void *context, char const *bytes, size_t length) {
    return (void)context, board_send(3, bytes, length), 0;
}

static void keeps_order(void) {
    fputs("a", stdout);
    printf("%d\n", 1);
    putchar('b');
    fwrite("c", 1, 1, stdout);
    puts("d");
    putc('e', stdout);
    fprintf(stdout, "%d", 2);
    fputs("f", stdout);
    fflush(stdout);
    CHECK(board_sent(1, "a1\nbcd\ne2f"));
}

#ifndef __PICOLIBC__
static int to_cookie(void *cookie, char const *bytes, int count) {
    return *(int *)cookie ? -1 : (board_send(3, bytes, (size_t)count), count);
}

static void newlib_streams(void) {
    static char buffer[64];
    for (int mode = 0; mode < 3; mode++) {
        setvbuf(stdout, buffer, (int[]){_IOFBF, _IOLBF, _IONBF}[mode], sizeof buffer);
        keeps_order();
    }

    FILE *file = fopen("log", "w");
    CHECK(fprintf(file, FORMAT, ARGUMENTS) == LENGTH && board_sent(3, ""));
    CHECK(fclose(file) == 0 && board_sent(3, TEXT));
    CHECK(fprintf(stdin, "%d", 1) == -1);

    int fails = 0;
    stdout = funopen(&fails, NULL, to_cookie, NULL, NULL);
    CHECK(printf("%d", 1) == 1 && fputs("a", stdout) >= 0 && printf("%d", 2) == 1 && board_sent(3, ""));
    CHECK(fflush(stdout) == 0 && board_sent(3, "1a2"));
    setvbuf(stdout, NULL, _IONBF, 0);
    fails = 1;
    CHECK(!ferror(stdout) && printf("%d", 1) == -1 && ferror(stdout));
    stdout = stdin;
    CHECK(printf("%d", 1) == -1);
    stdout = stderr;
    CHECK(printf("%d", 1) == 1 && board_sent(2, "1"));
}
#endif

int main(void) {
    /* This comes first, since `stdout` may change when the streams are set up. */
    ox_set_output_hook(to_third, NULL);
    fprintf(stdout, "%d", 0);
    printf("%d", 1);
    putchar('a');
    /* The compiler makes `fwrite`, `fputs` and `fputc` of these. */
    fprintf(stdout, "text");
    fprintf(stdout, "%s", (char const *volatile){"string"});
    fprintf(stdout, "\n");
    fprintf(stderr, "%d", 3);
    fprintf(stderr, "text");
    CHECK(board_sent(3, "01atextstring\n") && board_sent(2, "3text") && board_sent(1, ""));
    ox_set_output_hook(NULL, NULL);

    keeps_order();
    CHECK(fprintf((FILE *volatile){NULL}, "%d", 1) == -1);
#ifndef __PICOLIBC__
    newlib_streams();
#endif
    return failures();
}
