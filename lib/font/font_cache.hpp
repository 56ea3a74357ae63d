#pragma once

#include "font/font.hpp"

#include <list>

namespace lcdfb::font {

/// Keeps the most recently used fonts open, for text that is drawn again and again.
class FontCache {
public:
    /// Throws if there is no such font.
    std::shared_ptr<Font> open(const FontSpec& spec);

private:
    std::shared_ptr<Catalogue> catalogue_; ///< Opened with the first font.
    std::list<std::pair<FontSpec, std::shared_ptr<Font>>> newest_first_;
};

} // namespace lcdfb::font
