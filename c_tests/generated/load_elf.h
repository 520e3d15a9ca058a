/* Loads a function from a library by name, and makes sure that this library has it. */
#include <dlfcn.h>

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
