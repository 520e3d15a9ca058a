/* Both neighbour.dll and the program of neighbours.c have a copy of this. */
#include "neighbour.h"
#include <errno.h>
#include <locale.h>

static FILE *open_file(char const *name) { return fopen(name, "w+"); }
static FILE *output(void) { return stdout; }
static int error(void) { return errno; }
static void set_locale(char const *name) { setlocale(LC_ALL, name); }
static void allow_count(int is_allowed) { _set_printf_count_output(is_allowed); }
static void set_handler(handler *function) { _set_invalid_parameter_handler(function); }

struct module const neighbour = {
    fprintf, snprintf, open_file, output, error, set_locale, allow_count, set_handler,
};
