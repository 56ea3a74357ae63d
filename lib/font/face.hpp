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
/// Pass this as a size to get the size that a pixel font was drawn for. Other fonts then get
/// `default_size`.
constexpr int own_size = 0;
constexpr int smallest_size = 4;
constexpr int largest_size = 400;

/// Rounds a length to whole dots. FreeType measures in 64ths of a dot, and so does HarfBuzz when it
/// uses FreeType's fonts.
constexpr int whole_dots(long length)
{
    return static_cast<int>((length + 32) >> 6);
}

struct Glyph {
    pixel::Image picture; ///< Black on white.
    int left = 0;
    int top = 0; ///< How far the picture's top is above the baseline.
    int advance = 0;
};

/// Returns the glyph with each dot made `zoom` dots wide and high.
Glyph enlarged(Glyph glyph, int zoom);

/// Keeps the glyphs that a face has drawn, up to a limit.
class GlyphCache {
public:
    /// Returns a glyph, and calls `draw` if it is not cached. The reference is valid until the next
    /// call.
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
    int index = 0; ///< Which font to use, in a file that holds several.
    int size = 0;  ///< The em in dots. A bitmap font takes the nearest size that it has.
    int levels = 2;
    int zoom = 1; ///< Each dot is drawn this many dots wide and high.

    // NOLINTNEXTLINE(modernize-use-nullptr): the 0 is in code that the compiler makes.
    auto operator<=>(const FaceSpec&) const = default;
};

/// A face is one font file at one size. For a panel with two gray levels, its glyphs are hinted to
/// whole dots. For more levels, they are smoothed.
class Face : public Interface {
public:
    /// The index of the glyph that is drawn for a character that the font lacks.
    static constexpr unsigned missing = 0;

    virtual int line_height() const = 0;
    virtual int descent() const = 0;
    virtual bool is_scalable() const = 0;
    /// The em of an outline font, or the height of a bitmap font.
    virtual int size() const { return line_height(); }
    /// If the outlines are made of dots, returns the smallest size at which they are crisp.
    /// Multiples of that size are crisp too.
    virtual std::optional<int> grid() const { return std::nullopt; }

    virtual unsigned index_of(char32_t character) const = 0;
    bool has(char32_t character) const { return index_of(character) != missing; }
    /// The reference is valid until the next call.
    virtual const Glyph& glyph(unsigned index) = 0;

    /// Returns FreeType's face, for the shaper. It is null if the font is not in Unicode, or if
    /// FreeType did not open it.
    virtual FT_FaceRec_* handle() const = 0;
    virtual int load_flags() const = 0;
};

/// Throws if the file is not a font.
std::unique_ptr<Face> open_face(const FaceSpec& spec);

} // namespace lcdfb::font
