/* The %n policy. With the argument "probe" it only prints which policy it started with. */
#define _GNU_SOURCE
#include "check.h"
#include <oxprintf.h>
#include <stddef.h>
#ifdef _WIN32
#include "windows/runtime.h"
#else
#include <sys/mman.h>
#endif

static char text[64];

/* Whether "abc%n" at `format` stores. Both faces must agree, and a refusal must be clean. */
static int stores(char const *format) {
    int host = -1, portable = -1;
    errno = 0;
    int length = snprintf(text, sizeof text, format, &host);
#ifdef _WIN32
    /* Microsoft's snprintf empties the buffer when it fails. */
    if (length < 0 && !*text) *text = 'a';
#endif
    int is_clean = length == 3 ? host == 3 && errno == 0 : host == -1 && errno == EINVAL;
    if (!is_clean || strcmp(text, "abc") || ox_snprintf(text, 64, format, &portable) != length ||
        portable != host)
        check(0, "a %n was neither stored nor cleanly refused");
    return length == 3;
}

static void sizes(void) {
    signed char small[2] = {-1, -1};
    short half[2] = {-1, -1};
    int whole[2] = {-1, -1};
    long long wide = -1;
    ptrdiff_t difference = -1;
    CHECK(snprintf(text, 2, opaque("%d%lln%hhn%hn%n%tn"), 123, &wide, small, half, whole,
                   &difference) == 3);
    CHECK(wide == 3 && difference == 3 && small[0] == 3 && half[0] == 3 && whole[0] == 3);
    CHECK(small[1] == -1 && half[1] == -1 && whole[1] == -1);
    CHECK(ox_snprintf(text, 2, opaque("%2$5000d%1$n"), whole, 1) == 5000 && whole[0] == 5000);
    CHECK_FAILS(ox_snprintf(text, 2, opaque("%n"), NULL), EINVAL);
}

int main(int argc, char **argv) {
    static char in_data[] = "abc%1$n";
    char on_stack[] = "abc%1$n";
    require_library(argc, argv);
#ifdef _WIN32
    _set_invalid_parameter_handler(count_report);
#endif
    if (argc > 1 && !strcmp(argv[1], "probe")) {
        puts(stores(on_stack) ? "always" : stores("abc%n") ? "literal" : "never");
        return failures != 0;
    }

    CHECK(!stores(in_data) && !stores(on_stack));
#ifdef _WIN32
    CHECK(!stores("abc%n") && reports == 3);
    _set_printf_count_output(1);
    CHECK(stores("abc%n") && stores(on_stack));
    _set_printf_count_output(0);
#else
    CHECK(stores("abc%n"));
    enum { PAGE = 65536 };
    char *pages = mmap(NULL, 2 * PAGE, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    char *inside = strcpy(pages, on_stack), *across = strcpy(pages + PAGE - 2, on_stack);
    CHECK(!stores(inside));
    mprotect(pages, PAGE, PROT_READ);
    CHECK(stores(inside) && !stores(across));
    mprotect(pages + PAGE, PAGE, PROT_READ);
    CHECK(stores(across));
#endif

    CHECK(ox_set_percent_n_policy(OX_PERCENT_N_NEVER) == 0 && !stores("abc%n"));
    CHECK(ox_set_percent_n_policy(OX_PERCENT_N_ALWAYS) == 0 && stores(on_stack));
    sizes();
    CHECK_FAILS(ox_set_percent_n_policy(99), EINVAL);
    CHECK(!stores("abc%n"));
    CHECK(ox_set_percent_n_policy(OX_PERCENT_N_LITERAL) == 0 && !stores(on_stack));
    return failures != 0;
}
