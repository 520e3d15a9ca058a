/* wasi-libc has no setjmp, so an error in a script stops the module. */
typedef int jmp_buf;
#define setjmp(place) ((place) = 0)
#define longjmp(place, value) __builtin_trap()
