#pragma once

#include "menu/pages.hpp"

#include <map>

namespace lcdfb::lcdproc {

enum class MenuKey { menu, enter, up, down, left, right };
/// The name of the key that has each role.
using MenuKeys = std::map<MenuKey, std::string>;

/// Holds the tree of all menus, and moves the user through it as keys are pressed.
class Menu {
public:
    /// What Enter does depends on which other `keys` there are. If `permissive`, one client's
    /// items may lead to another's.
    Menu(MenuKeys keys, bool permissive);
    Menu(const Menu&) = delete;
    Menu& operator=(const Menu&) = delete;

    Item& root() { return root_; }
    /// Without a listener of its own, the item gets its parent's.
    static Item& add(Item& parent, Item item);
    /// If the user is inside the item, its parent opens.
    void remove(Item& item);
    /// Runs `set_options`, which may hide the item or change a value that is being edited.
    void change(Item& item, const std::function<void()>& set_options);
    /// Sets the menu that the menu key opens. Null stands for the root.
    void set_top(Item* item) { top_ = item != nullptr ? item : &root_; }

    /// Finds `id` among the items of the client that owns `from`, or among all items if the menu is
    /// permissive. `from` is null for a client that has no items.
    Item* resolve(Item* from, std::string_view id);

    bool is_open() const { return current_ != nullptr; }
    bool is_within(const Item& item) const { return is_open() && current_->is_within(item); }
    void open(Item& item) { switch_to(&item); }
    void close() { switch_to(nullptr); }

    /// Whether the menu key is also Enter. Each list then ends in a row that leads back.
    bool has_one_button() const;
    /// The key's current role. A key that is both the menu key and Enter is the menu key while the
    /// menu is closed, and Enter while the menu is open.
    std::optional<MenuKey> role_of(std::string_view key) const;
    void press(MenuKey key);
    /// Takes a step of a rotary encoder. A positive step moves down a list, or raises a value.
    void turn(int direction);
    void draw(Drawing& drawing);

private:
    void switch_to(Item* item);
    void follow(Item& from, std::string_view destination);
    void go_up();
    void go_back();
    void go_on();
    std::optional<BackRow> back_row(Item& menu) const;
    void move_selection(int direction);
    void press_in_list(MenuKey key);
    void activate(Item& item);
    void press_on_slider(MenuKey key);
    void press_in_editor(MenuKey key);
    bool has(MenuKey key) const { return keys_.contains(key); }

    MenuKeys keys_;
    bool permissive_;
    Item root_;
    Item* top_ = &root_;
    Item* current_ = nullptr;
    bool is_on_back_row_ = false;
    std::optional<Editor> editor_;
};

} // namespace lcdfb::lcdproc
