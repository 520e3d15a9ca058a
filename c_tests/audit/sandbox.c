/* Confines itself in the way that the first argument names. Then it prints, or runs the other arguments. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <stdio.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <unistd.h>

#define FORBID(call) \
    BPF_JUMP(BPF_JMP | BPF_JEQ, call, 0, 1), BPF_STMT(BPF_RET, SECCOMP_RET_KILL_PROCESS)

static long filter(void) {
    struct sock_filter rules[] = {
        BPF_STMT(BPF_LD | BPF_W | BPF_ABS, 0), FORBID(SYS_shmctl), FORBID(SYS_shmat),
        FORBID(SYS_geteuid), FORBID(SYS_clock_gettime), BPF_STMT(BPF_RET, SECCOMP_RET_ALLOW),
    };
    struct sock_fprog program = {sizeof rules / sizeof *rules, rules};
    return prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) || prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &program);
}

static long confine(char const *way) {
    if (strcmp(way, "prctl") == 0) return prctl(PR_SET_SECCOMP, SECCOMP_MODE_STRICT);
    if (strcmp(way, "syscall") == 0) return syscall(SYS_seccomp, SECCOMP_SET_MODE_STRICT, 0, NULL);
    if (strcmp(way, "filter") == 0) return filter();
    /* No preload sees this call, as none sees one in assembly. */
    int (*unseen)(int, ...) = dlsym(dlopen("libc.so.6", RTLD_NOW), "prctl");
    return unseen(PR_SET_SECCOMP, SECCOMP_MODE_STRICT);
}

int main(int argc, char **argv) {
    static char text[200000];
    if (confine(argv[1])) return 2;
    if (argc > 2) return execvp(argv[2], argv + 2);
    int length = snprintf(text, sizeof text, "%d %1000s\n", 42, "long");
    snprintf(text + length, sizeof text - length, "%150000s", "longer than the audit can hold here");
    syscall(SYS_exit, write(1, text, length) != length);
}
