#pragma once

#include "base/types.hpp"
#include "pixel/image.hpp"

#include <map>
#include <memory>
#include <optional>
#include <string>

struct FT_FaceRec_;

namespace lcdfb::font {

constexpr int default_size = 10;
/// In place of a size: the one that a font of dots is drawn for, and otherwise the default.
constexpr int own_size = 0;
constexpr int smallest_size = 4;
constexpr int largest_size = 400;

/// FreeType measures in 64ths of a dot, and so does HarfBuzz with its fonts.
constexpr int whole_dots(long length)
{
    return static_cast<int>((length + 32) >> 6);
}

struct Glyph {
    pixel::Image picture; ///< Black on white.
    int left = 0;
    int top = 0; ///< Above the baseline.
    int advance = 0;
};

/// With each dot `zoom` dots wide and high.
Glyph enlarged(Glyph glyph, int zoom);

/// Keeps the glyphs that a face has drawn, up to a limit.
class GlyphCache {
public:
    /// Valid until the next call.
    template <typename Draw>
    const Glyph& get(unsigned index, const Draw& draw)
    {
        constexpr std::size_t most_glyphs = 512;
        if (const auto cached = glyphs_.find(index); cached != glyphs_.end())
            return cached->second;
        if (glyphs_.size() == most_glyphs)
            glyphs_.clear();
        return glyphs_[index] = draw();
    }

private:
    std::map<unsigned, Glyph> glyphs_;
};

struct FaceSpec {
    std::string path;
    int index = 0; ///< Within a collection.
    int size = 0;  ///< The em in dots. A bitmap font takes the nearest size that it has.
    int levels = 2;
    int zoom = 1; ///< Each dot is drawn this many dots wide and high.

    // NOLINTNEXTLINE(modernize-use-nullptr): the 0 is in code that the compiler makes.
    auto operator<=>(const FaceSpec&) const = default;
};

/// One font file at one size: hinted to whole dots for two levels, and smooth for more.
class Face : public Interface {
public:
    /// The glyph that stands for those that a font lacks.
    static constexpr unsigned missing = 0;

    virtual int line_height() const = 0;
    virtual int descent() const = 0;
    virtual bool is_scalable() const = 0;
    /// The em of an outline font, or the height of a bitmap font.
    virtual int size() const { return line_height(); }
    /// For outlines that are made of dots, the size whose multiples are crisp.
    virtual std::optional<int> grid() const { return std::nullopt; }

    virtual unsigned index_of(char32_t character) const = 0;
    bool has(char32_t character) const { return index_of(character) != missing; }
    /// Valid until the next call.
    virtual const Glyph& glyph(unsigned index) = 0;

    /// For the shaper. Null if the font is not in Unicode.
    virtual FT_FaceRec_* handle() const = 0;
    virtual int load_flags() const = 0;
};

/// Throws if the file is no font.
std::unique_ptr<Face> open_face(const FaceSpec& spec);

} // namespace lcdfb::font
