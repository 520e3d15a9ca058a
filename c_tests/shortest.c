/* OX_SHORTEST and OX_SHORTEST_FLOAT. generated/shortest.cpp compares their digits with an oracle. */
#include "check.h"
#include <fenv.h>
#include <float.h>
#include <math.h>
#include <oxprintf.h>

static char text[2048];

#define GIVES(expected, ...) \
    (CHECK(ox_snprintf(text, sizeof text, __VA_ARGS__) == sizeof expected - 1), CHECK_TEXT(text, expected))
#define IN_EACH_STYLE(precision, value, expected) \
    GIVES(expected, "%.*g %.*e %.*f", precision, value, precision, value, precision, value)

static void styles(void) {
    IN_EACH_STYLE(OX_SHORTEST, 0.3, "0.3 3e-01 0.3");
    IN_EACH_STYLE(OX_SHORTEST, 16777217.0, "16777217 1.6777217e+07 16777217");
    IN_EACH_STYLE(OX_SHORTEST, 1e16, "10000000000000000 1e+16 10000000000000000");
    IN_EACH_STYLE(OX_SHORTEST, 1e17, "1e+17 1e+17 100000000000000000");
    IN_EACH_STYLE(OX_SHORTEST, 1e23, "1e+23 1e+23 100000000000000000000000");
    IN_EACH_STYLE(OX_SHORTEST, 0.00015, "0.00015 1.5e-04 0.00015");
    IN_EACH_STYLE(OX_SHORTEST, 0.000015, "1.5e-05 1.5e-05 0.000015");
    IN_EACH_STYLE(OX_SHORTEST, -0.0, "-0 -0e+00 -0");
    IN_EACH_STYLE(OX_SHORTEST, -HUGE_VAL, "-inf -inf -inf");
    IN_EACH_STYLE(OX_SHORTEST_FLOAT, 0.3f, "0.3 3e-01 0.3");
    IN_EACH_STYLE(OX_SHORTEST_FLOAT, 16777217.0, "16777216 1.6777216e+07 16777216");
    IN_EACH_STYLE(OX_SHORTEST_FLOAT, 1e39, "inf inf inf");
    IN_EACH_STYLE(OX_SHORTEST_FLOAT, 1e-46, "0 0e+00 0");
    GIVES("5e-324 1.7976931348623157E+308", "%.*g %.*G", OX_SHORTEST, 5e-324, OX_SHORTEST, DBL_MAX);
    GIVES("+0002.5|2.5    |2.|2.e+00", "%+07.*g|%-*.*f|%#.*g|%#.*e", OX_SHORTEST, 2.5, 7, OX_SHORTEST, 2.5,
          OX_SHORTEST, 2.0, OX_SHORTEST, 2.0);
    GIVES("0.1 0.2", opaque("%2$.*1$g %3$.*1$g"), OX_SHORTEST, 0.1, 0.2);
    CHECK(ox_snprintf(text, 4, "%.*f", OX_SHORTEST, 5e-324) == 326);
    CHECK_TEXT(text, "0.0");

    wchar_t wide[16];
    CHECK(ox_swprintf(wide, COUNT(wide), L"%.*g", OX_SHORTEST, 1234.5678) == 9);
    CHECK(!memcmp(wide, L"1234.5678", sizeof L"1234.5678"));
}

static void other_meanings(void) {
    GIVES("0.333333 0.333333", "%.*g %.*g", OX_SHORTEST - 1, 1.0 / 3, OX_SHORTEST_FLOAT + 1, 1.0 / 3);
    GIVES("7 ab 0x1.999999999999ap-4", "%.*d %.*s %.*a", OX_SHORTEST, 7, OX_SHORTEST, "ab", OX_SHORTEST_FLOAT, 0.1);
    snprintf(text, sizeof text, opaque("%.*g %.*f"), OX_SHORTEST, 1.0 / 3, OX_SHORTEST_FLOAT, 0.5);
    CHECK_TEXT(text, "0.333333 0.500000");
    if (LDBL_MANT_DIG == DBL_MANT_DIG) {
        GIVES("a0.1", "a%.*Lg", OX_SHORTEST, 0.1L);
    } else {
        CHECK_FAILS(ox_snprintf(text, sizeof text, "a%.*Lg", OX_SHORTEST, 0.5L), EINVAL);
        CHECK_TEXT(text, "a");
    }
}

static void in_any_rounding_mode(void) {
    static double const volatile tenth = 0.1;
    fesetround(FE_DOWNWARD);
    GIVES("0.1 0.1", "%.*g %.*g", OX_SHORTEST, tenth, OX_SHORTEST_FLOAT, tenth);
    fesetround(FE_TONEAREST);
}

int main(int argc, char **argv) {
    require_library(argc, argv);
    styles();
    other_meanings();
    in_any_rounding_mode();
    return failures != 0;
}
