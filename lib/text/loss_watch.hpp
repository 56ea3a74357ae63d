#pragma once

#include "text/cells.hpp"

#include <optional>

namespace lcdfb::text {

/// Notices the first character that a character panel shows as '?'.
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

    /// The words of a warning, once at most. The glass is read only if the outcome depends on the
    /// ROM or on the slots, and not again for the same characters.
    std::optional<std::string> check(const Sent& sent, const ReadGlass& read_glass,
                                     const HasGlyph& has_glyph = {});

private:
    std::u32string checked_;
    bool has_warned_ = false;
};

} // namespace lcdfb::text
