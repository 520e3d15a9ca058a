/* A short message of integers and strings takes no more stack than it does on glibc. With an
 * argument, the program prints the bytes that each takes. */
#define _GNU_SOURCE
#include "../check.h"
#include "signal_stack.h"
#include <dlfcn.h>
#include <fcntl.h>
#include <locale.h>
#include <pthread.h>
#include <wchar.h>

static char text[200], *string;
static wchar_t units[200];
static FILE *narrow, *wide;
static int null, result, is_verbose;

static int (*function)();
static char const *format;
static wchar_t wide_format[100];

#define ARGUMENTS "a worker that has a fairly long name of its own", 11, 0xdeadL, L"caf\u00e9", "\xe2\x82\xac"
#define CALLS(X) \
    X(printf, format) X(__printf_chk, 1, format) \
    X(fprintf, narrow, format) X(__fprintf_chk, narrow, 1, format) \
    X(dprintf, null, format) X(__dprintf_chk, null, 1, format) \
    X(asprintf, &string, format) X(__asprintf_chk, &string, 1, format) \
    X(sprintf, text, format) X(__sprintf_chk, text, 1, sizeof text, format) \
    X(snprintf, text, sizeof text, format) \
    X(__snprintf_chk, text, sizeof text, 1, sizeof text, format) \
    X(fwprintf, wide, wide_format) X(__fwprintf_chk, wide, 1, wide_format) \
    X(swprintf, units, COUNT(units), wide_format) \
    X(__swprintf_chk, units, COUNT(units), 1, COUNT(units), wide_format)
#define HANDLER(name, ...) \
    static void call_##name(int number) { (void)number, result = function(__VA_ARGS__, ARGUMENTS); }
#define ROW(name, ...) {#name, call_##name},
CALLS(HANDLER)
static struct {
    char const *name;
    void (*handler)(int);
} const calls[] = {CALLS(ROW)};

static void do_nothing(int number) { (void)number; }

static void compare(char const *situation, int mode) {
    void *glibc = dlopen("libc.so.6", RTLD_NOW);
    FILE *report = stdout;
    setvbuf(stdout = narrow = fopen("/dev/null", "w"), NULL, mode, 0);
    setvbuf(wide = fopen("/dev/null", "w"), NULL, mode, 0);
    int all_fit = 1, base = depth(do_nothing);
    for (size_t i = 0; i < COUNT(calls); i++) {
        void *theirs = function = dlsym(glibc, calls[i].name);
        int limit = depth(calls[i].handler) - base, length = result;
        function = dlsym(RTLD_DEFAULT, calls[i].name);
        int used = depth(calls[i].handler) - base;
        int fits = function != theirs && result == length && used <= limit + SPARE_STACK;
        if (is_verbose || !fits)
            fprintf(stderr, "%s, %s: %d, and %d on glibc\n", situation, calls[i].name, used, limit);
        all_fit &= fits;
    }
    fclose(narrow), fclose(wide);
    stdout = report;
    check(all_fit, situation);
}

static void compare_all(void) {
    static char const *const formats[] = {
        "%s: signal %3d at %#018lx\n", "%3$lx %2$d %1$s\n", "%.4s %'d %p %ls %s\n",
    };
    for (size_t i = 0; i < COUNT(formats); i++) {
        mbstowcs(wide_format, format = formats[i], COUNT(wide_format));
        compare("buffered", _IOFBF);
        compare("line-buffered", _IOLBF);
        compare("unbuffered", _IONBF);
    }
}

static void *return_at_once(void *unused) { return unused; }

int main(int argc, char **argv) {
    require_library(argc, argv);
    is_verbose = argc > 1;
    CHECK(setlocale(LC_ALL, "en_US.UTF-8"));
    null = open("/dev/null", O_WRONLY);
    compare_all();
    pthread_t thread;
    CHECK(!pthread_create(&thread, NULL, return_at_once, NULL) && !pthread_join(thread, NULL));
    compare_all();
    return failures != 0;
}
