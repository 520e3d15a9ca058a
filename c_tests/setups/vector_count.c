/* Some generators of calls set al to 1 for any number of doubles, which compilers accept. */
#include "../check.h"

int with_al_of_one(char *, size_t, char const *, double, double, double);
__asm__(".text\nwith_al_of_one: mov $1, %eax\njmp *snprintf@GOTPCREL(%rip)");

int main(int argc, char **argv) {
    require_library(argc, argv);
    char text[32];
    with_al_of_one(text, sizeof text, "%g %g %g", 1.5, 2.5, 3.5);
    CHECK_TEXT(text, "1.5 2.5 3.5");
    return failures != 0;
}
