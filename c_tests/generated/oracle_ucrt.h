/* Wine's ucrtbase as the oracle. Where it goes against Microsoft's documentation, the case is
   steered round here, and listed in docs/platforms.md. */
#define ORACLE_ALLOWS (FLOATS | HEX_FLOATS | WIDE_TEXT | MICROSOFT_SYNTAX | NATIVE_RANGES)
#define TEXT_SURVIVES_FAILURE 0

__declspec(dllimport) void *__stdcall LoadLibraryA(char const *);
__declspec(dllimport) void *__stdcall GetProcAddress(void *, char const *);

typedef int common_function(unsigned long long, char *, size_t, char const *, void *, va_list);
static common_function *oracle_common, *subject_common;
static int options = 2;

#define CALLING(name, common) \
    static int name(char *buffer, size_t size, char const *format, ...) { \
        va_list args; \
        va_start(args, format); \
        int result = common(options, buffer, size, format, NULL, args); \
        va_end(args); \
        return result; \
    }
CALLING(call_oracle, oracle_common)
CALLING(call_subject, subject_common)

static void load(char const *library, int is_portable) {
    void *ours = LoadLibraryA(library), *theirs = LoadLibraryA("ucrtbase.dll");
    oracle_common = (common_function *)GetProcAddress(theirs, "__stdio_common_vsprintf");
    subject_common = (common_function *)GetProcAddress(ours, "__stdio_common_vsprintf");
    if (is_portable || !oracle_common || !subject_common || !GetProcAddress(ours, "ox_version") ||
        oracle_common == subject_common)
        fputs("the two libraries did not load\n", stderr), exit(2);
    oracle = call_oracle;
    subject = call_subject;
}

static print_function *pick_subject(int expected_result) { return (void)expected_result, subject; }

static void adjust_float(double *value, struct conversion *c, int precision) {
    /* For msvcrt.dll, F was a size. */
    if (options & 8 && c->letter == 'F') c->letter = 'f';
    /* Wine calls every negative NaN indefinite. */
    uint64_t bits;
    memcpy(&bits, value, sizeof bits);
    if (bits > 0xfff8ull << 48) bits = 0xfff8ull << 48, adjusted++;
    /* It lays out 1.#INF in its own way except for a plain %f, the one documented case. */
    int is_left = has_flag(c, '-') || c->width == STAR;
    if (options & 8 && bits << 1 >> 53 == 2047 && (is_left || c->letter != 'f' || has_flag(c, '#')))
        bits = 0, adjusted++;
    memcpy(value, &bits, sizeof bits);
    /* It pads %a on the left of its exponent, and gives it at most 13 places. */
    if ((c->letter | 32) == 'a' && (is_left || precision > 13)) c->letter = 'e', adjusted++;
}

static void adjust_for_oracle(struct test_case *t, struct conversion *c, int precision, int is_tail) {
    if (!is_tail) options = below(3) | 8 * one_in(4) | 16 * one_in(4) | 32 * one_in(2);
    /* Wine lets a precision cut a character. */
    if ((c->letter | 32) == 'c' && precision == 0) c->letter = 'd', adjusted++;
    int style = c->letter | 32, is_wide = *c->length == 'l' || c->letter < 'a';
    if (strchr("aefg", style)) adjust_float(is_tail ? &t->tail_double : &t->real, c, precision);
    /* It pads an integer with zeros in spite of a precision. */
    if (strchr("diuox", style) && precision >= 0 && has_flag(c, '0')) drop_flag(c, '0'), adjusted++;
    /* It gives no 0 for %#.0o of zero. */
    if (style == 'o' && precision == 0 && has_flag(c, '#')) drop_flag(c, '#'), adjusted++;
    if (is_tail) return;
    /* It cuts a pointer to the precision. */
    if (style == 'p' && precision >= 0) c->letter = 's', t->pointer = "", adjusted++;
    /* It ignores the rounding mode, and miscounts digits in any but this one. */
    fesetround(FE_TONEAREST);
    /* It reads hh as h. */
    if (!strcmp(c->old_length, "hh")) t->integer &= 0x7f, adjusted++;
    /* It takes only -1 for an absent precision. */
    if (precision < -1) t->star[t->stars - 1] = -1, adjusted++;
    /* It goes on after a character that has no encoding. */
    if (is_wide && style == 'c' && t->integer > 0xff) t->integer = 0xe9, adjusted++;
    for (wchar_t const *unit = t->pointer; is_wide && style == 's' && unit && *unit; unit++)
        if (*unit > 0xff) t->pointer = L"caf\u00e9", adjusted++;
}
