#pragma once

#include "pixel/image.hpp"

#include <cmath>
#include <map>
#include <string>
#include <utility>

namespace lcdfb::font {

/// The rows joined by '|', with '#' for ink.
inline std::string art_of(const pixel::Image& picture)
{
    std::string art;
    for (int y = 0; y < picture.height; ++y) {
        art += y > 0 ? "|" : "";
        for (int x = 0; x < picture.width; ++x)
            art += picture.at(x, y) == pixel::black   ? '#'
                   : picture.at(x, y) == pixel::white ? '.'
                                                      : '~';
    }
    return art;
}

/// A TrueType font whose only character, 0, is a square for each dot of `art`.
struct PixelFont {
    static constexpr std::string_view art = "###.|#..#|#.##|.#.#|##..";
    static constexpr int side = 5; ///< Of a cell, and so the length of a row of `art` with its bar.

    int em = 0;
    double step = 0;
    double offset = 0; ///< Of all outlines, up and to the right, in dots.
    double filled = 1; ///< The side of a square, in dots.

    int units(double dots) const { return static_cast<int>(std::lround(dots * step)); }

    static std::string words(const std::vector<int>& values)
    {
        std::string bytes;
        for (const int value : values)
            bytes += {static_cast<char>(value >> 8), static_cast<char>(value)};
        return bytes;
    }

    std::string glyph() const
    {
        std::vector<int> ends;
        std::vector<int> across;
        std::vector<int> up;
        int pen_x = 0;
        int pen_y = 0;
        for (int place = 0; place < std::ssize(art); ++place) {
            if (art[place] != '#')
                continue;
            const int row = side - 1 - place / side;
            for (const auto& [right, above] : {std::pair{0, 0}, {0, 1}, {1, 1}, {1, 0}}) {
                const int x = units(place % side + offset + right * filled);
                const int y = units(row + offset + above * filled);
                across.push_back(x - std::exchange(pen_x, x));
                up.push_back(y - std::exchange(pen_y, y));
            }
            ends.push_back(static_cast<int>(up.size()) - 1);
        }
        return words({static_cast<int>(ends.size()), units(offset), units(offset), units(side),
                      units(side)}) +
               words(ends) + words({0}) + std::string(up.size(), '\1') + words(across) + words(up);
    }

    std::string file() const
    {
        const int end = static_cast<int>(glyph().size()) / 2;
        const std::map<std::string, std::string> tables{
            {"cmap", words({0, 1, 3, 1, 0, 12, 6, 12, 0, '0', 1, 1})},
            {"glyf", glyph()},
            {"head", words({1, 0, 1, 0, 0, 0, 0x5f0f, 0x3cf5, 11, em}) + std::string(34, '\0')},
            {"hhea", words({1, 0, units(side)}) + std::string(28, '\0') + words({2})},
            {"hmtx", words({units(side), 0, units(side), units(offset)})},
            {"loca", words({0, 0, end})},
            {"maxp", words({1, 0, 2, 100, 25}) + std::string(22, '\0')}};
        const int count = static_cast<int>(tables.size());
        std::string head = words({1, 0, count, 0, 0, 0});
        std::string body;
        for (const auto& [tag, table] : tables) {
            head += tag + words({0, 0, 0, 12 + 16 * count + static_cast<int>(body.size()), 0,
                                 static_cast<int>(table.size())});
            body += table + std::string(-table.size() % 4, '\0');
        }
        return head + body;
    }
};

} // namespace lcdfb::font
