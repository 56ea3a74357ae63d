#include "draw/terminal/grounds.hpp"

#include "pixel/quantise.hpp"

#include <array>
#include <functional>
#include <map>

namespace lcdfb::draw {
namespace {

bool is_light(Colour colour)
{
    return 299 * colour.red + 587 * colour.green + 114 * colour.blue >= 128'000;
}

/// The cells that have one ground.
struct Patch {
    int cells = 0;
    std::map<Colour, int> borders; ///< How many edges it shares with each other ground.
};

std::map<Colour, Patch> patches_of(const Screen& screen)
{
    std::map<Colour, Patch> patches;
    const auto meet = [&](Colour one, Colour other) {
        if (one != other) {
            ++patches[one].borders[other];
            ++patches[other].borders[one];
        }
    };
    for (int row = 0; row < screen.rows; ++row) {
        for (int column = 0; column < screen.columns; ++column) {
            const Colour ground = screen.at(column, row).ground;
            ++patches[ground].cells;
            if (column > 0)
                meet(ground, screen.at(column - 1, row).ground);
            if (row > 0)
                meet(ground, screen.at(column, row - 1).ground);
        }
    }
    return patches;
}

} // namespace

std::set<Colour> inked_grounds(const Screen& screen)
{
    const std::map<Colour, Patch> patches = patches_of(screen);
    std::set<Colour> inked;
    std::set<Colour> plain{Colour()};
    std::multimap<int, Colour, std::greater<>> dark_from_largest;
    for (const auto& [ground, patch] : patches) {
        if (is_light(ground))
            inked.insert(ground);
        else if (ground != Colour())
            dark_from_largest.emplace(patch.cells, ground);
    }

    for (const auto& [cells, ground] : dark_from_largest) {
        int on_paper = 0;
        int on_ink = 0;
        for (const auto& [other, edges] : patches.at(ground).borders) {
            on_paper += plain.contains(other) ? edges : 0;
            on_ink += inked.contains(other) ? edges : 0;
        }
        (on_paper > on_ink ? inked : plain).insert(ground);
    }
    return inked;
}

std::uint8_t gray_of_ground(Colour ground, int levels)
{
    // Black, red, green, yellow, blue, magenta, cyan, white. All are dark enough for white text.
    constexpr std::array<std::uint8_t, 8> grays{0, 34, 102, 68, 51, 85, 17, 0};
    const int strongest = std::max({ground.red, ground.green, ground.blue});
    const auto bit = [&](int part, int place) { return 2 * part > strongest ? 1 << place : 0; };
    const std::uint8_t gray =
        grays.at(bit(ground.red, 0) | bit(ground.green, 1) | bit(ground.blue, 2));
    return pixel::gray_of_level(pixel::nearest_level(gray, levels), levels);
}

} // namespace lcdfb::draw
