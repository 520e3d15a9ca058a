/* After one flockfile, every putc of musl takes the lock. So ordinary text must not need it. */
#include "../check.h"

static int locks;
void flockfile(FILE *file) { locks += file != NULL; }
void funlockfile(FILE *file) { (void)file; }

int main(int argc, char **argv) {
    require_library(argc, argv);
    for (int i = 0; i < 3; i++) {
        FILE *file = tmpfile();
        setvbuf(file, NULL, (int[]){_IOFBF, _IOLBF, _IONBF}[i], 0);
        CHECK(fprintf(file, "%d %s\n", 1, "a") == 4 && fprintf(file, "%4096d", 1) == 4096 && !locks);
        CHECK(ftell(file) == 4100 && fclose(file) == 0);
    }
    FILE *file = tmpfile();
    CHECK(fprintf(file, "%4097d", 1) == 4097 && locks == is_oxprintf());
    return failures != 0;
}
