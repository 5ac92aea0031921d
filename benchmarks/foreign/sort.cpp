// C++'s sorts, for examples/piped.py. With any argument, the stable one.
#include <algorithm>
#include <iostream>
#include <numeric>
#include <vector>

static bool less(int a, int b) {
    int sign = 0;
    std::cout << "? " << a << ' ' << b << std::endl;
    std::cin >> sign;
    return sign < 0;
}

int main(int arguments, char **) {
    for (int size; std::cin >> size;) {
        std::vector<int> positions(size);
        std::iota(positions.begin(), positions.end(), 0);
        if (arguments > 1) std::stable_sort(positions.begin(), positions.end(), less);
        else std::sort(positions.begin(), positions.end(), less);
        std::cout << '=';
        for (int position : positions) std::cout << ' ' << position;
        std::cout << std::endl;
    }
}
