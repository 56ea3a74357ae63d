#pragma once

#include "menu/item.hpp"

namespace lcdfb::lcdproc {

/// Lets the user edit the value of a numeric, alpha or ip item, one character at a time. The item
/// does not change until confirm() succeeds.
class Editor {
public:
    explicit Editor(Item& item);

    /// Changes the character at the cursor to the next or the previous allowed character.
    void change(int direction);
    /// False if the cursor can go no further that way.
    bool move(int direction);
    /// Stores the value in the item, or else sets error().
    bool confirm();

    /// The text to display. In a password, only the character at the cursor is readable.
    std::u32string shown() const;
    int cursor() const { return static_cast<int>(cursor_); }
    std::string_view error() const { return error_; }

private:
    std::u32string alphabet() const;
    std::u32string text() const;
    std::string_view store_number(std::string_view digits);
    std::string_view store_text();
    std::string_view store_address(std::string_view digits);

    Item& item_;
    bool is_utf8_; ///< The client gets its text back in the encoding that it used.
    /// This has the value's maximum length, and the value ends at the first NUL. The characters
    /// after the NUL are kept, so that they come back if the user changes the NUL again.
    std::u32string cells_;
    std::size_t cursor_ = 0;
    std::string_view error_;
};

/// Replaces each character of `text` with the item's password character, if the item has one.
std::u32string masked(const Item& item, std::u32string text);

} // namespace lcdfb::lcdproc
