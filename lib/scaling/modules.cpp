#include "scaling/modules.hpp"

#include <cstdlib>
#include <numeric>

namespace lcdfb::scaling {
namespace {

/// In modules, from ISO/IEC 18004.
constexpr int smallest_code = 21;
constexpr int largest_code = 177;
constexpr int quiet_zone = 4;
constexpr int finder_side = 7;

/// A code's two colours differ by at least this much. JPEG's ripples differ by less.
constexpr int code_contrast = 64;

/// The box around all pixels that differ from the top left pixel by more than `tolerance`.
pixel::Rect box_of_ink(const pixel::Image& picture, int tolerance)
{
    const int ground = picture.pixels.front();
    pixel::Rect box;
    for (int y = 0; y < picture.height; ++y) {
        const std::uint8_t* row = picture.row(y);
        int left = 0;
        int right = picture.width;
        while (left < right && std::abs(row[left] - ground) <= tolerance)
            ++left;
        while (left < right && std::abs(row[right - 1] - ground) <= tolerance)
            --right;
        box = bounding_box(box, {left, y, right - left, 1});
    }
    return box;
}

/// The modules, if `box` has the three finders and the timing lines of a code with this `side`.
std::optional<pixel::Image> read_code(const pixel::Image& picture, pixel::Rect box, int side)
{
    const auto gray = [&](int x, int y) -> int {
        return picture.at(box.x + (2 * x + 1) * box.width / (2 * side),
                          box.y + (2 * y + 1) * box.height / (2 * side));
    };
    const int ink = gray(3, 3);
    const int ground = gray(1, 3);
    const auto is_light = [&](int x, int y) { return 2 * gray(x, y) > ink + ground; };
    const auto is_ink = [&](int x, int y) { return is_light(x, y) == (ink > ground); };
    if (std::abs(ink - ground) < code_contrast)
        return std::nullopt;

    const int far = side - finder_side;
    for (int i = 0; i < finder_side * finder_side; ++i) {
        const auto [y, x] = std::div(i, finder_side);
        const bool inked = std::max(std::abs(x - 3), std::abs(y - 3)) != 2;
        if (is_ink(x, y) != inked || is_ink(far + x, y) != inked || is_ink(x, far + y) != inked)
            return std::nullopt;
    }
    for (int i = finder_side; i < far; ++i) {
        if (is_ink(i, 6) != (i % 2 == 0) || is_ink(6, i) != (i % 2 == 0))
            return std::nullopt;
    }

    pixel::Image modules(side, side);
    for (int y = 0; y < side; ++y) {
        for (int x = 0; x < side; ++x)
            modules.at(x, y) = is_light(x, y) ? pixel::white : pixel::black;
    }
    return modules;
}

/// The lines on which all of a picture's edges lie. `x` and `y` are where two of them cross.
struct Grid {
    int pitch = 0;
    int x = 0;
    int y = 0;
};

std::optional<Grid> find_grid(const pixel::Image& picture)
{
    // Fewer edges may lie on a grid by chance.
    constexpr int least_edges = 4;
    Grid grid;
    const auto add_edge = [&](int& first, int place) {
        first = first == 0 ? place : first;
        if (grid.pitch == 0 || (place - first) % grid.pitch != 0)
            grid.pitch = std::gcd(grid.pitch, place - first);
    };
    int down = 0;
    int most_across = 0;
    for (int y = 0; y < picture.height && grid.pitch != 1; ++y) {
        const std::uint8_t* row = picture.row(y);
        if (y > 0 && std::equal(row, row + picture.width, picture.row(y - 1)))
            continue;
        if (y > 0) {
            add_edge(grid.y, y);
            ++down;
        }
        for (int x = 1, across = 0; x < picture.width; ++x) {
            if (row[x] != row[x - 1]) {
                add_edge(grid.x, x);
                most_across = std::max(most_across, ++across);
            }
        }
    }
    if (grid.pitch < 2 || std::min(down, most_across) < least_edges)
        return std::nullopt;
    return grid;
}

} // namespace

std::optional<QrCode> find_qr_code(const pixel::Image& picture)
{
    // Without a margin, the top left pixel is ink.
    for (const pixel::Rect box : {box_of_ink(picture, code_contrast - 1), picture.bounds()}) {
        if (std::abs(box.width - box.height) > 1 + box.width / 64)
            continue;
        const int margin =
            std::min({box.x, box.y, picture.width - box.right(), picture.height - box.bottom()});
        for (int side = smallest_code; side <= std::min(largest_code, box.width); side += 4) {
            if (std::optional<pixel::Image> modules = read_code(picture, box, side))
                return QrCode{std::move(*modules), (margin * side + box.width / 2) / box.width};
        }
    }
    return std::nullopt;
}

std::optional<pixel::Image> scale_qr_code(const QrCode& code, pixel::Rect room)
{
    const int side = code.modules.width;
    const int space = std::min(room.width, room.height);
    if (side > space)
        return std::nullopt;
    const int dots = std::max(1, space / (side + 2 * std::clamp(code.margin, 1, quiet_zone)));
    const int full = (side + 2 * quiet_zone) * dots;

    pixel::Image result(std::min(full, room.width), std::min(full, room.height),
                        code.modules.at(1, 1));
    const int left = (result.width - side * dots) / 2;
    const int top = (result.height - side * dots) / 2;
    for (int y = 0; y < side; ++y) {
        for (int x = 0; x < side; ++x)
            fill(result, {left + x * dots, top + y * dots, dots, dots}, code.modules.at(x, y));
    }
    return result;
}

std::optional<pixel::Image> scale_enlarged_art(const pixel::Image& picture, pixel::Rect room)
{
    const std::optional<Grid> grid = find_grid(picture);
    if (!grid)
        return std::nullopt;
    const int pitch = grid->pitch;
    const int dots = std::max(
        1, std::min(room.width * pitch / picture.width, room.height * pitch / picture.height));
    const auto scaled = [&](int length) { return (length * dots + pitch / 2) / pitch; };
    const pixel::Rect ink = box_of_ink(picture, 0);
    if (scaled(ink.width) > room.width || scaled(ink.height) > room.height)
        return std::nullopt;

    // For each dot along one side, this finds a pixel of the dot's module. If the margin has to be
    // cut, the ink stays in the middle.
    const auto sources = [&](int length, int edge, int ink_start, int ink_length, int space) {
        std::vector<int> pixels(std::min(scaled(length), space));
        const int cut = std::clamp(scaled(ink_start) - (space - scaled(ink_length)) / 2, 0,
                                   std::max(0, scaled(length) - space));
        for (int dot = 0; dot < std::ssize(pixels); ++dot) {
            const int module = (dot + cut + dots - scaled(edge % pitch)) / dots - 1;
            pixels[dot] = std::clamp(edge % pitch + module * pitch, 0, length - 1);
        }
        return pixels;
    };
    const std::vector<int> columns = sources(picture.width, grid->x, ink.x, ink.width, room.width);
    const std::vector<int> rows = sources(picture.height, grid->y, ink.y, ink.height, room.height);

    pixel::Image result(static_cast<int>(columns.size()), static_cast<int>(rows.size()));
    for (int y = 0; y < result.height; ++y) {
        for (int x = 0; x < result.width; ++x)
            result.at(x, y) = picture.at(columns[x], rows[y]);
    }
    return result;
}

} // namespace lcdfb::scaling
