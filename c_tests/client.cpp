// A C++ client of the log entry.
#include <oxprintf.h>

#include "check.h"

namespace {
struct Journal {
    char last[64];
    int count;
};
} // namespace

int main(int argc, char **argv) {
    require_library(argc, argv);
    Journal journal{};
    ox_set_log_handler(
        [](void *context, char const *message, size_t length) {
            auto *to = static_cast<Journal *>(context);
            memcpy(to->last, message, length + 1);
            to->count++;
        },
        &journal);
    CHECK(ox_logf("%s %.2f %d %.1f", "pi", 3.14159, 2, 0.5) == 13 && journal.count == 1);
    CHECK_TEXT(journal.last, "pi 3.14 2 0.5");
    ox_set_log_handler(nullptr, nullptr);
    CHECK(ox_logf("from C++: %.1f %.1f %.1f %.1f\n", 1.5, 2.5, 3.5, 4.5) == 26);
    return failures != 0;
}
