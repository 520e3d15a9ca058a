#ifndef FEATURES_H
#define FEATURES_H

/* What a run may use beyond integers and strings. */
enum {
    FLOATS = 1 << 0,
    HEX_FLOATS = 1 << 1,
    LONG_DOUBLES = 1 << 2,
    POSITIONS = 1 << 3,
    WIDE_TEXT = 1 << 4,
    BINARY = 1 << 5,
    GROUPING = 1 << 6,
    GNU_SYNTAX = 1 << 7,      /* I, q, Z, L on integers, unknown letters, an unfinished end */
    MICROSOFT_SYNTAX = 1 << 8,
    ERRNO_TEXT = 1 << 9,
    NATIVE_RANGES = 1 << 10,  /* values that only this platform's types can hold */
    PERCENT_N = 1 << 11,
    SHORTEST = 1 << 12,
    ENGINE = FLOATS | HEX_FLOATS | LONG_DOUBLES | POSITIONS | WIDE_TEXT,
    DEFAULT_FIRMWARE = ENGINE | GNU_SYNTAX | PERCENT_N,
    EVERYTHING = DEFAULT_FIRMWARE | SHORTEST,
};

/* The conversions that the library was built with. */
#ifndef KEPT
#define KEPT EVERYTHING
#endif

#endif
