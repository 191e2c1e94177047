// Prints the width at 10 points, and the font, of each named glyph.
//     c++ -std=c++20 glyph.cpp $(pkg-config --cflags --libs ditfont)
#include <ditfont/ditfont.hpp>

#include <iostream>

int main(int argc, char** argv) {
    if (argc < 3) {
        std::cerr << "usage: glyph DIRECTORY FONT NAME...\n";
        return 2;
    }
    try {
        const auto device = ditfont::Device::open(argv[1]);
        const auto& font = device.font(argv[2]);
        for (int i = 3; i < argc; ++i) {
            if (const auto glyph = device.find(font, argv[i]))
                std::cout << device.width(*glyph, 10 * device.size_scale()) << ' '
                          << glyph->font().name() << '\n';
            else
                std::cout << "missing\n";
        }
    } catch (const ditfont::Error& error) {
        std::cerr << error.what() << '\n';
        return 2;
    }
}
