// Turns a format and its arguments into one timed loop for each library.
#pragma once

#include <array>
#include <charconv>
#include <cstdarg>
#include <cstdio>
#include <cstring>
#include <fmt/compile.h>
#include <fmt/printf.h>
#include <functional>
#include <memory>
#include <oxprintf.h>
#include <stb/stb_sprintf.h>
#include <string>
#include <vector>

extern "C" int musl_snprintf(char *, size_t, char const *, ...);
extern "C" size_t zmij_double(char *, double);
extern "C" size_t zmij_float(char *, float);

enum Peer { OXPRINTF, GLIBC, STB, FMT, MUSL, FORMAT_TO, COMPILED, TO_CHARS, ZMIJ, PEERS };
inline char const *const peer_names[PEERS] = {
    "oxprintf", "glibc", "stb_sprintf", "fmt::sprintf", "musl", "fmt::format_to", "with FMT_COMPILE", "std::to_chars",
    "zmij",
};

enum Kind { CORE, EXTRA, SHORTEST, CHECKED, CHECKED_UNBOUNDED, STREAM, CHECKED_STREAM, TWO_THREADS };

constexpr size_t VALUES = 16384, ROOM = 512;

struct Library {
    int (*snprintf)(char *, size_t, char const *, ...);
    int (*snprintf_chk)(char *, size_t, int, size_t, char const *, ...);
    int (*sprintf_chk)(char *, int, size_t, char const *, ...);
    int (*fprintf)(FILE *, char const *, ...);
    int (*fprintf_chk)(FILE *, int, char const *, ...);
};

struct Libraries {
    Library oxprintf, glibc;
    FILE *file;
    decltype(&::ox_snprintf) ox_snprintf;
};

struct ToChars {
    bool applies = false;
    std::chars_format style{};
    int precision = 0;
};

// The row in fmt's own syntax: one function that parses it at run time, and one that does not.
#define IN_FMT(syntax) \
    std::pair { \
        [](char *to, auto... args) { return int(fmt::format_to(to, syntax, args...) - to); }, \
        [](char *to, auto... args) { return int(fmt::format_to(to, FMT_COMPILE(syntax), args...) - to); } \
    }

struct Contestant {
    std::function<void()> run_all;            // empty where the peer cannot do the row
    std::function<std::string(size_t)> text;  // its output for one argument list
};

struct Row {
    Kind kind;
    std::string name;
    bool is_single_float;
    std::array<Contestant, PEERS> contestants;
};

// `print` takes a buffer and the arguments, and returns the length.
template <class Lists, class Print> Contestant to_buffer(std::shared_ptr<Lists> lists, Print print) {
    auto call = [=](char *buffer, auto const &list) {
        return std::apply([&](auto... args) { return print(buffer, args...); }, list);
    };
    return {[=] {
                char buffer[ROOM];
                for (auto const &list : *lists) {
                    int length = call(buffer, list);
                    asm volatile("" : : "r"(buffer), "r"(length) : "memory");
                }
            },
            [=](size_t index) {
                char buffer[ROOM];
                int length = call(buffer, (*lists)[index]);
                return std::string(buffer, length > 0 ? length : 0);
            }};
}

// `print` takes a stream and the arguments.
template <class Lists, class Print>
Contestant to_stream(std::shared_ptr<Lists> lists, FILE *file, Print print) {
    auto call = [=](FILE *to, auto const &list) {
        std::apply([&](auto... args) { print(to, args...); }, list);
    };
    return {[=] {
                for (auto const &list : *lists) call(file, list);
            },
            [=](size_t index) {
                char buffer[ROOM] = "";
                FILE *memory = fmemopen(buffer, sizeof buffer, "w");
                call(memory, (*lists)[index]);
                fclose(memory);
                return std::string(buffer);
            }};
}

template <class Value> int call_to_chars(char *buffer, ToChars how, Value value) {
    if constexpr (std::is_floating_point_v<Value>) {
        return std::to_chars(buffer, buffer + ROOM, value, how.style, how.precision).ptr - buffer;
    } else if constexpr (std::is_same_v<Value, unsigned>) {
        // The %08x row. to_chars cannot pad, so the digits are moved behind zeros.
        char digits[16] = "00000000";
        std::memcpy(buffer, std::to_chars(digits + 8, digits + 16, value, 16).ptr - 8, 8);
        return 8;
    } else if constexpr (std::is_integral_v<Value>) {
        return std::to_chars(buffer, buffer + ROOM, value).ptr - buffer;
    } else {
        return 0;
    }
}

template <class Make, class InFmt = std::nullptr_t>
Row make_row(Libraries const &with, Kind kind, char const *name, char const *format, Make make,
             ToChars how = {}, [[maybe_unused]] InFmt in_fmt = nullptr) {
    using List = decltype(make());
    auto lists = std::make_shared<std::vector<List>>();
    for (size_t i = 0; i < VALUES; i++) lists->push_back(make());
    Row row{kind, name, kind == CORE && std::is_same_v<List, std::tuple<double>>, {}};
    bool is_stream = kind >= STREAM;

    for (Peer peer : {OXPRINTF, GLIBC}) {
        Library in = peer == GLIBC ? with.glibc : with.oxprintf;
        auto buffered = [&](auto print) { return to_buffer(lists, print); };
        auto streamed = [&](auto print) { return to_stream(lists, with.file, print); };
        row.contestants[peer] =
            kind == CHECKED ? buffered([=](char *to, auto... args) {
                return in.snprintf_chk(to, ROOM, 1, ROOM, format, args...);
            })
            : kind == CHECKED_UNBOUNDED ? buffered([=](char *to, auto... args) {
                return in.sprintf_chk(to, 1, ROOM, format, args...);
            })
            : kind == CHECKED_STREAM ? streamed([=](FILE *to, auto... args) {
                in.fprintf_chk(to, 1, format, args...);
            })
            : is_stream ? streamed([=](FILE *to, auto... args) { in.fprintf(to, format, args...); })
            : buffered([=](char *to, auto... args) { return in.snprintf(to, ROOM, format, args...); });
    }

    // The other peers have no _chk forms, and cannot write to glibc's streams but by fwrite.
    auto other = [&](auto print) {
        if (!is_stream) return to_buffer(lists, print);
        return to_stream(lists, with.file, [=](FILE *to, auto... args) {
            char buffer[ROOM];
            buffer[0] = 0;
            int length = print(buffer, args...);
            fwrite(buffer, 1, length, to);
        });
    };
    // stb_sprintf has neither positions nor long double.
    if (!std::strchr(format, '$') && !std::strchr(format, 'L'))
        row.contestants[STB] =
            other([=](char *to, auto... args) { return stbsp_snprintf(to, ROOM, format, args...); });
    row.contestants[MUSL] =
        other([=](char *to, auto... args) { return musl_snprintf(to, ROOM, format, args...); });
    row.contestants[FMT] = other([=](char *to, auto... args) {
        return int(fmt::sprintf(format, args...).copy(to, ROOM));
    });
    if constexpr (!std::is_null_pointer_v<InFmt>) {
        row.contestants[FORMAT_TO] = to_buffer(lists, in_fmt.first);
        row.contestants[COMPILED] = to_buffer(lists, in_fmt.second);
    }
    if constexpr (std::tuple_size_v<List> == 1)
        if (how.applies)
            row.contestants[TO_CHARS] =
                other([=](char *to, auto value) { return call_to_chars(to, how, value); });
    return row;
}

// `style` is `e` or `g`. glibc has no shortest form, so it prints as many digits as always read back.
template <class Make> Row make_shortest_row(Libraries const &with, char const *name, char style, Make make) {
    using Float = decltype(make());
    constexpr bool is_float = std::is_same_v<Float, float>;
    auto lists = std::make_shared<std::vector<std::tuple<Float>>>();
    for (size_t i = 0; i < VALUES; i++) lists->push_back(make());
    char const *format = style == 'e' ? "%.*e" : "%.*g";
    int enough = std::numeric_limits<Float>::max_digits10 - (style == 'e');

    Row row{SHORTEST, name, false, {}};
    auto enter = [&](Peer peer, auto print) {
        row.contestants[peer] = to_buffer(lists, print);
        // The peers spell a number in several ways, so what counts is the value that reads back.
        row.contestants[peer].text = [text = row.contestants[peer].text](size_t index) {
            Float value = 0;
            std::string spelled = text(index);
            std::from_chars(spelled.data(), spelled.data() + spelled.size(), value);
            return fmt::format("{:a}", value);
        };
    };
    enter(OXPRINTF, [=](char *to, Float value) {
        return with.ox_snprintf(to, ROOM, format, is_float ? OX_SHORTEST_FLOAT : OX_SHORTEST, value);
    });
    enter(GLIBC, [=](char *to, Float value) { return with.glibc.snprintf(to, ROOM, format, enough, value); });
    enter(TO_CHARS, [=](char *to, Float value) {
        return int((style == 'e' ? std::to_chars(to, to + ROOM, value, std::chars_format::scientific)
                                 : std::to_chars(to, to + ROOM, value)).ptr - to);
    });
    enter(ZMIJ, [](char *to, Float value) { return int(is_float ? zmij_float(to, value) : zmij_double(to, value)); });
    return row;
}
