
/*
 * The rest gives ox_sprintf, ox_snprintf and their v forms the checks that the standard names have:
 * the compiler's warnings, and under _FORTIFY_SOURCE an overflow ends the program. Names that end in
 * an underscore are private.
 */
#if defined(__GNUC__)

#if defined(__has_builtin) && defined(__has_attribute) && __STDC_HOSTED__
/* -fno-builtin turns those warnings off. gcc answers only for a function that is not declared yet. */
#if __has_builtin(sprintf) || __has_builtin(cprojl)
#if !defined(__clang__) && defined(__OPTIMIZE__) && defined(OXPRINTF_HOSTED) && !defined(_WIN32)
/* gcc warns only of a call of the standard function. So it is shown one that is never made. */
#define OX_WARN_AS_(call) \
    do { \
        int never = 0; \
        __asm__("" : "+r"(never)); \
        if (__builtin_expect(never, 0)) return call; \
    } while (0)
#elif __has_attribute(__diagnose_as_builtin__)
#define OX_DIAGNOSE_AS_(...) __attribute__((__diagnose_as_builtin__(__VA_ARGS__)))
#endif
#endif
#endif

#if defined(_FORTIFY_SOURCE) && defined(__OPTIMIZE__)
#if _FORTIFY_SOURCE > 2 && (__GNUC__ >= 12 || (defined(__clang__) && __clang_major__ >= 9))
#define OX_ROOM_(buffer) __builtin_dynamic_object_size(buffer, 1)
#define OX_PASS_ROOM_ __attribute__((__pass_dynamic_object_size__(1)))
#elif _FORTIFY_SOURCE > 0
#define OX_ROOM_(buffer) __builtin_object_size(buffer, _FORTIFY_SOURCE > 1)
#define OX_PASS_ROOM_ __attribute__((__pass_object_size__(_FORTIFY_SOURCE > 1)))
#endif
#endif

#if defined(OX_DIAGNOSE_AS_)
/* clang needs the plain name here, which must not be an overload or a macro. */
#if !defined(__cplusplus) && !defined(_FORTIFY_SOURCE) && !defined(sprintf) && __has_builtin(sprintf)
OX_API int OX_CALL ox_sprintf(char *, char const *, ...) OX_DIAGNOSE_AS_(sprintf, 1, 2);
#endif
OX_API int OX_CALL ox_snprintf(char *, size_t, char const *, ...)
    OX_DIAGNOSE_AS_(__builtin_snprintf, 1, 2, 3);
#else
#define OX_DIAGNOSE_AS_(...)
#endif

#if defined(OX_WARN_AS_) || defined(OX_ROOM_)
#if !defined(OX_WARN_AS_)
#define OX_WARN_AS_(call)
#endif
#if !defined(OX_ROOM_)
#define OX_ROOM_(buffer) OX_UNKNOWN_
#endif
#define OX_UNKNOWN_ __SIZE_MAX__
#define OX_INLINE_ extern __inline__ __attribute__((__always_inline__, __gnu_inline__, __artificial__))
#define OX_QUOTE_(text) #text
#define OX_LABEL_(prefix, name) __asm__(OX_QUOTE_(prefix) OX_QUOTE_(name))
#define OX_SYMBOL_(name) OX_LABEL_(__USER_LABEL_PREFIX__, name)

/* With dllimport, gcc for x86 would give these symbols a second underscore. */
int ox_sprintf_(char *, char const *, ...) OX_SYMBOL_(ox_sprintf);
int ox_vsprintf_(char *, char const *, va_list) OX_SYMBOL_(ox_vsprintf);
int ox_snprintf_(char *, size_t, char const *, ...) OX_SYMBOL_(ox_snprintf);
int ox_vsnprintf_(char *, size_t, char const *, va_list) OX_SYMBOL_(ox_vsnprintf);
#if defined(__GLIBC__)
void ox_overflow_(void) OX_SYMBOL_(__chk_fail) __attribute__((__noreturn__));
#if !defined(__clang__)
void ox_size_is_too_large_(void) OX_SYMBOL_(__chk_fail)
    __attribute__((__noreturn__, __warning__("the size is larger than the destination buffer")));
#endif
#else
#define ox_overflow_ __builtin_trap
#endif

#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wformat-nonliteral"
#pragma GCC diagnostic ignored "-Wformat-security"
#if defined(__cplusplus)
#pragma GCC diagnostic ignored "-Wold-style-cast"
#endif

OX_INLINE_ size_t ox_checked_size_(size_t size, size_t room) {
#if defined(__GLIBC__) && !defined(__clang__)
    if (__builtin_constant_p(size > room) && size > room) ox_size_is_too_large_();
#endif
    if (size > room) ox_overflow_();
    return size;
}

OX_INLINE_ int ox_checked_length_(int length, size_t room) {
    if (length >= 0 && (size_t)length >= room) ox_overflow_();
    return length;
}

#if defined(__clang__)
/* clang cannot inline a function with `...`. It passes the buffer's size to an overload instead. */
#pragma GCC diagnostic ignored "-Wgcc-compat"
#define OX_OVERLOAD_ static __inline__ __attribute__((__overloadable__))
#define OX_BUFFER_ char *const buffer OX_PASS_ROOM_
#else
#define OX_OVERLOAD_ OX_INLINE_
#define OX_BUFFER_ char *buffer
#endif
#if defined(__cplusplus) && defined(__clang__)
extern "C++" {
#endif

OX_OVERLOAD_ OX_FORMAT(2, 0) int ox_vsprintf(OX_BUFFER_, char const *format, va_list args) {
    size_t room = OX_ROOM_(buffer);
    OX_WARN_AS_(__builtin_vsprintf(buffer, format, args));
    if (room == OX_UNKNOWN_) return ox_vsprintf_(buffer, format, args);
    return ox_checked_length_(ox_vsprintf_within(buffer, room, format, args), room);
}

OX_OVERLOAD_ OX_FORMAT(3, 0)
int ox_vsnprintf(OX_BUFFER_, size_t size, char const *format, va_list args) {
    OX_WARN_AS_(__builtin_vsnprintf(buffer, size, format, args));
    return ox_vsnprintf_(buffer, ox_checked_size_(size, OX_ROOM_(buffer)), format, args);
}

#if defined(__clang__)
OX_OVERLOAD_ OX_FORMAT(2, 3) int ox_sprintf(OX_BUFFER_, char const *format, ...) {
    int length;
    va_list args;
    va_start(args, format);
    length = ox_vsprintf(buffer, format, args);
    va_end(args);
    return length;
}

OX_OVERLOAD_ OX_FORMAT(3, 4) OX_DIAGNOSE_AS_(__builtin_snprintf, 1, 2, 3)
int ox_snprintf(OX_BUFFER_, size_t size, char const *format, ...) {
    int length;
    va_list args;
    va_start(args, format);
    length = ox_vsnprintf(buffer, size, format, args);
    va_end(args);
    return length;
}
#else
OX_INLINE_ int ox_sprintf(char *buffer, char const *format, ...) {
    size_t room = OX_ROOM_(buffer);
    OX_WARN_AS_(__builtin_sprintf(buffer, format, __builtin_va_arg_pack()));
    if (room == OX_UNKNOWN_) return ox_sprintf_(buffer, format, __builtin_va_arg_pack());
    return ox_checked_length_(ox_sprintf_within(buffer, room, format, __builtin_va_arg_pack()), room);
}

OX_INLINE_ int ox_snprintf(char *buffer, size_t size, char const *format, ...) {
    OX_WARN_AS_(__builtin_snprintf(buffer, size, format, __builtin_va_arg_pack()));
    size = ox_checked_size_(size, OX_ROOM_(buffer));
    return ox_snprintf_(buffer, size, format, __builtin_va_arg_pack());
}
#endif

#if defined(__cplusplus) && defined(__clang__)
}
#endif
#pragma GCC diagnostic pop
#endif
#endif
