// The rows of the benchmark: each a format and thousands of different argument lists.
#pragma once

#include <cmath>
#include <cstring>
#include <random>
#include <string>
#include <tuple>
#include <vector>

#include "harness.hpp"

namespace values {
inline std::mt19937_64 bits(1);

inline int below(int bound) { return bits() % bound; }

// Every length from one digit to `most` is as likely as any other.
inline unsigned long long with_digits(int most, unsigned long long limit) {
    unsigned long long low = 1;
    for (int digits = below(most); digits > 0; digits--) low *= 10;
    unsigned long long high = low > limit / 10 ? limit : low * 10 - 1;
    return low + bits() % (high - low + 1);
}

inline int any_int() { return (below(2) ? 1 : -1) * int(with_digits(10, INT32_MAX)); }
inline double price() { return below(100000) / 100.0; }
inline double ordinary() { return std::pow(10, std::uniform_real_distribution<>(-4, 7)(bits)); }

inline double any_double() {
    for (;;) {
        double value;
        auto pattern = bits();
        std::memcpy(&value, &pattern, sizeof value);
        if (std::isfinite(value)) return value;
    }
}

inline char const *text(int length) {
    char *letters = new char[length + 1]();
    for (int i = 0; i < length; i++) letters[i] = 'a' + below(26);
    return letters;
}

inline char const *word() { return text(3 + below(8)); }
} // namespace values

inline std::vector<Row> make_rows(Libraries const &with) {
    using namespace values;
    using std::chars_format;
    using std::tuple;
    std::vector<Row> rows;
    auto add = [&](Kind kind, char const *name, char const *format, auto make, ToChars how = {}) {
        rows.push_back(make_row(with, kind, name, format, make, how));
    };
    auto core = [&](char const *name, char const *format, auto in_fmt, auto make, ToChars how = {}) {
        rows.push_back(make_row(with, CORE, name, format, make, how, in_fmt));
    };
    auto one = [](auto make) { return [=] { return tuple{make()}; }; };
    auto record = [] { return tuple{any_int(), word(), price(), ordinary(), 0ULL + bits()}; };
    auto table = [] { return tuple{word(), below(1000000), below(1000) / 10.0}; };
    auto log = [] {
        return tuple{2000 + below(40), 1 + below(12), 1 + below(28), below(24), below(60), below(60),
                     below(1000), word(), word(), below(600), with_digits(7, UINT32_MAX)};
    };
    char const *log_format = "%04d-%02d-%02dT%02d:%02d:%02d.%03dZ [%s] %s status=%d bytes=%llu\n";
    char const *record_format = "%d,%s,%.2f,%g,%llx\n";

    add(CORE, "47-byte literal", "The quick brown fox jumps over a very lazy dog\n",
        [] { return tuple{}; });
    core("%d", "%d", IN_FMT("{}"), one(any_int), {true});
    core("%llu", "%llu", IN_FMT("{}"), one([] { return with_digits(20, UINT64_MAX); }), {true});
    core("%08x", "%08x", IN_FMT("{:08x}"), one([] { return unsigned(bits()) >> below(32); }), {true});
    core("%s/%s", "%s/%s", IN_FMT("{}/{}"), [] { return tuple{word(), word()}; });
    core("body=%s;", "body=%s;", IN_FMT("body={};"), one([] { return text(200); }));
    core("table line", "%-20s %8d %6.1f%%\n", IN_FMT("{:<20} {:8} {:6.1f}%\n"), table);
    core("log line", log_format,
         IN_FMT("{:04}-{:02}-{:02}T{:02}:{:02}:{:02}.{:03}Z [{}] {} status={} bytes={}\n"), log);
    core("CSV record", record_format, IN_FMT("{},{},{:.2f},{:g},{:x}\n"), record);
    core("%.2f", "%.2f", IN_FMT("{:.2f}"), one(price), {true, chars_format::fixed, 2});
    core("%f", "%f", IN_FMT("{:f}"), one(ordinary), {true, chars_format::fixed, 6});
    core("%g", "%g", IN_FMT("{:g}"), one(ordinary), {true, chars_format::general, 6});
    core("%.14g", "%.14g", IN_FMT("{:.14g}"), one(ordinary), {true, chars_format::general, 14});
    core("%e", "%e", IN_FMT("{:e}"), one(any_double), {true, chars_format::scientific, 6});
    core("%.17g", "%.17g", IN_FMT("{:.17g}"), one(any_double), {true, chars_format::general, 17});

    add(EXTRA, "%.40e", "%.40e", one(any_double), {true, chars_format::scientific, 40});
    add(EXTRA, "%Lg", "%Lg", one([] { return ordinary() / 3.0L; }), {true, chars_format::general, 6});
    add(EXTRA, "positional", "%2$s has %1$d at %3$.2f", [] { return tuple{any_int(), word(), price()}; });
    rows.push_back(make_shortest_row(with, "any double, `%.*e`", 'e', any_double));
    rows.push_back(make_shortest_row(with, "any double, `%.*g`", 'g', any_double));
    rows.push_back(make_shortest_row(with, "0.0001 to 10^7, `%.*g`", 'g', ordinary));
    rows.push_back(make_shortest_row(with, "the same as floats", 'g', [] { return float(ordinary()); }));
    rows.push_back(make_shortest_row(with, "prices", 'g', price));
    rows.push_back(make_shortest_row(with, "whole numbers", 'g', [] { return double(any_int()); }));
    add(CHECKED, "__snprintf_chk, %d", "%d", one(any_int));
    add(CHECKED, "__snprintf_chk, CSV", record_format, record);
    add(CHECKED_UNBOUNDED, "__sprintf_chk, log", log_format, log);
    // These come last, because a process never again counts as single-threaded.
    add(STREAM, "fprintf, CSV", record_format, record);
    add(CHECKED_STREAM, "__fprintf_chk, CSV", record_format, record);
    add(TWO_THREADS, "fprintf, CSV, 2 threads", record_format, record);
    return rows;
}
