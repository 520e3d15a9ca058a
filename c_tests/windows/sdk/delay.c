/* What the linker's code calls at the first use of a delayed import. */
#include <stddef.h>

__declspec(dllimport) void *__stdcall LoadLibraryA(char const *);
__declspec(dllimport) void *__stdcall GetProcAddress(void *, char const *);
extern char __ImageBase[];

struct delayed {
    unsigned attributes, name, handle, addresses, names;
};

void *__stdcall __delayLoadHelper2(struct delayed const *library, void **address) {
    enum { HINT_SIZE = 2 };
    ptrdiff_t index = address - (void **)(__ImageBase + library->addresses);
    size_t name = ((size_t const *)(__ImageBase + library->names))[index] + HINT_SIZE;
    /* Asked for an API set, Wine would load its own runtime beside Microsoft's. */
    char const *dll = __ImageBase + library->name;
    return *address = GetProcAddress(LoadLibraryA(*dll == 'a' ? "ucrtbase.dll" : dll), __ImageBase + name);
}
