#pragma once

#include <functional>
#include <list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lcdfb::lcdproc {

enum class ItemType { menu, action, checkbox, ring, slider, numeric, alpha, ip };

enum class MenuEvent { select, update, plus, minus, enter, leave };

/// A checkbox's values.
enum Check { check_off, check_on, check_gray };

/// Where a key can lead, besides to an item.
namespace target {

constexpr std::string_view none = "_none_";
constexpr std::string_view close = "_close_";
constexpr std::string_view quit = "_quit_";

} // namespace target

/// An entry of a menu, with the options of all types. Texts are the client's own bytes.
struct Item {
    using Listener = std::function<void(const Item&, MenuEvent)>;

    std::string id;
    ItemType type = ItemType::menu;
    std::string label;
    Listener listener;
    bool hidden = false;
    std::optional<std::string> previous; ///< Where Escape leads.
    std::optional<std::string> next;     ///< Where Enter leads.

    std::string_view result = target::none; ///< Of an action without `next`.

    int value = 0; ///< Of a checkbox, ring, slider or numeric.
    bool allow_gray = false;
    std::string choices; ///< Of a ring, between tabs.
    int minimum = 0;
    int maximum = 100;
    int step = 1;
    std::string minimum_label;
    std::string maximum_label;

    std::string text; ///< The value of an alpha or an ip.
    int shortest = 0;
    int longest = 10;
    std::string password_character;
    bool allow_capitals = true;
    bool allow_small_letters = false;
    bool allow_digits = true;
    std::string allowed_extra = "-./";
    bool ipv6 = false;

    Item* parent = nullptr;
    std::list<Item> children;
    int selected = 0;  ///< Among the visible children.
    int first_row = 0; ///< How far the page has scrolled.

    /// The others are worked in their menu's list.
    bool has_page() const;
    /// Whether this is `other`, or somewhere inside it.
    bool is_within(const Item& other) const;
    int depth() const;

    /// This item or one inside it.
    Item* find(std::string_view wanted);
    std::vector<Item*> visible_children();
    /// Brings `selected` back among them, as children come and go.
    void clamp_selection();
    /// It clamps the selection first. Null if no child is visible.
    Item* selected_child();

    std::vector<std::string_view> ring_choices() const;
    /// The value of a ring, as an index of its choices.
    int ring_index() const;

    /// These two include all that is inside.
    std::size_t count() const;
    std::size_t text_bytes() const;

    void notify(MenuEvent event) const;
};

/// With the value that an item of this type starts with.
Item make_item(std::string id, ItemType type, std::string label);

} // namespace lcdfb::lcdproc
