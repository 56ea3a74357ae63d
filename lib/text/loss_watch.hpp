#pragma once

#include "text/cells.hpp"

#include <optional>

namespace lcdfb::text {

/// Notices the first character that a character panel shows as '?', so that a program can warn of
/// it.
class LossWatch {
public:
    /// Cells that have been sent, row by row, and where on the panel they begin.
    struct Sent {
        std::u32string_view cells;
        int columns = 0;
        int left = 0;
        int top = 0;
    };

    /// The rows of the panel's screenshot once the cells are on the glass, or none if that cannot
    /// be known.
    using ReadGlass = std::function<std::vector<std::string>()>;

    /// Returns the text of a warning for the first lost character, and nothing after that. It calls
    /// `read_glass` only if the outcome depends on the ROM or the slots, and not twice for the same
    /// characters.
    std::optional<std::string> check(const Sent& sent, const ReadGlass& read_glass,
                                     const HasGlyph& has_glyph = {});

private:
    std::u32string checked_;
    bool has_warned_ = false;
};

} // namespace lcdfb::text
