#include "menu/pages.hpp"

#include <algorithm>
#include <array>

namespace lcdfb::lcdproc {
namespace {

std::u32string shown_value(const Item& item, const Grid& grid)
{
    constexpr std::array boxes{icon::checkbox_off, icon::checkbox_on, icon::checkbox_gray};
    switch (item.type) {
    case ItemType::menu:
    case ItemType::action:
        break;
    case ItemType::checkbox:
        return std::u32string(boxes.at(item.value));
    case ItemType::ring:
        return to_cells(item.ring_choices().at(item.ring_index()), grid);
    case ItemType::slider:
    case ItemType::numeric:
        return read_line(std::to_string(item.value));
    case ItemType::alpha:
    case ItemType::ip:
        return masked(item, to_cells(item.text, grid));
    }
    return {};
}

/// Puts `left` and `right` at the two ends of `width` cells. If they do not fit, `left` is cut
/// first.
std::u32string spread(std::u32string left, std::u32string right, int width)
{
    const auto room = static_cast<std::size_t>(std::max(width, 0));
    if (right.empty())
        return left.substr(0, room);
    if (!left.empty())
        left += U' ';
    constexpr std::size_t shortest_left = 5;
    if (right.size() + std::min(left.size(), shortest_left) > room) {
        // Mark the cut with dots. Otherwise a shortened number would look like a different number.
        right.resize(room - std::min(left.size(), room / 2));
        std::fill_n(right.rbegin(), std::min<std::size_t>(2, right.size()), U'.');
    }
    left.resize(room - right.size(), U' ');
    if (!left.empty())
        left.back() = U' ';
    return left + right;
}

std::u32string list_row(const Item& item, const Grid& grid)
{
    const int width = grid.columns - 2;
    const std::u32string label = to_cells(item.label, grid);
    if (item.type == ItemType::menu)
        return spread(label, {}, width - 2) + U" >";
    return spread(label, shown_value(item, grid), width);
}

} // namespace

void draw_list(Item& menu, std::optional<BackRow> back, Drawing& drawing)
{
    Picture& picture = drawing.picture();
    const Grid& grid = drawing.grid();
    const std::vector<Item*> items = menu.visible_children();
    const int last_item_row = static_cast<int>(items.size());
    menu.clamp_selection();

    // The title is the list's row 0, and scrolls away with the rest.
    const int rows = last_item_row + (back ? 2 : 1);
    const int selected_row = back && back->is_selected ? rows - 1 : menu.selected + 1;
    int& first = menu.first_row;
    first = std::min({first, rows - grid.rows, selected_row == 1 ? 0 : selected_row});
    first = std::max({first, selected_row - grid.rows + 1, 0});

    if (first == 0)
        drawing.draw({{.content = widget::Title{menu.label}}});
    for (int row = std::max(first, 1); row < std::min(rows, first + grid.rows); ++row) {
        const std::u32string text = back && row > last_item_row ? std::u32string(back->label)
                                                                : list_row(*items[row - 1], grid);
        picture.write({1, row - first + 1}, (row == selected_row ? U'>' : U' ') + text);
    }
    if (first > 0)
        picture.write({grid.columns, 1}, icon::arrow_up);
    if (first + grid.rows < rows)
        picture.write({grid.columns, grid.rows}, icon::arrow_down);
}

void draw_slider(const Item& slider, Drawing& drawing)
{
    const Grid& grid = drawing.grid();
    drawing.picture().write(
        {1, 1}, spread(to_cells(slider.label, grid), shown_value(slider, grid), grid.columns));

    const std::int64_t range = std::int64_t{slider.maximum} - slider.minimum;
    const std::int64_t above = std::int64_t{slider.value} - slider.minimum;
    widget::ProgressBar bar{.at = {1, 2}, .width = grid.columns};
    if (range > 0)
        bar.promille = static_cast<int>(std::clamp<std::int64_t>(above, 0, range) * 1000 / range);
    if (grid.rows > 2) {
        drawing.picture().write({1, 3}, spread(to_cells(slider.minimum_label, grid),
                                               to_cells(slider.maximum_label, grid), grid.columns));
    } else {
        bar.begin_label = slider.minimum_label;
        bar.end_label = slider.maximum_label;
    }
    drawing.draw({{.content = bar}});
}

void draw_editor(const Item& item, const Editor& editor, Drawing& drawing)
{
    Picture& picture = drawing.picture();
    const Grid& grid = drawing.grid();
    const std::u32string error = read_line(editor.error());
    if (grid.rows == 1 && !error.empty()) {
        picture.write({1, 1}, error);
        return;
    }
    if (grid.rows > 1)
        picture.write({1, 1},
                      grid.rows == 2 && !error.empty() ? error : to_cells(item.label, grid));
    picture.write({1, 3}, error);

    // A long value slides left, to keep the cursor in sight.
    const Point start{std::min(2, grid.columns - editor.cursor()), std::min(2, grid.rows)};
    picture.write(start, editor.shown());
    drawing.draw_cursor({{start.x + editor.cursor(), start.y}, GridCursor::Shape::underline});
}

} // namespace lcdfb::lcdproc
