/* Long random sequences of prints, writes, reads, seeks and flushes. Each goes to two streams: one
 * is printed to by the library under test, and the other by glibc alone. */
#define _GNU_SOURCE
#include "../check.h"
#include <dlfcn.h>
#include <fcntl.h>
#include <pthread.h>
#include <stdint.h>
#include <stdio_ext.h>
#include <unistd.h>

enum { STEPS = 700, LONGEST = 6000, ROOM = 1 << 20 };
enum kind { WRITTEN, UPDATED, APPENDED, PIPE, GROWING, FIXED, COOKIE, KINDS };
static char const *const kind_names[KINDS] = {
    "a file", "a file that is also read", "a file opened to append", "a pipe", "open_memstream",
    "fmemopen", "a cookie that fails at times",
};

struct side {
    int (*print)(FILE *, int, char const *, ...);
    FILE *file;
    int reader, is_failing;
    /* What has left the stream, where that is not in a file. */
    char *memory, *own_buffer;
    size_t length, position;
};

static struct side sides[2];
static char letters[LONGEST + 1];
static uint64_t state = 1;

static unsigned below(unsigned bound) {
    state = state * 6364136223846793005u + 1442695040888963407u;
    return (state >> 33) % bound;
}

static ssize_t cookie_write(void *context, char const *bytes, size_t length) {
    struct side *side = context;
    if (side->is_failing || side->position + length > ROOM) return errno = ENOSPC, 0;
    memcpy(side->memory + side->position, bytes, length);
    side->position += length;
    if (side->position > side->length) side->length = side->position;
    return length;
}

static void open_side(struct side *side, enum kind kind, int mode, size_t buffer_size) {
    char name[] = "/tmp/oxprintf-XXXXXX";
    int ends[2];
    *side = (struct side){.print = side->print, .memory = kind == GROWING ? NULL : calloc(ROOM, 1)};
    if (kind == PIPE) {
        if (pipe(ends) || fcntl(ends[0], F_SETFL, O_NONBLOCK)) exit(2);
        side->reader = ends[0];
        side->file = fdopen(ends[1], "w");
    } else if (kind == GROWING) {
        side->file = open_memstream(&side->memory, &side->length);
        return;
    } else if (kind == FIXED) {
        side->file = fmemopen(side->memory, side->length = ROOM, "w+");
    } else if (kind == COOKIE) {
        side->file = fopencookie(side, "w", (cookie_io_functions_t){.write = cookie_write});
    } else {
        close(mkstemp(name));
        side->file = fopen(name, kind == WRITTEN ? "w" : kind == UPDATED ? "w+" : "a+");
        side->reader = open(name, O_RDONLY);
        unlink(name);
    }
    side->own_buffer = buffer_size ? malloc(buffer_size) : NULL;
    setvbuf(side->file, side->own_buffer, mode, buffer_size);
}

/* Brings `memory` up to date with what has left the stream. */
static void collect(struct side *side, enum kind kind, int is_last) {
    if (kind == PIPE)
        for (ssize_t count; (count = read(side->reader, side->memory + side->length, 4096)) > 0;)
            side->length += count;
    if (kind <= APPENDED)
        side->length = is_last ? pread(side->reader, side->memory, ROOM, 0) : lseek(side->reader, 0, SEEK_END);
}

static long print(struct side *side) {
    int most = below(20) ? 40 : below(4) ? 700 : LONGEST, width = below(most), number = state >> below(60);
    char const *word = letters + LONGEST - below(most);
    switch (below(9)) {
    case 0: return side->print(side->file, 1, "%s", below(2) ? "" : word);
    case 1: return side->print(side->file, 1, "%c", below(8) ? 'c' : '\n');
    case 2: return side->print(side->file, 1, "%s: line %d\n", word, number);
    case 3: return side->print(side->file, 1, "%*d|%-9x|", width, number, number);
    case 4: return side->print(side->file, 1, "a literal of more than one block, with no end of line");
    case 5: return side->print(side->file, 1, "%.3f %s %g ", number / 7.0, word, number * 1e-3);
    case 6: return side->print(side->file, 1, "%2$s<%1$0*3$d>", number, word, width);
    case 7: return side->print(side->file, 1, "%.*s\n%.3s", width, letters, word);
    default: return side->print(side->file, 1, "%u,%u,%s,%lld", number, width, word, -1LL * number);
    }
}

static long read_back(FILE *file) {
    char bytes[300];
    long sum = fseek(file, -(long)below(5000), SEEK_CUR);
    size_t count = fread(bytes, 1, below(sizeof bytes), file);
    for (size_t i = 0; i < count; i++) sum = (sum * 31 + bytes[i]) % 1000003;
    if (count && !below(3)) ungetc(bytes[count - 1], file);
    /* C demands a seek between a read and a write. */
    return sum + fseek(file, 0, below(4) ? SEEK_CUR : SEEK_END);
}

/* A step that makes the same random choices on both sides, and sums up what it saw. */
static long step(struct side *side, enum kind kind) {
    FILE *file = side->file;
    int can_seek = kind != PIPE && kind != COOKIE;
    switch (below(40)) {
    case 0: return fputs(letters + LONGEST - below(50), file) < 0;
    case 1: return fwrite("written\n", 1, below(9), file);
    case 2: return putc_unlocked('p', file);
    case 3: return below(4) ? 0 : fflush(file);
    case 4: return can_seek ? ftell(file) : 0;
    case 5: return can_seek && !below(3) ? fseek(file, -(long)below(300), SEEK_CUR) : 0;
    case 6: return kind == UPDATED || kind == APPENDED || kind == FIXED ? read_back(file) : 0;
    case 7:
        if (kind != COOKIE || below(4)) return 0;
        fflush(file);
        side->is_failing = 1;
        long seen = side->print(file, 1, "%20000d\n", 1) + (errno == ENOSPC) + 2 * ferror(file);
        side->is_failing = 0;
        __fpurge(file);
        if (below(2)) clearerr(file);
        return seen;
    default: return print(side);
    }
}

static int stays_the_same(enum kind kind, int mode, size_t buffer_size) {
    int is_same = 1, odd_flushes = 0;
    for (int i = 0; i < 2; i++) open_side(sides + i, kind, mode, buffer_size);
    for (int count = 0; count < STEPS && is_same; count++) {
        uint64_t start = state;
        long seen[2];
        for (int i = 0; i < 2; i++) state = start, seen[i] = step(sides + i, kind), collect(sides + i, kind, 0);
        is_same = seen[0] == seen[1] && ferror(sides[0].file) == ferror(sides[1].file);
        if (__fpending(sides[0].file) == __fpending(sides[1].file)) {
            is_same &= sides[0].length == sides[1].length;
        } else {
            /* Just after a seek, glibc's point of flushing depends on the pieces of the text. */
            is_same &= (kind == UPDATED || kind == APPENDED) && ++odd_flushes <= 3;
            fflush(sides[0].file), fflush(sides[1].file);
        }
    }
    for (int i = 0; i < 2; i++) fclose(sides[i].file), collect(sides + i, kind, 1);
    is_same &= sides[0].length == sides[1].length && sides[0].length > STEPS &&
               !memcmp(sides[0].memory, sides[1].memory, sides[0].length);
    for (int i = 0; i < 2; i++) {
        free(sides[i].memory), free(sides[i].own_buffer);
        if (kind <= PIPE) close(sides[i].reader);
    }
    return is_same;
}

static void every_stream(int rounds) {
    for (enum kind kind = 0; kind < KINDS; kind++) {
        int is_same = 1;
        for (int round = 0; round < rounds; round++)
            is_same &= stays_the_same(kind, _IOFBF, 0) & stays_the_same(kind, _IOFBF, 256 + below(2000)) &
                       stays_the_same(kind, _IOLBF, 0) & stays_the_same(kind, _IONBF, 0);
        check(is_same, kind_names[kind]);
    }
}

static void *do_nothing(void *unused) { return unused; }
int __fprintf_chk(FILE *, int, char const *, ...);

int main(int argc, char **argv) {
    require_library(argc, argv);
    for (int i = 0; i < LONGEST; i++) letters[i] = 'a' + below(26);
    Dl_info owner;
    sides[0].print = __fprintf_chk;
    sides[1].print = dlsym(dlopen("libc.so.6", RTLD_NOW), "__fprintf_chk");
    CHECK(dladdr(sides[1].print, &owner) && strstr(owner.dli_fname, "libc.so.6"));
    int rounds = getenv("OXPRINTF_ROUNDS") ? atoi(getenv("OXPRINTF_ROUNDS")) : 1;
    every_stream(rounds);
    pthread_t thread;
    CHECK(!pthread_create(&thread, NULL, do_nothing, NULL) && !pthread_join(thread, NULL));
    every_stream(rounds);
    return failures != 0;
}
