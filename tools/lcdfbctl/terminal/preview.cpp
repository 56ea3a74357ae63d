#include "terminal/preview.hpp"

#include "base/unicode.hpp"
#include "pixel/quantise.hpp"
#include "scaling/fit.hpp"

#include <fmt/core.h>

#include <array>
#include <optional>

namespace lcdfb::terminal {
namespace {

struct Shades {
    std::uint8_t ink = pixel::black;
    std::uint8_t paper = pixel::white;

    bool operator==(const Shades&) const = default;
};

struct ScreenCell {
    char32_t character = U' ';
    std::optional<Shades> shades; ///< Empty for the terminal's own colours.
};

using CellRow = std::vector<ScreenCell>;

/// Says how many dots go into one character cell, and to how many eighths of its size a picture is
/// shrunk first.
struct Density {
    int across = 1;
    int down = 2;
    int gray_eighths = 8;
    int one_bit_eighths = 8; ///< Two-level pictures lose thin lines, so they shrink last.

    pixel::Rect shrunk(const Tile& tile) const
    {
        const int eighths = tile.levels == 2 ? one_bit_eighths : gray_eighths;
        return {0, 0, std::max(1, tile.picture.width * eighths / 8),
                std::max(1, tile.picture.height * eighths / 8)};
    }
};

constexpr std::array densities{Density{1, 2, 8, 8}, Density{2, 4, 8, 8}, Density{2, 4, 6, 8},
                               Density{2, 4, 5, 8}, Density{2, 4, 4, 8}, Density{2, 4, 4, 6},
                               Density{2, 4, 3, 4}, Density{2, 4, 3, 3}, Density{2, 4, 2, 3},
                               Density{2, 4, 2, 2}, Density{2, 4, 1, 1}};

std::uint8_t dot_at(const pixel::Image& picture, int x, int y)
{
    return picture.at(std::min(x, picture.width - 1), std::min(y, picture.height - 1));
}

ScreenCell half_block(const pixel::Image& picture, int x, int y, Colours colours)
{
    const Shades shades{dot_at(picture, x, y), dot_at(picture, x, y + 1)};
    if (colours != Colours::none)
        return {U'▀', shades};
    return {U" ▀▄█"[(shades.ink == pixel::black ? 1 : 0) + (shades.paper == pixel::black ? 2 : 0)]};
}

/// Draws 2x4 dots as one Braille character. The darker dots become the Braille dots, in their mean
/// gray. The background is the mean gray of the other dots.
ScreenCell braille(const pixel::Image& picture, int x, int y, Colours colours)
{
    constexpr char32_t no_dots = 0x2800;
    constexpr std::array column_of_bit{0, 0, 0, 1, 1, 1, 0, 1};
    constexpr std::array row_of_bit{0, 1, 2, 0, 1, 2, 3, 3};
    std::array<int, 8> grays{};
    for (int bit = 0; bit < 8; ++bit)
        grays[bit] = dot_at(picture, x + column_of_bit[bit], y + row_of_bit[bit]);
    const auto [darkest, lightest] = std::minmax_element(grays.begin(), grays.end());
    const int threshold = *lightest == pixel::black ? 1 : (*darkest + *lightest + 1) / 2;

    ScreenCell cell{no_dots};
    std::array<int, 2> sums{};
    int raised = 0;
    for (int bit = 0; bit < 8; ++bit) {
        const int dark = grays[bit] < threshold ? 1 : 0;
        cell.character |= dark << bit;
        sums[dark] += grays[bit];
        raised += dark;
    }
    if (colours != Colours::none)
        cell.shades = Shades{static_cast<std::uint8_t>(raised > 0 ? sums[1] / raised : 0),
                             static_cast<std::uint8_t>(raised < 8 ? sums[0] / (8 - raised) : 0)};
    return cell;
}

/// Returns the tile's size in character cells, including its title.
pixel::Rect extent(const Tile& tile, Density density)
{
    if (!tile.rows.empty())
        return {0, 0, static_cast<int>(decode_utf8(tile.rows.front()).size()),
                1 + static_cast<int>(tile.rows.size())};
    const pixel::Rect dots = density.shrunk(tile);
    return {0, 0, (dots.width + density.across - 1) / density.across,
            1 + (dots.height + density.down - 1) / density.down};
}

/// Places the tiles left to right, and starts a new row when the screen's width is used up.
std::vector<pixel::Rect> arrange(const std::vector<Tile>& tiles, Density density, int columns)
{
    std::vector<pixel::Rect> places;
    pixel::Rect next;
    int bottom = 0;
    for (const Tile& tile : tiles) {
        const pixel::Rect size = extent(tile, density);
        if (next.x > 0 && next.x + size.width > columns)
            next = {0, bottom};
        places.push_back({next.x, next.y, size.width, size.height});
        bottom = std::max(bottom, places.back().bottom());
        next.x += size.width + 2;
    }
    return places;
}

pixel::Rect bounds_of(const std::vector<pixel::Rect>& places)
{
    pixel::Rect bounds;
    for (const pixel::Rect place : places)
        bounds = pixel::bounding_box(bounds, place);
    return bounds;
}

Density lowest_that_fits(const std::vector<Tile>& tiles, const Screen& screen)
{
    return *std::find_if(densities.begin(), densities.end() - 1, [&](Density density) {
        const pixel::Rect used = bounds_of(arrange(tiles, density, screen.columns));
        return used.width <= screen.columns && used.height <= screen.rows;
    });
}

void put_text(std::string_view text, std::optional<Shades> shades, pixel::Rect place, CellRow& row)
{
    std::u32string characters = decode_utf8(printable(text));
    characters.resize(place.width, U' ');
    for (int x = 0; x < place.width; ++x)
        row[place.x + x] = {characters[x], shades};
}

pixel::Image shrunk_picture(const Tile& tile, Density density, Colours colours)
{
    constexpr std::uint8_t faintest_line = 170;
    const pixel::Rect size = density.shrunk(tile);
    pixel::Image picture =
        scaling::resample(tile.picture, tile.picture.bounds(), size.width, size.height);
    if (tile.levels == 2) {
        for (std::uint8_t& gray : picture.pixels)
            gray = gray <= faintest_line ? pixel::black : pixel::white;
    } else if (colours == Colours::none) {
        pixel::dither_ordered(picture, picture.bounds(), 2);
    }
    return picture;
}

void put_tile(const Tile& tile, pixel::Rect place, Density density, Colours colours,
              std::vector<CellRow>& cells)
{
    put_text(tile.title, std::nullopt, place, cells[place.y]);
    if (!tile.rows.empty()) {
        const auto shades = colours == Colours::none ? std::nullopt : std::optional(Shades{});
        for (std::size_t y = 0; y < tile.rows.size(); ++y)
            put_text(tile.rows[y], shades, place, cells[place.y + 1 + y]);
        return;
    }
    const pixel::Image picture = shrunk_picture(tile, density, colours);
    const auto cell_at = density.across == 1 ? half_block : braille;
    for (int y = 0; y + 1 < place.height; ++y) {
        for (int x = 0; x < place.width; ++x)
            cells[place.y + 1 + y][place.x + x] =
                cell_at(picture, x * density.across, y * density.down, colours);
    }
}

/// What follows 38 or 48 in an SGR sequence.
std::string colour_code(int gray, Colours colours)
{
    if (colours == Colours::direct)
        return fmt::format("2;{0};{0};{0}", gray);
    // xterm's grays run from 8 to 238 in tens; black and white are in its colour cube.
    if (gray < 4 || gray > 246)
        return gray < 4 ? "5;16" : "5;231";
    return fmt::format("5;{}", 232 + std::min((gray - 3) / 10, 23));
}

std::string encode_row(const CellRow& row, Colours colours)
{
    constexpr std::string_view own_colours = "\x1b[m";
    std::string line;
    std::optional<Shades> shades;
    for (const ScreenCell& cell : row) {
        if (cell.shades != shades && cell.shades)
            line += fmt::format("\x1b[38;{};48;{}m", colour_code(cell.shades->ink, colours),
                                colour_code(cell.shades->paper, colours));
        else if (cell.shades != shades)
            line += own_colours;
        shades = cell.shades;
        line += encode_utf8({&cell.character, 1});
    }
    if (shades)
        line += own_colours;
    return line.erase(line.find_last_not_of(' ') + 1);
}

} // namespace

std::vector<std::string> preview(const std::vector<Tile>& tiles, const Screen& screen)
{
    const Density density = lowest_that_fits(tiles, screen);
    const std::vector<pixel::Rect> places = arrange(tiles, density, screen.columns);
    const pixel::Rect used = bounds_of(places);

    std::vector<CellRow> cells(used.height, CellRow(used.width));
    for (std::size_t i = 0; i < tiles.size(); ++i)
        put_tile(tiles[i], places[i], density, screen.colours, cells);

    std::vector<std::string> lines;
    for (int y = 0; y < std::min(used.height, screen.rows); ++y) {
        cells[y].resize(std::min(used.width, screen.columns));
        lines.push_back(encode_row(cells[y], screen.colours));
    }
    return lines;
}

} // namespace lcdfb::terminal
