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

/// The special destinations that a key can lead to, in place of an item's id.
namespace target {

constexpr std::string_view none = "_none_";
constexpr std::string_view close = "_close_";
constexpr std::string_view quit = "_quit_";

} // namespace target

/// An entry of a menu. It has the options of every item type, and uses those of its own type. Texts
/// are stored as the client sent them.
struct Item {
    using Listener = std::function<void(const Item&, MenuEvent)>;

    std::string id;
    ItemType type = ItemType::menu;
    std::string label;
    Listener listener;
    bool hidden = false;
    std::optional<std::string> previous; ///< Where Escape leads.
    std::optional<std::string> next;     ///< Where Enter leads.

    std::string_view result = target::none; ///< Where an action leads if it has no `next`.

    int value = 0; ///< The value of a checkbox, ring, slider or numeric.
    bool allow_gray = false;
    std::string choices; ///< A ring's choices, separated by tabs.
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
    int selected = 0;  ///< An index into the visible children.
    int first_row = 0; ///< How far the page has scrolled.

    /// Whether the item opens a page of its own. Other items are operated in their menu's list.
    bool has_page() const;
    /// Whether this is `other`, or somewhere inside it.
    bool is_within(const Item& other) const;
    int depth() const;

    /// Looks for the id in this item and in all items inside it.
    Item* find(std::string_view wanted);
    std::vector<Item*> visible_children();
    /// Brings `selected` back into range after children have been removed or hidden.
    void clamp_selection();
    /// It clamps the selection first. Null if no child is visible.
    Item* selected_child();

    std::vector<std::string_view> ring_choices() const;
    /// The value of a ring, as an index of its choices.
    int ring_index() const;

    /// These two count this item and all items inside it.
    std::size_t count() const;
    std::size_t text_bytes() const;

    void notify(MenuEvent event) const;
};

/// Makes an item with the default value for its type.
Item make_item(std::string id, ItemType type, std::string label);

} // namespace lcdfb::lcdproc
