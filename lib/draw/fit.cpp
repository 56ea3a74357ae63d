#include "draw/fit.hpp"

#include "draw/big_digits.hpp"
#include "text/unicode.hpp"

#include <algorithm>
#include <utility>

namespace lcdfb::draw {
namespace {

/// The largest of the sorted `sizes` that fits. A larger size can be narrower: a 20x40 font is
/// narrower than a 21x39 one. So the search looks a little beyond the first size that fails.
std::optional<int> largest_fitting(const std::vector<int>& sizes,
                                   const std::function<bool(int)>& fits)
{
    constexpr std::ptrdiff_t look_ahead = 6;

    std::ptrdiff_t best = -1;
    for (std::ptrdiff_t failed = std::ssize(sizes); failed - best > 1;) {
        const std::ptrdiff_t middle = (best + failed) / 2;
        (fits(sizes[middle]) ? best : failed) = middle;
    }
    for (std::ptrdiff_t next = best + 2; next < std::ssize(sizes) && next <= best + look_ahead;
         ++next) {
        if (fits(sizes[next]))
            best = next;
    }
    return best >= 0 ? std::optional(sizes[best]) : std::nullopt;
}

/// The sizes to try for a line of up to this height, from the smallest. A pixel font is legible
/// only at multiples of its own size, so it gets other sizes only if its own is too tall.
std::vector<int> sizes_for(font::FontSpec spec, int height, font::FontCache& fonts)
{
    spec.size = font::own_size;
    const std::shared_ptr<font::Font> font = spec.name ? fonts.open(spec) : nullptr;
    const int grid = font ? font->grid().value_or(0) : 0;
    // A few fonts have lines that are lower than their size.
    if (grid == 0 || font->line_height() > height)
        return font::sizes_of(spec.name, height * 3 / 2);

    std::vector<int> sizes;
    for (int size = grid; size <= font::largest_size; size += grid)
        sizes.push_back(size);
    return sizes;
}

/// Replaces each row that is a number with the rows of its big digits.
std::vector<Row> enlarged(const std::vector<Row>& rows, Weight weight)
{
    std::vector<Row> parts;
    for (const Row& row : rows) {
        int y = row.y;
        for (const std::u32string& part :
             row.height > 1 ? enlarge(row.text, row.height, weight) : text::Lines{row.text})
            parts.push_back({row.x, y++, row.width, 1, part});
    }
    return parts;
}

} // namespace

Page in_font(Page page, font::Font& font)
{
    page.measure = [&font](std::u32string_view line) { return font.measure(line); };
    return page;
}

std::shared_ptr<font::Font> fit_font(const std::vector<std::u32string>& lines, const Page& page,
                                     font::FontSpec spec, font::FontCache& fonts)
{
    const auto open = [&](int size) {
        spec.size = size;
        return fonts.open(spec);
    };
    const std::vector<int> sizes = sizes_for(spec, page.height, fonts);

    for (const bool may_break_words : {false, true}) {
        const std::optional<int> found = largest_fitting(sizes, [&](int size) {
            const std::shared_ptr<font::Font> font = open(size);
            if (font->line_height() > page.height)
                return false;
            const std::vector<Row> rows = lay_out(lines, in_font(page, *font), Keep::first);
            return shows_all(lines, rows, page) &&
                   (may_break_words || std::ranges::none_of(rows, &Row::breaks_word));
        });
        if (found)
            return open(*found);
    }
    return open(sizes.empty() ? font::smallest_size : sizes.front());
}

std::optional<int> size_with_all(const std::vector<std::u32string>& lines, const font::Font& font,
                                 int tallest_line)
{
    font::FontCache fonts;
    font::FontSpec spec = font.spec();
    std::vector<int> sizes = sizes_for(spec, tallest_line, fonts);
    // Sizes above the tallest bitmap font all have the same characters, so one of them is enough.
    if (const auto last = std::ranges::lower_bound(sizes, font::tallest_bitmap);
        last != sizes.end())
        sizes.erase(last + 1, sizes.end());
    const auto larger = std::ranges::upper_bound(sizes, font.size());
    std::reverse(std::rotate(sizes.begin(), larger, sizes.end()), sizes.end());
    // Try the size that has all the usual CJK characters first. A smaller size may have these
    // characters, but is likely to lack some in the next text.
    if (text::is_wide(font.missing().value_or(U' ')))
        std::stable_partition(sizes.begin(), sizes.end(),
                              [](int size) { return size == font::cjk_size; });

    for (const int size : sizes) {
        spec.size = size;
        const std::shared_ptr<font::Font> other = fonts.open(spec);
        if (other->line_height() <= tallest_line &&
            std::ranges::all_of(lines, [&](const auto& line) { return other->has_all(line); }))
            return size;
    }
    return std::nullopt;
}

std::optional<std::vector<Row>> fit_digits(const std::vector<std::u32string>& lines, Page page)
{
    // No number is broken or cut. Only the lines that stay small may slide.
    const bool slides = std::exchange(page.overflow, Overflow::leave) == Overflow::leave;
    const auto fits = [&](const Row& row) {
        return row.width <= page.width || (slides && row.height == 1);
    };

    for (int height = std::min(big_digit_rows, page.height); height > 1; --height) {
        for (const Weight weight : {Weight::bold, Weight::narrow}) {
            page.measure = [&](std::u32string_view line) {
                if (!is_number(line))
                    return measure_in_cells(line);
                return Measures{{static_cast<int>(enlarge(line, height, weight).front().size())},
                                height};
            };
            const std::vector<Row> rows = lay_out(lines, page, Keep::first);
            if (shows_all(lines, rows, page) && std::ranges::all_of(rows, fits))
                return enlarged(rows, weight);
        }
    }
    return std::nullopt;
}

} // namespace lcdfb::draw
