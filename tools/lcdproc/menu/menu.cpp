#include "menu/menu.hpp"

#include <algorithm>
#include <utility>

namespace lcdfb::lcdproc {
namespace {

int wrap(int index, int count)
{
    return (index + count) % count;
}

bool is_edited(const Item& item)
{
    return item.type == ItemType::numeric || item.type == ItemType::alpha ||
           item.type == ItemType::ip;
}

void select_in_parent(const Item& item)
{
    const std::vector<Item*> siblings = item.parent->visible_children();
    if (const auto found = std::ranges::find(siblings, &item); found != siblings.end())
        item.parent->selected = static_cast<int>(found - siblings.begin());
}

/// Steps a checkbox or a ring, and leaves other items alone.
void cycle(Item& item, int direction)
{
    if (item.type == ItemType::checkbox)
        item.value = wrap(item.value + direction, item.allow_gray ? 3 : 2);
    else if (item.type == ItemType::ring)
        item.value =
            wrap(item.ring_index() + direction, static_cast<int>(item.ring_choices().size()));
    else
        return;
    item.notify(MenuEvent::update);
}

void slide(Item& slider, int direction, bool wraps)
{
    const int lowest = slider.minimum;
    const int highest = std::max(slider.minimum, slider.maximum);
    const std::int64_t moved = slider.value + std::int64_t{direction} * slider.step;
    if (wraps && slider.value == (direction > 0 ? highest : lowest))
        slider.value = direction > 0 ? lowest : highest;
    else
        slider.value = static_cast<int>(std::clamp<std::int64_t>(moved, lowest, highest));
    slider.notify(direction > 0 ? MenuEvent::plus : MenuEvent::minus);
}

} // namespace

Menu::Menu(MenuKeys keys, bool permissive)
    : keys_(std::move(keys)), permissive_(permissive),
      root_(make_item("_main_", ItemType::menu, "LCDproc Menu"))
{
}

Item& Menu::add(Item& parent, Item item)
{
    item.parent = &parent;
    if (!item.listener)
        item.listener = parent.listener;
    return parent.children.emplace_back(std::move(item));
}

void Menu::remove(Item& item)
{
    if (top_->is_within(item))
        top_ = &root_;
    if (is_within(item))
        switch_to(item.parent);
    Item& parent = *item.parent;
    const Item* const selected = parent.selected_child();
    const bool stays = selected != &item && selected != nullptr;
    parent.children.remove_if([&](const Item& child) { return &child == &item; });
    if (stays)
        select_in_parent(*selected);
}

void Menu::change(Item& item, const std::function<void()>& set_options)
{
    const Item* const selected = item.parent->selected_child();
    set_options();
    if (selected != nullptr)
        select_in_parent(*selected);
    if (&item == current_ && editor_)
        editor_.emplace(*current_);
}

Item* Menu::resolve(Item* from, std::string_view id)
{
    while (from != nullptr && from->depth() > 1)
        from = from->parent;
    Item* found = from != nullptr ? from->find(id) : nullptr;
    return found == nullptr && permissive_ ? root_.find(id) : found;
}

bool Menu::has_one_button() const
{
    return has(MenuKey::menu) && has(MenuKey::enter) &&
           keys_.at(MenuKey::menu) == keys_.at(MenuKey::enter);
}

std::optional<MenuKey> Menu::role_of(std::string_view key) const
{
    for (const auto& [role, name] : keys_) {
        if (name == key)
            return role == MenuKey::menu && is_open() && has_one_button() ? MenuKey::enter : role;
    }
    return std::nullopt;
}

void Menu::press(MenuKey key)
{
    if (!is_open()) {
        if (key == MenuKey::menu)
            open(*top_);
        return;
    }
    // A client can open an item that has no page, and the user then sees its menu.
    if (!current_->has_page())
        open(*current_->parent);

    if (key == MenuKey::menu && editor_ && editor_->cursor() > 0)
        editor_.emplace(*current_);
    else if (key == MenuKey::menu)
        go_back();
    else if (current_->type == ItemType::menu)
        press_in_list(key);
    else if (current_->type == ItemType::slider)
        press_on_slider(key);
    else
        press_in_editor(key);
}

void Menu::turn(int direction)
{
    const bool in_list = current_->type == ItemType::menu || !current_->has_page();
    press((direction > 0) == in_list ? MenuKey::down : MenuKey::up);
}

void Menu::draw(Drawing& drawing)
{
    Item& page = current_->has_page() ? *current_ : *current_->parent;
    if (editor_)
        draw_editor(page, *editor_, drawing);
    else if (page.type == ItemType::slider)
        draw_slider(page, drawing);
    else
        draw_list(page, back_row(page), drawing);
}

void Menu::switch_to(Item* item)
{
    const Item* left = std::exchange(current_, item);
    editor_.reset();
    is_on_back_row_ = false;
    if (left != nullptr)
        left->notify(MenuEvent::leave);
    if (item == nullptr)
        return;

    if (left == nullptr || !left->is_within(*item))
        item->selected = 0;
    if (item->parent != nullptr)
        select_in_parent(*item);
    if (is_edited(*item))
        editor_.emplace(*item);
    item->notify(MenuEvent::enter);
}

void Menu::follow(Item& from, std::string_view destination)
{
    if (destination == target::none)
        return;
    if (destination == target::quit) {
        close();
        return;
    }
    // The item may have been deleted since it was named.
    Item* item = destination == target::close ? nullptr : resolve(&from, destination);
    if (item == nullptr) {
        go_up();
    } else if (item->has_page()) {
        open(*item);
    } else {
        if (item->parent != current_)
            open(*item->parent);
        select_in_parent(*item);
        is_on_back_row_ = false;
    }
}

void Menu::go_up()
{
    switch_to(current_ == top_ ? nullptr : current_->parent);
}

void Menu::go_back()
{
    Item* selected = is_on_back_row_ ? nullptr : current_->selected_child();
    Item& from =
        selected != nullptr && !selected->has_page() && selected->previous ? *selected : *current_;
    follow(from, from.previous ? *from.previous : target::close);
}

/// Where Enter leads from a slider or an editor.
void Menu::go_on()
{
    // With only one button, the user could never get out of a page that Enter does not leave.
    if (has_one_button() && current_->next == target::none)
        go_back();
    else
        follow(*current_, current_->next ? *current_->next : target::close);
}

std::optional<BackRow> Menu::back_row(Item& menu) const
{
    if (!has_one_button())
        return std::nullopt;
    const bool closes = (&menu == top_ || &menu == &root_) && !menu.previous;
    return BackRow{closes ? U"Close" : U"Back",
                   is_on_back_row_ || menu.selected_child() == nullptr};
}

void Menu::move_selection(int direction)
{
    const int items = static_cast<int>(current_->visible_children().size());
    const int row = wrap((is_on_back_row_ ? items : current_->selected) + direction,
                         has_one_button() ? items + 1 : items);
    is_on_back_row_ = row == items;
    if (!is_on_back_row_)
        current_->selected = row;
}

void Menu::press_in_list(MenuKey key)
{
    Item* item = current_->selected_child();
    if (item != nullptr && (key == MenuKey::up || key == MenuKey::down)) {
        move_selection(key == MenuKey::down ? 1 : -1);
    } else if (item == nullptr || is_on_back_row_) {
        if (key == MenuKey::enter && has_one_button())
            go_back();
    } else if (key == MenuKey::enter || (key == MenuKey::right && item->type == ItemType::menu)) {
        activate(*item);
    } else {
        cycle(*item, key == MenuKey::right ? 1 : -1);
    }
}

void Menu::activate(Item& item)
{
    if (item.has_page()) {
        open(item);
        return;
    }
    if (item.type == ItemType::action)
        item.notify(MenuEvent::select);
    else
        cycle(item, 1);
    follow(item, item.next ? *item.next : item.result);
}

void Menu::press_on_slider(MenuKey key)
{
    if (key == MenuKey::enter)
        go_on();
    else if (key == MenuKey::up || key == MenuKey::right)
        slide(*current_, 1, !has(MenuKey::down) && !has(MenuKey::left));
    else
        slide(*current_, -1, !has(MenuKey::up) && !has(MenuKey::right));
}

void Menu::press_in_editor(MenuKey key)
{
    if (key == MenuKey::up || key == MenuKey::down) {
        editor_->change(key == MenuKey::up ? 1 : -1);
    } else if (key != MenuKey::enter) {
        editor_->move(key == MenuKey::right ? 1 : -1);
    } else if ((has(MenuKey::right) || !editor_->move(1)) && editor_->confirm()) {
        current_->notify(MenuEvent::update);
        go_on();
    }
}

} // namespace lcdfb::lcdproc
