// Times oxprintf beside its peers, and prints a line for each row and peer:
//     kind <tab> row <tab> peer <tab> nanoseconds <tab> share of outputs that differ from glibc's
// usage: bench LIBRARY [ROUNDS [ROW]]
#include <algorithm>
#include <chrono>
#include <dlfcn.h>
#include <iostream>
#include <thread>

#include "rows.hpp"

namespace {
Library load(char const *path, char const *owner) {
    void *handle = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    auto find = [&](auto &function, char const *name) {
        void *address = handle ? dlsym(handle, name) : nullptr;
        Dl_info found;
        if (!address || !dladdr(address, &found) || !std::strstr(found.dli_fname, owner)) {
            std::cerr << name << " did not come from " << path << '\n';
            std::exit(1);
        }
        std::memcpy(&function, &address, sizeof address);
    };
    Library library;
    find(library.snprintf, "snprintf");
    find(library.snprintf_chk, "__snprintf_chk");
    find(library.sprintf_chk, "__sprintf_chk");
    find(library.fprintf, "fprintf");
    find(library.fprintf_chk, "__fprintf_chk");
    return library;
}

double nanoseconds_per_call(Row const &row, Contestant const &contestant) {
    auto start = std::chrono::steady_clock::now();
    std::thread second;
    if (row.kind == TWO_THREADS) second = std::thread(contestant.run_all);
    contestant.run_all();
    if (row.kind == TWO_THREADS) second.join();
    std::chrono::duration<double, std::nano> elapsed = std::chrono::steady_clock::now() - start;
    return elapsed.count() / VALUES / (row.kind == TWO_THREADS ? 2 : 1);
}

double median(std::vector<double> values) {
    std::sort(values.begin(), values.end());
    return values[values.size() / 2];
}

double share_wrong(Contestant const &contestant, Contestant const &glibc) {
    size_t wrong = 0;
    for (size_t i = 0; i < VALUES; i++) wrong += contestant.text(i) != glibc.text(i);
    return double(wrong) / VALUES;
}
} // namespace

int main(int argc, char **argv) {
    if (argc < 2) return std::cerr << "usage: bench LIBRARY [ROUNDS [ROW]]\n", 2;
    auto portable = reinterpret_cast<decltype(&ox_snprintf)>(dlsym(dlopen(argv[1], RTLD_NOW), "ox_snprintf"));
    Libraries with{load(argv[1], "oxprintf"), load("libc.so.6", "libc.so.6"), tmpfile(), portable};
    int rounds = argc > 2 ? std::max(1, std::atoi(argv[2])) : 21;
    for (Row const &row : make_rows(with)) {
        if (argc > 3 && row.name != argv[3]) continue;
        std::array<std::vector<double>, PEERS> times;
        for (int round = 0; round < rounds; round++)
            for (int peer = 0; peer < PEERS; peer++) {
                rewind(with.file);
                if (row.contestants[peer].run_all)
                    times[peer].push_back(nanoseconds_per_call(row, row.contestants[peer]));
            }
        for (int peer = 0; peer < PEERS; peer++) {
            if (times[peer].empty()) continue;
            // Times are compared within each round, since the machine's speed drifts between them.
            std::vector<double> ratios;
            for (int round = 0; round < rounds; round++)
                ratios.push_back(times[peer][round] / times[OXPRINTF][round]);
            std::cout << (row.is_single_float ? "float" : row.kind == SHORTEST ? "shortest" : "other") << '\t'
                      << row.name << '\t' << peer_names[peer] << '\t'
                      << median(ratios) * median(times[OXPRINTF])
                      << '\t' << share_wrong(row.contestants[peer], row.contestants[GLIBC]) << '\n';
        }
    }
}
