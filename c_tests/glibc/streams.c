/* Streams. Like every program in this folder, it must give the same report on glibc alone. */
#define _GNU_SOURCE
#include "../check.h"
#include "version.h"
#include <fcntl.h>
#include <signal.h>
#include <stdio_ext.h>
#include <sys/socket.h>
#include <sys/time.h>
#include <unistd.h>
#include <wchar.h>

static char text[40000], large[20001];

struct cookie {
    size_t length;
    int writes, fails;
    FILE *echo;
};

static ssize_t cookie_write(void *context, char const *bytes, size_t length) {
    struct cookie *cookie = context;
    cookie->writes++;
    if (cookie->fails) return errno = ENOSPC, 0;
    if (cookie->echo) fprintf(cookie->echo, "[%zu %.1f]", length, 0.5);
    memcpy(text + cookie->length, bytes, length);
    text[cookie->length += length] = 0;
    return length;
}

static FILE *open_cookie(struct cookie *cookie, int mode) {
    *cookie = (struct cookie){0};
    text[0] = 0;
    FILE *file = fopencookie(cookie, "w", (cookie_io_functions_t){.write = cookie_write});
    setvbuf(file, NULL, mode, 0);
    return file;
}

static void buffering(void) {
    struct cookie cookie;
    FILE *file = open_cookie(&cookie, _IOFBF);
    CHECK(fprintf(file, "%d\n", 1) == 2 && fprintf(file, "%d\n", 2) == 2 && cookie.writes == 0);
    CHECK(__fpending(file) == 4);
    fclose(file);

    file = open_cookie(&cookie, _IOLBF);
    CHECK(fprintf(file, "%d\n%s", 3, "rest") == 6);
    CHECK_TEXT(text, "3\n");
    CHECK(fprintf(file, "%c", '\n') == 1);
    CHECK_TEXT(text, "3\nrest\n");
    fclose(file);

    file = open_cookie(&cookie, _IONBF);
    CHECK(fprintf(file, "%d\n%s %5.1f", 1, "two", 3.0) == 11 && cookie.writes == 1);
    CHECK(fprintf(file, "%.2000s%2096d", large, 1) == 4096);
    /* From 2.37, glibc itself writes in smaller pieces, and drops the last one on a failure. */
    int is_older_way = glibc_minor() < 37, writes = cookie.writes;
    CHECK(writes == 2 || !is_older_way);
    CHECK(fprintf(file, "%s", "") == 0 && cookie.writes == writes);
    CHECK_FAILS(fprintf(file, opaque("kept%"), 0), EINVAL);
    CHECK_TEXT(text + 11 + 4096, is_older_way ? "kept" : "");
    fclose(file);

    for (int mode = 0; mode < 3; mode++) {
        file = open_cookie(&cookie, (int[]){_IOFBF, _IOLBF, _IONBF}[mode]);
        CHECK(fprintf(file, "<%s\n%9000d>", large, 7) == 29003 && fclose(file) == 0);
        CHECK(cookie.length == 29003 && strspn(text + 1, "x") == 20000 && text[29001] == '7');
    }

    int ends[2];
    socketpair(AF_UNIX, SOCK_SEQPACKET, 0, ends);
    CHECK(dprintf(ends[0], "%d %s\n%900d", 1, "two", 3) == 906 && read(ends[1], text, 999) == 906);
}

static int full_pipe[2];

static void drain(int signal) {
    (void)signal;
    while (read(full_pipe[0], text, sizeof text) > 0) {}
}

static void descriptors(void) {
    CHECK(dprintf(-1, opaque(""), 0) == (glibc_minor() >= 37 ? 0 : -1));
    CHECK(pipe2(full_pipe, O_NONBLOCK) == 0);
    while (write(full_pipe[1], large, 1024) > 0) {}
    fcntl(full_pipe[1], F_SETFL, 0);
    sigaction(SIGALRM, &(struct sigaction){.sa_handler = drain}, NULL);
    setitimer(ITIMER_REAL, &(struct itimerval){.it_value = {0, 300000}}, NULL);
    int length = dprintf(full_pipe[1], "%d", 1);
    CHECK(glibc_minor() >= 37 ? length == 1 : length == -1 && errno == EINTR);
}

static void write_errors(void) {
    struct cookie cookie;
    for (int mode = 0; mode < 3; mode++) {
        FILE *file = open_cookie(&cookie, (int[]){_IOFBF, _IOLBF, _IONBF}[mode]);
        CHECK(fprintf(file, "%s", "a") == 1);
        cookie.fails = 1;
        CHECK_FAILS(fprintf(file, "%s\n", mode ? "b" : large), ENOSPC);
        CHECK(ferror(file));
        CHECK_FAILS(fprintf(file, "%s\n", mode ? "b" : large), ENOSPC);
        cookie.fails = 0;
        CHECK(fprintf(file, "%d\n", 1) == 2 && ferror(file));
        fclose(file);
    }
    FILE *full = fopen("/dev/full", "w");
    setvbuf(full, NULL, _IOLBF, 0);
    CHECK(fprintf(full, "%d", 1) == 1);
    CHECK_FAILS(fprintf(full, "%d\n", 1), ENOSPC);
    CHECK_FAILS(dprintf(fileno(full), "%d", 1), ENOSPC);
    fclose(full);
}

static void orientation_and_access(void) {
    FILE *file = tmpfile();
    CHECK(fwide(file, 0) == 0 && fprintf(file, opaque(""), 0) == 0 && fwide(file, 0) < 0);
    fclose(file);

    file = tmpfile();
    fputwc(L'w', file);
    CHECK_FAILS(fprintf(file, "%d", 1), 0);
    CHECK(!ferror(file));
    fclose(file);

    file = fopen("/dev/null", "r");
    CHECK_FAILS(fprintf(file, opaque(""), 0), EBADF);
    CHECK(ferror(file) && fwide(file, 0) < 0);
    CHECK_FAILS(fprintf(file, "%d", 1), EBADF);
    fclose(file);

    file = tmpfile();
    fprintf(file, "%s", "0123456789");
    rewind(file);
    CHECK(fgetc(file) == '0' && fseek(file, 1, SEEK_CUR) == 0 && fprintf(file, "%c", 'x') == 1);
    CHECK(ftell(file) == 3 && fflush(file) == 0 && fgetc(file) == '3');
    CHECK(ungetc('3', file) == '3' && fseek(file, 0, SEEK_END) == 0 && fprintf(file, "%d", 1) == 1);
    rewind(file);
    CHECK_TEXT(fgets(text, 99, file), "01x34567891");
    CHECK(feof(file) && fprintf(file, "%d", 2) == 1 && ftell(file) == 12);
    __fsetlocking(file, FSETLOCKING_BYCALLER);
    CHECK(fprintf(file, "%s", large) == 20000);
    fclose(file);
}

static void memory_streams(void) {
    char *grown, fixed[8];
    size_t size;
    FILE *file = open_memstream(&grown, &size);
    for (int i = 0; i < 5000; i++) fprintf(file, "%04d", i);
    CHECK(fclose(file) == 0 && size == 20000 && !strcmp(grown + 19992, "49984999"));
    free(grown);

    file = fmemopen(fixed, sizeof fixed, "w");
    setvbuf(file, NULL, _IONBF, 0);
    CHECK(fprintf(file, "%d", 123) == 3 && !strcmp(fixed, "123"));
    CHECK(fprintf(file, "%s", "too long") == -1 && ferror(file));
    fclose(file);
}

static void callbacks_and_stdout(void) {
    struct cookie cookie;
    char echoed[64] = "";
    FILE *file = open_cookie(&cookie, _IONBF), *original = stdout;
    cookie.echo = fmemopen(echoed, sizeof echoed, "w");
    stdout = file;
    int length = printf("%s %d", "moved", 1);
    stdout = original;
    fclose(cookie.echo);
    fclose(file);
    CHECK(length == 7);
    CHECK_TEXT(text, "moved 1");
    CHECK_TEXT(echoed, "[7 0.5]");

    /* The first write allocates the buffer, and asks the device what it is. */
    file = fopen("/dev/null", "w");
    errno = EDOM;
    CHECK(fprintf(file, "%s%m", large) == 20000 + (int)strlen(strerror(EDOM)) && errno == EDOM);
    fclose(file);
}

int main(int argc, char **argv) {
    require_library(argc, argv);
    memset(large, 'x', sizeof large - 1);
    buffering();
    descriptors();
    write_errors();
    orientation_and_access();
    memory_streams();
    callbacks_and_stdout();
    return failures != 0;
}
