/* Assertions for a program with no C library. */
#ifndef BARE_CHECK_H
#define BARE_CHECK_H

#include "machine.h"

static int failures;

static void say(char const *words) {
    for (; *words; words++) machine_write(words, 1);
}

static void check(int holds, char const *what) {
    say(holds ? "ok " : "FAILED ");
    say(what);
    failures += !holds;
}
#define CHECK(condition) check(condition, #condition "\n")

#endif
