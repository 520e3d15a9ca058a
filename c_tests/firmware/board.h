/* A board whose output the test can read. board.c has the ways in which firmware retargets it. */
#ifndef BOARD_H
#define BOARD_H

#include <stddef.h>

/* Appends to what a descriptor, from 1 to 3, has been sent. */
void board_send(int descriptor, char const *bytes, size_t count);
/* Whether exactly this has been sent. If so, that is forgotten. */
int board_holds(int descriptor, char const *expected);
/* The same, but anything else is shown and forgotten too. */
int board_sent(int descriptor, char const *expected);
/* Called after each write, if it is set. */
extern void (*board_after_write)(void);

void check(int holds, char const *what);
#define CHECK(condition) check(condition, #condition "\n")
/* The result of main. */
int failures(void);

#define TEN(text) text text text text text text text text text text

/* Neither C library prints this as glibc does, so the text tells who made it. */
#define FORMAT "%.20f %lld %#b"
#define ARGUMENTS 0.1, -9000000000LL, 5
#define TEXT "0.10000000000000000555 -9000000000 0b101"
enum { LENGTH = sizeof TEXT - 1 };

#endif
