#include "base/error.hpp"
#include "font/psf.hpp"
#include "require.hpp"

using namespace lcdfb;

/// A console font is refused with a message, or else each of its glyphs fills its line.
// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size)
{
    if (!font::is_psf({data, size}))
        return 0;
    std::unique_ptr<font::Face> face;
    try {
        face = font::open_psf({data, size}, {.size = font::default_size});
    } catch (const Error&) {
        return 0;
    }
    for (const char32_t character : std::u32string_view(U" 0AH~°Ж█😀")) {
        const font::Glyph& glyph = face->glyph(face->index_of(character));
        require(glyph.picture.height == face->line_height() &&
                glyph.advance == glyph.picture.width);
        require(glyph.top + face->descent() == face->line_height() && face->descent() >= 0);
    }
    return 0;
}
