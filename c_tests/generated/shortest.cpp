// Compares the shortest floats of LIBRARY with the digits of std::to_chars.
// usage: shortest LIBRARY DOUBLES STEP, where STEP is the distance between the bits of two floats
#include <charconv>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <dlfcn.h>
#include <iostream>
#include <limits>
#include <oxprintf.h>
#include <random>
#include <string>

namespace {
decltype(&ox_snprintf) print;
std::mt19937_64 bits(1);
uint64_t cases, differences;

template <class Float> constexpr int precision = sizeof(Float) == 4 ? OX_SHORTEST_FLOAT : OX_SHORTEST;

template <class Float> std::string_view scientific(Float value) {
    static char text[32];
    return {text, size_t(std::to_chars(text, std::end(text), value, std::chars_format::scientific).ptr - text)};
}

// What C's rules make of the oracle's digits, without a sign.
std::string laid_out(std::string oracle, char style, bool keeps_point) {
    size_t at = oracle.find('e');
    if (at == oracle.npos) return oracle;
    std::string digits = oracle.substr(0, at).erase(1, 1), suffix = oracle.substr(at);
    int point = std::stoi(suffix.substr(1)) + 1;
    if (style == 'e' || (style == 'g' && (point < -3 || point > 17))) point = 1;
    else suffix = "";
    if (point < 1) digits.insert(0, 1 - point, '0'), point = 1;
    digits.resize(std::max(digits.size(), size_t(point)), '0');
    if (keeps_point || size_t(point) < digits.size()) digits.insert(point, ".");
    return digits + suffix;
}

void compare(char const *format, int width, int precision, double value, std::string_view expected) {
    char text[512];
    int length = width ? print(text, sizeof text, format, width, precision, value)
                       : print(text, sizeof text, format, precision, value);
    cases++;
    if (length == int(expected.size()) && expected == text) return;
    if (differences++ < 20)
        std::cout << format << ' ' << std::hexfloat << value << ": " << text << ", not " << expected << '\n';
}

template <class Float> void check_digits(Float value) {
    compare("%.*e", 0, precision<Float>, value, scientific(value));
}

// `given` is what the library gets, and rounds to `value`.
template <class Float> void check_any_form(Float value, double given) {
    std::string format = "%";
    bool is_plain = bits() % 3 == 0;
    for (char flag : {'-', '+', ' ', '#', '0', '\''})
        if (!is_plain && bits() % 4 == 0) format += flag;
    auto has = [&](char flag) { return format.find(flag) != format.npos; };
    char letter = "efgEFGgg"[bits() % 8];
    size_t width = !is_plain && bits() % 2 ? bits() % 40 : 0;

    std::string sign = std::signbit(value) ? "-" : has('+') ? "+" : has(' ') ? " " : "";
    std::string text = sign + laid_out(std::string(scientific(std::abs(value))), letter | 32, has('#'));
    if (letter < 'a')
        for (char &it : text) it = std::toupper(it);
    size_t fill = width - std::min(width, text.size());
    if (has('-')) text.append(fill, ' ');
    else if (has('0') && std::isfinite(value)) text.insert(sign.size(), fill, '0');
    else text.insert(0, fill, ' ');
    compare((format + (width ? "*.*" : ".*") + letter).c_str(), width, precision<Float>, given, text);
}

template <class Float> void check_around(Float middle) {
    for (Float toward : {Float(0), std::numeric_limits<Float>::infinity()}) {
        Float value = middle;
        for (int step = 0; step < 4; step++, value = std::nextafter(value, toward)) {
            check_digits(value);
            check_any_form(value, value);
            check_any_form(float(value), value);
        }
    }
}

template <class Float> void check_edges() {
    using Limits = std::numeric_limits<Float>;
    for (int power = Limits::min_exponent - Limits::digits - 1; power <= Limits::max_exponent; power++)
        check_around(std::ldexp(Float(1), power));
    for (int power = Limits::min_exponent10 - 17; power <= Limits::max_exponent10; power++)
        for (char digit = '1'; digit <= '9'; digit++)
            check_around(Float(std::strtod((digit + ("e" + std::to_string(power))).c_str(), nullptr)));
}

template <class Float, class Bits> Float from_bits(Bits pattern) {
    Float value;
    std::memcpy(&value, &pattern, sizeof value);
    return value;
}

// Random bits alone would have neither few digits nor a tie.
double random_double() {
    uint64_t any = bits();
    int shift = bits() % 64;
    switch (bits() % 5) {
    case 0: return from_bits<double>(any >> shift << shift);
    case 1: return std::ldexp(double(any >> shift), int(bits() % 100) - 70);
    case 2: return double(any >> shift) / std::pow(10, bits() % 23);
    default: return from_bits<double>(any);
    }
}
} // namespace

int main(int argc, char **argv) {
    void *library = argc == 4 ? dlopen(argv[1], RTLD_NOW) : nullptr;
    if (!library) return std::cerr << "usage: shortest LIBRARY DOUBLES STEP\n", 2;
    print = reinterpret_cast<decltype(print)>(dlsym(library, "ox_snprintf"));

    check_edges<double>();
    check_edges<float>();
    for (uint64_t left = std::stoull(argv[2]); left > 0; left--) {
        double value = random_double();
        check_digits(value);
        if (left % 4 == 0) check_any_form(value, value);
        if (left % 4 == 1) check_any_form(float(value), value);
    }
    for (uint64_t pattern = 0, step = std::stoull(argv[3]); pattern <= UINT32_MAX; pattern += step)
        check_digits(from_bits<float>(uint32_t(pattern)));
    std::cout << differences << " differences in " << cases << " cases\n";
    return differences != 0;
}
