/* What the oracles of glibc and musl share. */
#include <dlfcn.h>

/* Loads a function from a library by name, and makes sure that this library has it. */
static void *function_of(char const *library, char const *owner, char const *name) {
    void *handle = dlopen(library, RTLD_NOW | RTLD_LOCAL);
    void *function = handle ? dlsym(handle, name) : NULL;
    Dl_info found;
    if (function && dladdr(function, &found) && strstr(found.dli_fname, owner)) return function;
    fputs(name, stderr);
    fputs(" did not come from ", stderr);
    fputs(library, stderr);
    exit(2);
}

/* Only Windows has a handler to count calls of. */
static int reports;

static int (*oracle_vswprintf)(wchar_t *, size_t, wchar_t const *, va_list);
static int (*subject_vswprintf)(wchar_t *, size_t, wchar_t const *, va_list);

#define WIDENING(name, function) CALLING(name, function((wchar_t *)buffer, size, widen(format), args))
WIDENING(wide_oracle, oracle_vswprintf)
WIDENING(wide_subject, subject_vswprintf)

static void load_both(char const *libc, char const *owner, char const *library) {
    oracle = function_of(libc, owner, "snprintf");
    oracle_vswprintf = function_of(libc, owner, "vswprintf");
    subject = function_of(library, "oxprintf", is_portable ? "ox_snprintf" : "snprintf");
    subject_vswprintf = function_of(library, "oxprintf", is_portable ? "ox_vswprintf" : "vswprintf");
}

static print_function *pick_oracle(void) { return is_wide_call ? wide_oracle : oracle; }
