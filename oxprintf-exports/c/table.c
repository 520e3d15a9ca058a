/* The functions on wasm. src/exports/in_rust/table.rs says why, and has the table in this order. */
#include "bridge.h"

extern void (*const __oxprintf[])(void);
#define ENTRY(index, name) ((__typeof__(&name))__oxprintf[index])

int __ox_vfprintf(FILE *file, char const *format, va_list args) {
    return ENTRY(0, __ox_vfprintf)(file, format, args);
}

size_t __ox_fwrite(void const *items, size_t size, size_t count, FILE *file) {
    return ENTRY(1, __ox_fwrite)(items, size, count, file);
}

char const *ox_version(void) { return ENTRY(2, ox_version)(); }
int ox_vprintf(char const *format, va_list args) { return ENTRY(3, ox_vprintf)(format, args); }

int ox_vsnprintf(char *buffer, size_t size, char const *format, va_list args) {
    return ENTRY(4, ox_vsnprintf)(buffer, size, format, args);
}

int ox_vsprintf(char *buffer, char const *format, va_list args) {
    return ENTRY(5, ox_vsprintf)(buffer, format, args);
}

int ox_vcbprintf(ox_write_fn callback, void *context, char const *format, va_list args) {
    return ENTRY(6, ox_vcbprintf)(callback, context, format, args);
}

void ox_set_output_hook(ox_write_fn hook, void *context) { ENTRY(7, ox_set_output_hook)(hook, context); }
void ox_set_lock_hook(ox_lock_fn hook, void *context) { ENTRY(8, ox_set_lock_hook)(hook, context); }
int ox_puts(char const *text) { return ENTRY(9, ox_puts)(text); }
int ox_putchar(int character) { return ENTRY(10, ox_putchar)(character); }
int ox_printf(char const *format, ...) WITH_LIST(ox_vprintf(format, args))
int ox_sprintf(char *buffer, char const *format, ...) WITH_LIST(ox_vsprintf(buffer, format, args))

int ox_snprintf(char *buffer, size_t size, char const *format, ...)
    WITH_LIST(ox_vsnprintf(buffer, size, format, args))

int ox_cbprintf(ox_write_fn callback, void *context, char const *format, ...)
    WITH_LIST(ox_vcbprintf(callback, context, format, args))

#if defined ALL_FUNCTIONS
int ox_log(char const *message) { return ENTRY(11, ox_log)(message); }
int ox_vlogf(char const *format, va_list args) { return ENTRY(12, ox_vlogf)(format, args); }
void ox_set_log_handler(ox_log_fn hook, void *context) { ENTRY(13, ox_set_log_handler)(hook, context); }
int ox_set_percent_n_policy(int policy) { return ENTRY(14, ox_set_percent_n_policy)(policy); }

int ox_vsprintf_within(char *buffer, size_t size, char const *format, va_list args) {
    return ENTRY(15, ox_vsprintf_within)(buffer, size, format, args);
}

char const *ox_fmtcheck(char const *suspect, char const *trusted) {
    return ENTRY(16, ox_fmtcheck)(suspect, trusted);
}

int ox_logf(char const *format, ...) WITH_LIST(ox_vlogf(format, args))

int ox_sprintf_within(char *buffer, size_t size, char const *format, ...)
    WITH_LIST(ox_vsprintf_within(buffer, size, format, args))
#endif

#if defined ALL_FUNCTIONS && !defined NO_WIDE
int ox_vswprintf(wchar_t *buffer, size_t size, wchar_t const *format, va_list args) {
    return ENTRY(17, ox_vswprintf)(buffer, size, format, args);
}

int ox_swprintf(wchar_t *buffer, size_t size, wchar_t const *format, ...)
    WITH_LIST(ox_vswprintf(buffer, size, format, args))
#endif
