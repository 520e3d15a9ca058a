// Prints doubles to a C++ stream, which libstdc++ formats with vsnprintf and `%.*g`.
#include <iostream>

int main() {
    std::ios::sync_with_stdio(false);
    for (int i = 1; i <= 500000; i++) std::cout << i / 7.0 << '\n';
}
