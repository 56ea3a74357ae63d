#include "look.hpp"

#include "base/error.hpp"
#include "config/load.hpp"
#include "controller/chips.hpp"
#include "text/cell.hpp"

namespace lcdfb::commands {
namespace {

/// In pixels of the picture. Cells are one dot apart.
constexpr int dot_size = 4;
constexpr int dot_pitch = 5;
constexpr int margin = 10;

/// The grays of the glass between the dots, of a dot that is off, and of one that is fully on.
struct Shades {
    int gap;
    int paper;
    int ink;
};

/// The value that lies `part` of `whole` along the way. It is all in whole numbers, so that every
/// machine draws the same picture for `--expect`.
int between(int from, int to, int part, int whole = 100)
{
    return from + (to - from) * part / whole;
}

/// We take a module's default contrast for its best. A profile that we cannot find has the usual
/// one.
int best_contrast_of(const proxy::PanelInfo& panel)
{
    try {
        return config::unwired_panel(panel.module, panel.interface).contrast;
    } catch (const Error&) {
        return config::PanelConfig().contrast;
    }
}

Shades lcd_shades(const proxy::Status& status, int best_contrast)
{
    constexpr int unlit = 96;
    constexpr int lit = 240;
    constexpr int worst_excess = 50;

    const std::optional<int> backlight = status.control("backlight");
    const int clear = backlight ? between(unlit, lit, status.dark ? 0 : *backlight) : lit;
    if (status.control("power") == 0)
        return {clear, clear, clear};

    // A contrast near the best makes little difference, so the effect grows with the square.
    const int excess = status.control("contrast").value_or(best_contrast) - best_contrast;
    const int effect = std::min(100, 100 * excess * excess / (worst_excess * worst_excess));
    // These are the percentages of the light that a dot lets through.
    const int paper = between(94, excess < 0 ? 100 : 25, effect);
    const int ink = between(12, excess < 0 ? 88 : 4, effect);
    return {clear, between(0, clear, paper), between(0, clear, ink)};
}

Shades oled_shades(const proxy::Status& status)
{
    constexpr int dimmest = 80;
    if (status.dark)
        return {pixel::black, pixel::black, pixel::black};
    return {pixel::black, pixel::black,
            between(dimmest, pixel::white, status.control("contrast").value_or(100))};
}

} // namespace

pixel::Image look_of(const proxy::Screenshot& shot, const proxy::PanelInfo& panel,
                     const proxy::Status& status)
{
    const pixel::Image& dots = shot.gray;
    // The paper does not tell, since a character OLED gives its paper as white.
    const controller::Chip* chip = controller::find_chip(panel.controller);
    const bool is_oled = chip != nullptr && chip->emits_light();
    const Shades shades =
        is_oled ? oled_shades(status) : lcd_shades(status, best_contrast_of(panel));

    // A graphic panel counts as one large cell.
    const bool has_cells = !shot.text.empty();
    const int cell_width = has_cells ? text::cell_width : dots.width;
    const int cell_height = has_cells ? text::cell_height : dots.height;
    const int rows_of_glass = has_cells ? panel.cell_height : cell_height;
    const auto left = [&](int x) { return margin + (x + x / cell_width) * dot_pitch; };
    const auto top = [&](int y) {
        return margin + (y / cell_height * (rows_of_glass + 1) + y % cell_height) * dot_pitch;
    };

    // A screenshot has characters in black, even on an OLED. A real panel's has not been inverted.
    const bool is_inverted = !panel.simulated && status.control("invert") == 1;
    const bool ink_is_white = (is_oled && !has_cells) != is_inverted;

    const int last_row = dots.height - 1 - (cell_height - rows_of_glass);
    pixel::Image look(left(dots.width - 1) + dot_size + margin, top(last_row) + dot_size + margin,
                      static_cast<std::uint8_t>(shades.gap));
    for (int y = 0; y < dots.height; ++y) {
        if (y % cell_height >= rows_of_glass)
            continue;
        for (int x = 0; x < dots.width; ++x) {
            const int ink = ink_is_white ? dots.at(x, y) : pixel::white - dots.at(x, y);
            pixel::fill(
                look, {left(x), top(y), dot_size, dot_size},
                static_cast<std::uint8_t>(between(shades.paper, shades.ink, ink, pixel::white)));
        }
    }
    return look;
}

} // namespace lcdfb::commands
