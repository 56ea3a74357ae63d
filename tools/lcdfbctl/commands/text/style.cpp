#include "text/style.hpp"

#include "base/names.hpp"

#include <cmath>

namespace lcdfb::commands {
namespace {

std::optional<int> parse_font_size(const Arguments& arguments)
{
    const std::string given = arguments.text("--size").value_or("");
    if (lower_case(given) == "fit")
        return std::nullopt;
    try {
        return parse_size_in_dots(arguments).value_or(font::own_size);
    } catch (const UsageError& error) {
        throw UsageError("{}, or fit", error.what());
    }
}

int parse_row(const Arguments& arguments)
{
    constexpr int most_rows = 1000;
    const double row = arguments.number("--row", 1, most_rows).value_or(1);
    if (std::trunc(row) != row)
        throw UsageError("--row cannot be {}; give a whole number, from 1 for the top row", row);
    return static_cast<int>(row);
}

} // namespace

Flag font_flag()
{
    return {"--font", "FONT", "A font file, or a name such as 'DejaVu Sans:bold'"};
}

Flag size_flag()
{
    return {"--size", "DOTS",
            fmt::format("The font's size, or fit for the largest that fits; by default {} or a "
                        "pixel font's own",
                        font::default_size)};
}

std::optional<int> parse_size_in_dots(const Arguments& arguments)
{
    const std::optional<double> size =
        arguments.number("--size", font::smallest_size, font::largest_size);
    return size ? std::optional(static_cast<int>(*size)) : std::nullopt;
}

draw::TextStyle parse_style(const Arguments& arguments)
{
    draw::TextStyle style{
        .font = arguments.text("--font"),
        .size = parse_font_size(arguments),
        .align = static_cast<draw::Align>(
            arguments.choice("--align", {"left", "center", "right"}).value_or(0)),
        .vertical_align = static_cast<draw::Align>(
            arguments.choice("--valign", {"top", "middle", "bottom"}).value_or(0)),
        .invert = arguments.has("--invert"),
        .even_rows = arguments.has("--row")};
    if (arguments.has("--marquee"))
        style.overflow = draw::Overflow::leave;
    else if (arguments.has("--no-wrap") || arguments.has("--row"))
        style.overflow = draw::Overflow::cut;
    return style;
}

Rows::Rows(const Arguments& arguments, const proxy::PanelInfo& panel, font::FontCache& fonts)
{
    const int row = parse_row(arguments);
    const Area area = parse_area(arguments, panel);
    all_ = area.value_or(panel.bounds());
    if (!panel.has_cells()) {
        draw::TextStyle style = parse_style(arguments);
        style.size = style.size.value_or(font::own_size);
        row_height_ = draw::text_grid(room_of(panel), style, fonts).cell_height;
    }
    if (row > count())
        throw UsageError("--row cannot be {}; the {} has rows 1 to {}{}", row,
                         area ? "area" : "panel", count(),
                         panel.has_cells() ? "" : " at this --size");
    tallest_ = all_.height / row / panel.scroll_step * panel.scroll_step;
    all_.y += (row - 1) * row_height_;
    all_.height -= (row - 1) * row_height_;
}

pixel::Rect Rows::first(int rows) const
{
    return {all_.x, all_.y, all_.width,
            std::min(std::clamp(rows, 1, count()) * row_height_, all_.height)};
}

} // namespace lcdfb::commands
