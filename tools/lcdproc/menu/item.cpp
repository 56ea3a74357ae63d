#include "menu/item.hpp"

#include <algorithm>

namespace lcdfb::lcdproc {

bool Item::has_page() const
{
    return type != ItemType::action && type != ItemType::checkbox && type != ItemType::ring;
}

bool Item::is_within(const Item& other) const
{
    return this == &other || (parent != nullptr && parent->is_within(other));
}

int Item::depth() const
{
    return parent == nullptr ? 0 : parent->depth() + 1;
}

Item* Item::find(std::string_view wanted)
{
    if (id == wanted)
        return this;
    for (Item& child : children) {
        if (Item* found = child.find(wanted))
            return found;
    }
    return nullptr;
}

std::vector<Item*> Item::visible_children()
{
    std::vector<Item*> visible;
    for (Item& child : children) {
        if (!child.hidden)
            visible.push_back(&child);
    }
    return visible;
}

void Item::clamp_selection()
{
    selected = std::max(0, std::min(selected, static_cast<int>(visible_children().size()) - 1));
}

Item* Item::selected_child()
{
    clamp_selection();
    const std::vector<Item*> visible = visible_children();
    return visible.empty() ? nullptr : visible[selected];
}

std::vector<std::string_view> Item::ring_choices() const
{
    std::vector<std::string_view> all;
    std::string_view rest = choices;
    for (std::size_t tab = 0; (tab = rest.find('\t')) != std::string_view::npos;) {
        all.push_back(rest.substr(0, tab));
        rest.remove_prefix(tab + 1);
    }
    all.push_back(rest);
    return all;
}

int Item::ring_index() const
{
    return std::max(value, 0) % static_cast<int>(ring_choices().size());
}

std::size_t Item::count() const
{
    std::size_t items = 1;
    for (const Item& child : children)
        items += child.count();
    return items;
}

std::size_t Item::text_bytes() const
{
    std::size_t bytes = (previous ? previous->size() : 0) + (next ? next->size() : 0);
    for (const std::string* each : {&id, &label, &choices, &minimum_label, &maximum_label, &text,
                                    &password_character, &allowed_extra})
        bytes += each->size();
    for (const Item& child : children)
        bytes += child.text_bytes();
    return bytes;
}

void Item::notify(MenuEvent event) const
{
    if (listener)
        listener(*this, event);
}

Item make_item(std::string id, ItemType type, std::string label)
{
    Item item{.id = std::move(id), .type = type, .label = std::move(label)};
    if (type == ItemType::slider)
        item.value = 25;
    if (type == ItemType::ip)
        item.text = "192.168.1.245";
    return item;
}

} // namespace lcdfb::lcdproc
