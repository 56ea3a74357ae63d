#pragma once

#include "base/types.hpp"

#include <memory>
#include <optional>
#include <string>

namespace lcdfb::font {

struct InstalledFont {
    std::string path;
    int index = 0;
    int size = 0; ///< The one to open it at.
};

/// The fonts that are installed.
class Catalogue : public Interface {
public:
    /// By a name such as "DejaVu Sans:bold". A size in the name counts before `size`.
    virtual std::optional<InstalledFont> find(const std::string& name, int size) = 0;

    /// The font most like `family` that has the character. One that is drawn on a grid of dots gets
    /// that grid's size, if that is no more than `largest`.
    virtual std::optional<InstalledFont> find_for(char32_t character, const std::string& family,
                                                  int size, int largest) = 0;
};

/// It reads nothing until it is asked for a font.
std::unique_ptr<Catalogue> open_catalogue();

} // namespace lcdfb::font
