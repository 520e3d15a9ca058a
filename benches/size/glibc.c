/* Prints the hashes that peers.c must give, from the text of this machine's glibc. */
#include <dlfcn.h>
#include <stdio.h>

#include "peer_calls.h"

static void report(void (*call)(print_function *), print_function *print) {
    unsigned hash = 0;
    for (int i = 0; i < CALLS; i++) {
        draw_arguments();
        call(print);
        hash = with_text(hash);
    }
    printf("%u ", hash);
}

int main(void) {
    void *glibc = dlopen("libc.so.6", RTLD_NOW);
    print_function *print = glibc ? (print_function *)dlsym(glibc, "snprintf") : NULL;
    if (!print) return 1;
    report(print_integer, print);
    report(print_double, print);
    return 0;
}
