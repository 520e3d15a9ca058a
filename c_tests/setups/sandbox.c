/* %n where any system call but read, write and exit kills the process. FORMAT_LIBRARY names
   a build of format_library.c. */
#define _GNU_SOURCE
#include "../check.h"
#include <dlfcn.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

int __snprintf_chk(char *, size_t, int, size_t, char const *, ...);

static int count_of(char const *format) {
    char text[16];
    int count = -1;
    snprintf(text, sizeof text, format, &count);
    return count;
}

int main(int argc, char **argv) {
    static char in_data[] = "ab%n";
    char on_stack[] = "ab%n", text[16];
    require_library(argc, argv);
    char const *in_library = dlsym(dlopen(getenv("FORMAT_LIBRARY"), RTLD_NOW), "format_in_library");
    CHECK(in_library != NULL);
    int status, count = -1;
    if (fork() == 0) {
        int is_right = prctl(PR_SET_SECCOMP, 1) == 0;
        is_right &= count_of("ab%n") == 2 && count_of(in_library) == 3;
        is_right &= __snprintf_chk(text, 9, 1, 9, in_library, &count) == 3 && count == 3;
        is_right &= count_of(in_data) == -1 && count_of(on_stack) == -1;
        syscall(SYS_exit, !is_right);
    }
    CHECK(wait(&status) > 0 && status == 0);
    return failures != 0;
}
