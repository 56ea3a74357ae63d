#include "screen.hpp"

#include "base/log.hpp"
#include "base/strings.hpp"

#include <unistd.h>

#include <algorithm>

namespace lcdfb::status {
namespace {

using client::Align;
using client::Rect;

/// This puts the pages below other programs' surfaces, whose default order is 0.
constexpr int order = -1000;
/// `pixel_shift` can push this many dots off each edge of the glass.
constexpr int margin = 1;
/// The default font at this size has no gap between its lines.
constexpr int tiny_size = 7;

/// Fonts are chosen by file. Choosing one by name would load fontconfig, which takes much memory.
const char* if_installed(const char* file)
{
    return ::access(file, R_OK) == 0 ? file : nullptr;
}

Rect take_left(Rect& place, int width)
{
    place.x += width;
    place.width -= width;
    return {place.x - width, place.y, width, place.height};
}

Rect take_right(Rect& place, int width)
{
    place.width -= width;
    return {place.x + place.width, place.y, width, place.height};
}

Rect take_top(Rect& place, int height)
{
    place.y += height;
    place.height -= height;
    return {place.x, place.y - height, place.width, height};
}

Rect middle_of(Rect place, int height)
{
    return {place.x, place.y + (place.height - height) / 2, place.width, height};
}

bool is_meter(const Line& line)
{
    return line.kind == Kind::bar || line.kind == Kind::graph;
}

} // namespace

Screen::Glass Screen::Glass::of(const client::Panel& panel)
{
    return {panel.width(), panel.height(), panel.columns(), panel.levels(), panel.paper()};
}

Screen::Screen(const client::Panel& panel)
    : panel_(panel), glass_(Glass::of(panel)),
      surface_(panel, glass_.columns > 0 ? client::Format::text : client::Format::gray8),
      canvas_(surface_), inside_{0, 0, surface_.width(), surface_.height()}
{
    surface_.set_order(order);
    canvas_.set_overflow(client::Overflow::marquee);
    canvas_.set_shaded(true);
    if (glass_.columns == 0) {
        surface_.set_dither(client::Dither::none);
        inside_ = {margin, margin, glass_.width - 2 * margin, glass_.height - 2 * margin};
        bold_ = if_installed(LCDFB_DEJAVU_FOLDER "/DejaVuSans-Bold.ttf");
        // Small outline fonts need grays.
        if (glass_.levels > 4)
            small_ = {if_installed(LCDFB_DEJAVU_FOLDER "/DejaVuSans.ttf"),
                      std::max(10, std::min(glass_.width, glass_.height) / 16 + 3)};
        else if (glass_.width < 96)
            small_.size = tiny_size;
    }
    column_width_ = width_of("0", small_, inside_);
    line_height_ =
        std::min(canvas_.row_height() + (small_.size == tiny_size ? 1 : 0), inside_.height);
    shape_ = {inside_.width / column_width_, inside_.height / line_height_, glass_.columns > 0};
}

void Screen::show(std::vector<Line> lines, bool is_new_page)
{
    if (is_new_page || !std::ranges::equal(lines, shown_, {}, &Line::weight, &Line::weight)) {
        canvas_.clear();
        shown_.clear();
        overhang_ = 0;
    } else if (lines == shown_) {
        return;
    }

    std::vector<Line> before = std::exchange(shown_, std::move(lines));
    if (const Gutters gutters = gutters_of(shown_); std::exchange(gutters_, gutters) != gutters)
        before.clear();
    const std::vector<Rect> places = places_of(shown_);
    // Big text without a label is centred, and the page's other text is centred to match.
    const bool is_centered = std::ranges::any_of(
        shown_, [](const Line& line) { return line.kind == Kind::big && line.label.empty(); });
    for (std::size_t i = 0; i < shown_.size(); ++i) {
        if (i < before.size() && shown_[i] == before[i])
            continue;
        if (is_meter(shown_[i]))
            draw_meter(shown_[i], places[i]);
        else
            draw_text(shown_[i], places[i], is_centered ? Align::center : Align::left);
    }
    slide();
}

void Screen::slide()
{
    const std::optional<std::chrono::milliseconds> due = canvas_.animate();
    next_slide_ = due ? std::optional(SteadyClock::now() + *due) : std::nullopt;
    surface_.commit();
    if (shape_.has_cells)
        warn_of_loss();
}

void Screen::warn_of_loss()
{
    std::u32string cells;
    for (int y = 0; y < surface_.height(); ++y)
        cells.append(surface_.row<char32_t>(y), surface_.width());
    if (const std::optional<std::string> loss =
            losses_.check({cells, surface_.width()}, [this] { return read_glass(); }))
        log::warning("{}", *loss);
}

std::vector<std::string> Screen::read_glass() const
{
    std::vector<std::string> rows;
    try {
        const std::string all =
            panel_.wait_for(std::chrono::seconds(1)) ? panel_.screenshot().text : "";
        for (std::string_view rest = all; !rest.empty();)
            rows.emplace_back(take_line(rest));
    } catch (const client::Error& error) {
        log::debug("cannot look at the glass: {}", error.what());
    }
    return rows;
}

std::vector<Rect> Screen::places_of(const std::vector<Line>& lines) const
{
    const int count = static_cast<int>(lines.size());
    int weights = 0;
    for (const Line& line : lines)
        weights += line.weight;
    int spare = inside_.height - count * line_height_;
    // If no line takes the spare height, some goes between the lines and the rest around them.
    const int leading = weights == 0 && count > 0 ? std::min(spare / count, line_height_ / 2) : 0;
    Rect rest = weights > 0 || shape_.has_cells
                    ? inside_
                    : middle_of(inside_, count * (line_height_ + leading));

    std::vector<Rect> places;
    for (const Line& line : lines) {
        const int share = line.weight > 0 ? spare * line.weight / weights : 0;
        spare -= share;
        weights -= line.weight;
        places.push_back(take_top(rest, line_height_ + leading + share));
    }
    return places;
}

/// All bars and graphs of a page get the same gutters, so that their ends line up. There is always
/// room for "100%", so that the ends do not move as a percentage changes.
Screen::Gutters Screen::gutters_of(const std::vector<Line>& lines) const
{
    Gutters gutters;
    for (const Line& line : lines) {
        if (!is_meter(line) || line.label.empty())
            continue;
        gutters.left = std::max(gutters.left, small_width(line.label) + column_width_);
        // A graph always reaches its right end, so it needs a gap before its number.
        const int gap = line.kind == Kind::graph ? column_width_ : 0;
        gutters.right =
            std::max({gutters.right, gap + small_width(line.text), small_width("100%")});
    }
    return gutters;
}

void Screen::draw_text(const Line& line, Rect place, Align align)
{
    std::string text = line.text;
    if (!line.label.empty()) {
        const int label = std::max(small_width(line.label), 1);
        const int room = place.width - label;
        const int wanted = std::max(small_width(text), 1);
        // The gap shrinks if that makes the text fit. If the label leaves little room for the text,
        // the two are joined and scroll together.
        const int gap = wanted <= room ? std::min(column_width_, room - wanted) : column_width_;
        if (room - gap < std::min(wanted, place.width / 2)) {
            text = line.label + " " + text;
        } else {
            write_label(line.label, take_left(place, label + gap));
            align = Align::right;
        }
    }
    if (line.kind == Kind::big)
        write(text, big_font(text, place), place, align);
    else
        write(text, small_, middle_line(place), align);
}

void Screen::draw_meter(const Line& line, Rect place)
{
    canvas_.clear(place);
    if (line.label.empty()) {
        // The bar or graph takes the whole row.
    } else if (!shape_.has_cells && place.height >= 3 * line_height_) {
        Rect side = take_left(place, place.width * 2 / 5);
        write_label(line.label, take_top(side, line_height_));
        side.width -= column_width_ / 2;
        write(line.text, big_font(line.text, side), side, Align::left);
    } else if (gutters_.left + gutters_.right + 2 * column_width_ <= place.width) {
        write_label(line.label, take_left(place, gutters_.left));
        write(line.text, small_, middle_line(take_right(place, gutters_.right)), Align::right);
    } else {
        return draw_text(line, place, Align::left);
    }

    if (line.kind == Kind::bar)
        draw_bar(line, place);
    else
        draw_graph(line, place);
}

void Screen::draw_bar(const Line& line, Rect place)
{
    const auto [low, high] = line.range.value_or(Range{});
    const double share = (line.numbers.front().value_or(low) - low) / (high - low);
    if (!shape_.has_cells)
        place = middle_of(place, std::max(place.height / 2, 1));
    canvas_.draw_bar(std::clamp(100 * share, 0.0, 100.0), place);
}

void Screen::draw_graph(const Line& line, Rect place)
{
    if (!shape_.has_cells)
        place = middle_of(place, std::max(place.height - 3, 1));
    // The graph fills from the right, with a value for each cell or for every other dot.
    std::vector<double> values(shape_.has_cells ? place.width : (place.width + 1) / 2,
                               line.range ? line.range->low : 0);
    for (std::size_t age = 0; age < std::min(values.size(), line.numbers.size()); ++age) {
        if (const std::optional<double> number = line.numbers.rbegin()[age])
            values.rbegin()[age] = *number;
    }

    const auto [least, most] = std::ranges::minmax(values);
    Range range = line.range.value_or(Range{std::min(least, 0.0), std::max(most, 0.0)});
    if (range.low == range.high)
        range.high += 1;
    // Each column of cells is at least a dot high, so that the graph has a base.
    if (const int dots = 8 * place.height; shape_.has_cells) {
        for (double& value : values)
            value = std::max(value, range.low + (range.high / dots - range.low / dots));
    }
    canvas_.draw_graph(values, place, range.low, range.high);
}

void Screen::write(const std::string& text, const Font& font, Rect place, Align align)
{
    const int too_long = width_of(text, font, place) - place.width;
    overhang_ = std::max(overhang_, (too_long + column_width_ - 1) / column_width_);
    canvas_.set_align(align, client::VerticalAlign::middle);
    canvas_.draw_text(text, place);
}

void Screen::write_label(const std::string& text, Rect place)
{
    canvas_.clear(place);
    write(text, small_, middle_line(place), Align::left);
}

/// The largest font in which the text fits, or the small font if no larger font fits.
Screen::Font Screen::big_font(const std::string& text, Rect place) const
{
    if (shape_.has_cells)
        return {nullptr, client::Canvas::fit};
    // A line of DejaVu Sans is a sixth higher than its size.
    for (int size = place.height * 6 / 7; size >= std::max(small_.size, 10);) {
        const int width = width_of(text, {bold_, size}, place);
        if (width <= place.width)
            return {bold_, size};
        size = std::min(size - 1, size * place.width / width);
    }
    return small_;
}

/// This also chooses the font for what is drawn next.
int Screen::width_of(const std::string& text, const Font& font, Rect place) const
{
    // set_font() opens the font at the current size. Setting the small size first avoids opening
    // the font at whatever size was used last.
    canvas_.set_size(small_.size);
    canvas_.set_font(font.file);
    canvas_.set_size(font.size);
    return canvas_.text_width(text, place);
}

int Screen::small_width(const std::string& text) const
{
    return width_of(text, small_, middle_line(inside_));
}

Rect Screen::middle_line(Rect place) const
{
    return middle_of(place, line_height_);
}

} // namespace lcdfb::status
