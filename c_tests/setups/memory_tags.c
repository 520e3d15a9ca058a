/* Under AArch64's memory tagging, each 16 bytes have a tag, and a read with another tag is a fault.
   Formats and strings lie at every place in such granules, between granules that have another tag. */
#include "../check.h"
#include <stdint.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

enum { GRANULE = 16, AREA = 256 };
static char *area;

static void set_tag(char *granule) {
    __asm__ volatile(".arch armv8.5-a+memtag\nstg %0, [%0]" : : "r"(granule) : "memory");
}

/* Gives `size` letters, in granules that only the result can reach. */
static char *tagged(int offset, int size) {
    char *own = (char *)((uintptr_t)area | 5ul << 56);
    for (int at = 0; at < AREA; at += GRANULE)
        set_tag((at + GRANULE > offset && at < offset + size ? own : area) + at);
    for (int at = 0; at < size; at++) ((char volatile *)own)[offset + at] = 'a';
    return own + offset;
}

static int is_fault(char const volatile *byte) {
    int status;
    if (fork() == 0) close(STDERR_FILENO), _exit(*byte);
    return wait(&status) > 0 && WIFSIGNALED(status);
}

int main(int argc, char **argv) {
    require_library(argc, argv);
    CHECK(!prctl(PR_SET_TAGGED_ADDR_CTRL, PR_TAGGED_ADDR_ENABLE | PR_MTE_TCF_SYNC, 0, 0, 0));
    area = mmap(NULL, AREA, PROT_READ | PROT_WRITE | PROT_MTE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    CHECK(is_fault(tagged(GRANULE, GRANULE) + GRANULE));
    int good = 1;
    for (int offset = GRANULE; offset < 2 * GRANULE; offset++) {
        for (int n = 1; n < 80; n++) {
            char text[AREA], *string = tagged(offset, n);
            good &= snprintf(text, AREA, "%.*s", n, string) == n && (int)strspn(text, "a") == n;
            string[n - 1] = 0;
            good &= snprintf(text, AREA, opaque("%s"), string) == n - 1 && (int)strspn(text, "a") == n - 1;
            good &= snprintf(text, AREA, string, 0) == n - 1 && (int)strspn(text, "a") == n - 1;
        }
    }
    CHECK(good);
    return failures != 0;
}
