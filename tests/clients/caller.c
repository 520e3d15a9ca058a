#include <stdarg.h>

int on_log(char const *format, va_list args);

__attribute__((format(printf, 1, 2))) static void log_message(char const *format, ...) {
    va_list args;
    va_start(args, format);
    on_log(format, args);
    va_end(args);
}

void call_from_c(void) { log_message("%3$s %2$.22Lf %1$#x\n", 255, 0.5L, "from C:"); }
