#pragma once

#include "layout/draw.hpp"
#include "menu/editor.hpp"

namespace lcdfb::lcdproc {

/// The row "Back" or "Close" at the end of a list, for a user who has no key that leads back.
struct BackRow {
    std::u32string_view label;
    bool is_selected = false;
};

/// Scrolls the menu as far as it takes to show its selection.
void draw_list(Item& menu, std::optional<BackRow> back, Drawing& drawing);
void draw_slider(const Item& slider, Drawing& drawing);
void draw_editor(const Item& item, const Editor& editor, Drawing& drawing);

} // namespace lcdfb::lcdproc
