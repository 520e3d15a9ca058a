/* Every destination, the log entry and ox_fmtcheck. */
#define _GNU_SOURCE
#include "check.h"
#include <oxprintf.h>
#include <stdarg.h>
#ifdef _WIN32
#define fileno _fileno
#endif

static char text[40000], large[20001];

/* Reads back all of a temporary file, and closes it. */
static char const *contents(FILE *file) {
    rewind(file);
    text[fread(text, 1, sizeof text - 1, file)] = 0;
    fclose(file);
    return text;
}

struct gathered {
    size_t length;
    int calls, fails_at;
};

static int OX_CALL gather(void *context, char const *bytes, size_t length) {
    struct gathered *so_far = context;
    errno = ERANGE;
    if (++so_far->calls == so_far->fails_at || length == 0) return 1;
    memcpy(text + so_far->length, bytes, length);
    text[so_far->length += length] = 0;
    return 0;
}

static void OX_CALL keep_message(void *context, char const *message, size_t length) {
    ++*(int *)context;
    memcpy(text, message, length + 1);
}

/* Calls each `v` function with the same arguments. */
static void through_lists(char const *expected, char const *format, ...) {
    int length = (int)strlen(expected), messages = 0;
    struct gathered so_far = {0, 0, 0};
    char *string;
    FILE *file;
    va_list args;
#define WITH_LIST(call, result) \
    text[0] = 0; \
    va_start(args, format); \
    CHECK((call) == length); \
    va_end(args); \
    CHECK_TEXT(result, expected)
    WITH_LIST(vsnprintf(text, 99, format, args), text);
    WITH_LIST(vsprintf(text, format, args), text);
    WITH_LIST(vfprintf(file = tmpfile(), format, args), contents(file));
    WITH_LIST(ox_vsnprintf(text, 99, format, args), text);
    WITH_LIST(ox_vsprintf(text, format, args), text);
    WITH_LIST(ox_vfprintf(file = tmpfile(), format, args), contents(file));
    WITH_LIST(ox_vdprintf(fileno(file = tmpfile()), format, args), contents(file));
    WITH_LIST(ox_vcbprintf(gather, &so_far, format, args), text);
    WITH_LIST(ox_vasprintf(&string, format, args), string);
    ox_free(string);
    ox_set_log_handler(keep_message, &messages);
    WITH_LIST(ox_vlogf(format, args), text);
    ox_set_log_handler(NULL, NULL);
#ifndef _WIN32
    WITH_LIST(vdprintf(fileno(file = tmpfile()), format, args), contents(file));
    WITH_LIST(vasprintf(&string, format, args), string);
    free(string);
#endif
}

static void files(void) {
    FILE *file = tmpfile();
    fputs("a", file);
    CHECK(fprintf(file, "%d", 1) == 1);
    fwrite("b", 1, 1, file);
    CHECK(ox_fprintf(file, "%.1f", 2.0) == 3);
    CHECK_FAILS(ox_fprintf(file, opaque("kept%"), 0), EINVAL);
    CHECK_TEXT(contents(file), "a1b2.0kept");
    CHECK_FAILS(ox_fprintf(NULL, "x"), EINVAL);

    file = tmpfile();
    CHECK(ox_dprintf(fileno(file), "%s%9000d", large, 1) == 29000);
    CHECK(strlen(contents(file)) == 29000 && text[28999] == '1');
    CHECK_FAILS(ox_dprintf(-1, "x"), EBADF);
    CHECK_FAILS(ox_dprintf(-1, "%s", ""), EBADF);
}

static void memory(void) {
    char *string = text;
    CHECK(ox_asprintf(&string, "%s", "") == 0 && string != text && !*string);
    ox_free(string);
    CHECK(ox_asprintf(&string, "<%s%3000d>", large, 1) == 23002 && !strcmp(string + 23000, "1>"));
    ox_free(string);
    CHECK_FAILS(ox_asprintf(&string, opaque("%s%"), large), EINVAL);
    CHECK(string == NULL);
    ox_free(string);
    CHECK_FAILS(ox_asprintf(NULL, "x"), EINVAL);

    CHECK(ox_sprintf(text, "%s", "a") == 1 && sprintf(text, "%s,%d", opaque(text), 2) == 3);
    CHECK_TEXT(text, "a,2");
    strcpy(text, large);
    CHECK(ox_sprintf(text, "%s!", opaque(text)) == 20001 && strspn(text, "x") == 20000);
}

static void callbacks(void) {
    struct gathered so_far = {0, 0, 0};
    errno = EDOM;
    CHECK(ox_cbprintf(gather, &so_far, "%s", "") == 0 && so_far.calls == 0);
    CHECK(ox_cbprintf(gather, &so_far, "%d %s", 1, "b") == 3 && so_far.calls == 1);
    CHECK(ox_cbprintf(gather, &so_far, "%s%5000d", large, 2) == 25000 && errno == EDOM);
    CHECK(so_far.length == 25003 && text[25002] == '2' && so_far.calls < 200);
    so_far = (struct gathered){0, 0, 2};
    CHECK_FAILS(ox_cbprintf(gather, &so_far, "%30000d", 1), ERANGE);
    CHECK(so_far.calls == 2);
    CHECK_FAILS(ox_cbprintf(NULL, NULL, "x"), EINVAL);
}

static void logging(void) {
    int messages = 0;
    ox_set_log_handler(keep_message, &messages);
    CHECK(ox_log("100%s %n\xff") == 9 && messages == 1);
    CHECK_TEXT(text, "100%s %n\xff");
    CHECK(ox_logf("%d%s%900d", 1, large, 2) == 20901 && messages == 2 && strlen(text) == 20901);
    CHECK(ox_logf("%s", "") == 0 && messages == 3 && !*text);
    CHECK_FAILS(ox_logf(opaque("so far%"), 0), EINVAL);
    CHECK(messages == 4 && !strcmp(text, "so far"));
    CHECK_FAILS(ox_log(NULL), EINVAL);
    CHECK_FAILS(ox_logf(opaque(NULL), 0), EINVAL);
    CHECK(messages == 4);
    ox_set_log_handler(NULL, NULL);
}

static void print_lists(char const *format, ...) {
    va_list first, second;
    va_start(first, format);
    va_copy(second, first);
    vprintf(format, first);
    ox_vprintf(format, second);
    va_end(second);
    va_end(first);
}

/* Whoever runs the program checks this line. */
static void standard_output(void) {
    fputs("order: 1", stdout);
    printf(" %d", 2);
    ox_printf(" %d", 3);
    putchar(' ');
    ox_log("4%");
    ox_logf(" %d", 5);
    print_lists(" %.1f", 6.0);
    puts(" end");
}

static void format_checks(void) {
    static char const *const same[][2] = {
        {"%x: %-9s%%", "%d %s"},      {"%2$s %1$c", "%d %s"}, {"%hd %e", "%u %.2lf"},
        {"%2$*1$d %2$u", "%*d"},      {"text", ""},           {"%zx %ls", "%zu %S"},
        {"%dns, 5%% new", "%d"},      {"eine Datei", "%d files"},
        {"%1$s", "%s %d %f"},         {"%x", "%d %d"},
    };
    static char const *const different[][2] = {
        {"%s %d", "%d %s"}, {"%s", "%d %s"},  {"%d %d", "%d"},        {"%ld", "%d"},
        {"%lld", "%ld"},    {"%Lf", "%f"},    {"%p", "%s"},           {"%ls", "%s"},
        {"%d%n", "%d%n"},   {"%hhn", "%p"},   {"%2$d", "%d %d"},      {"%1$d %d", "%d"},
        {"%1$d%1$s", "%d"}, {"%d %", "%d"},   {"%d %y", "%d"},        {"%*d", "%d"},
        {"%d", "%f"},       {NULL, "%d"},     {"%9999999999d", "%d"}, {"%d", NULL},
        {"%w8%n", ""},      {"%w8%s", ""},    {"%5%", "%%"},
    };
    for (size_t i = 0; i < COUNT(same); i++)
        check(ox_fmtcheck(same[i][0], same[i][1]) == same[i][0], same[i][0]);
    for (size_t i = 0; i < COUNT(different); i++) {
        /* A copy, since equal literals may share an address. */
        char const *suspect = different[i][0] ? strcpy(text, different[i][0]) : NULL;
        check(ox_fmtcheck(suspect, different[i][1]) == different[i][1], suspect ? suspect : "null");
    }
    for (int i = 0; i < 1000; i++) memcpy(large + 2 * i, "%d", 3), memcpy(text + 2 * i, "%x", 3);
    CHECK(ox_fmtcheck(text, large) == text);
    text[1999] = 's';
    CHECK(ox_fmtcheck(text, large) == large);
    text[1000] = 0;
    CHECK(ox_fmtcheck(text, large) == text && ox_fmtcheck(large, text) == text);
}

int main(int argc, char **argv) {
    require_library(argc, argv);
    memset(large, 'x', sizeof large - 1);
    CHECK_TEXT(ox_version(), OXPRINTF_VERSION);
    through_lists("1 two 3.5 4", "%d %s %g %lld", 1, "two", 3.5, 4LL);
    files();
    memory();
    callbacks();
    logging();
    standard_output();
    format_checks();
    return failures != 0;
}
