#pragma once

#include "base/types.hpp"

#include <memory>
#include <optional>
#include <string>

namespace lcdfb::font {

struct InstalledFont {
    std::string path;
    int index = 0;
    int size = 0; ///< The size at which to open the font.
};

/// Searches the fonts that are installed on the system.
class Catalogue : public Interface {
public:
    /// Finds a font by a name such as "DejaVu Sans:bold". A size in the name overrides `size`.
    virtual std::optional<InstalledFont> find(const std::string& name, int size) = 0;

    /// Finds the font most like `family` that has the character. A font that is drawn on a grid of
    /// dots is given that grid's size, if that size is at most `largest`.
    virtual std::optional<InstalledFont> find_for(char32_t character, const std::string& family,
                                                  int size, int largest) = 0;
};

/// The catalogue reads no files until it is asked for a font.
std::unique_ptr<Catalogue> open_catalogue();

} // namespace lcdfb::font
