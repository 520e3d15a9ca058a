/* Starts `seq 1.5 1.5` with the function that the first argument names, after a try that fails. */
#define _GNU_SOURCE
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#define WORDS "seq", "1.5", "1.5"
#define TEN(word) word, word, word, word, word, word, word, word, word, word

static void start(char const *way, char const *path, char const *name) {
    char *words[] = {WORDS, NULL};
    pid_t child;
#define WAY(function) if (strcmp(way, #function) == 0)
    WAY(execve) execve(path, words, environ);
    WAY(execv) execv(path, words);
    WAY(execvp) execvp(name, words);
    WAY(execvpe) execvpe(name, words, environ);
    WAY(execl) execl(path, WORDS, NULL);
    WAY(execlp) execlp(name, WORDS, NULL);
    WAY(execle) execle(path, WORDS, NULL, environ);
    WAY(long_execl) execl(path, "seq", TEN(TEN("-w")), "1.5", "1.5", NULL);
    WAY(posix_spawn) posix_spawn(&child, path, NULL, NULL, words, environ);
    WAY(posix_spawnp) posix_spawnp(&child, name, NULL, NULL, words, environ);
    WAY(system) if (system("exec seq 1.5 1.5")) exit(1);
    WAY(popen) pclose(popen("exec seq 1.5 1.5", "w"));
    wait(NULL);
}

int main(int argc, char **argv) {
    if (argc > 2) unsetenv(argv[2]);
    start(argv[1], "/no/such/program", "no such program");
    start(argv[1], "/usr/bin/seq", "seq");
}
