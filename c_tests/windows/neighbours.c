/* What one module sets in the runtime, the other's printf must see, whichever is redirected. The first
   line says who answers each. The rest must not depend on that. */
#include "../check.h"
#include "neighbour.h"

static char text[64];
static int reports;

static void count_report(wchar_t const *a, wchar_t const *b, wchar_t const *c, unsigned d, size_t e) {
    (void)a, (void)b, (void)c, (void)d, (void)e, reports++;
}

static char const *who(struct module const *module) {
    module->to_text(text, sizeof text, "%b", 5);
    return strcmp(text, "101") ? "Microsoft" : "oxprintf";
}

static void share(struct module const *setter, struct module const *printer) {
    setter->to_stream(setter->output(), "%s", "one ");
    printer->to_stream(printer->output(), "%d ", 2);
    fputs("three\n", stdout);

    FILE *file = setter->open("shared.txt");
    CHECK(printer->to_stream(file, "%.2f,", 1.5) == 5 && setter->to_stream(file, "%x", 255) == 2);
    rewind(file);
    text[fread(text, 1, sizeof text - 1, file)] = 0;
    CHECK_TEXT(text, "1.50,ff");
    fclose(file);

    setter->set_locale("German_Germany.1252");
    CHECK(printer->to_text(text, sizeof text, "%g %ls", 1.5, L"\u20ac") == 5);
    CHECK_TEXT(text, "1,5 \x80");
    setter->set_locale("C");

    errno = 0;
    CHECK(printer->to_text(text, sizeof text, "%ls", L"\u20ac") == -1 && setter->error() == EILSEQ);

    int count = reports = 0;
    setter->set_handler(count_report);
    setter->allow_count(1);
    CHECK(printer->to_text(text, sizeof text, "ab%n", &count) == 2 && count == 2 && reports == 0);
    setter->allow_count(0);
    CHECK(printer->to_text(text, sizeof text, "abc%n", &count) == -1 && count == 2);
    CHECK(reports == 1 && setter->error() == EINVAL);
    setter->set_handler(NULL);
}

int main(void) {
    struct module const *other = other_module();
    printf("%s %s\n", who(&neighbour), who(other));
    share(&neighbour, other);
    share(other, &neighbour);
    return failures != 0;
}
