#include "client/surface_text.hpp"

#include "client/failure.hpp"
#include "text/cells.hpp"

#include <algorithm>
#include <cerrno>
#include <cstring>

namespace lcdfb::proxy {

int set_text(const Surface& surface, std::string_view bytes)
{
    if (surface.format() != pixel::Format::text)
        throw Failure(ENOTSUP, "a {} surface has no cells; create one with LCDFB_FORMAT_TEXT",
                      pixel::name_of(surface.format()));

    const auto has_glyph = [&](char32_t character) { return surface.has_glyph(character); };
    const text::Lines lines = text::read_lines(bytes, has_glyph);
    const pixel::Rect area = surface.area();
    const std::u32string page = text::to_page(lines, area.width, area.height, has_glyph);
    std::memcpy(surface.pixels().data(), page.data(), page.size() * sizeof(char32_t));
    return static_cast<int>(std::min<std::size_t>(lines.size(), area.height));
}

} // namespace lcdfb::proxy
