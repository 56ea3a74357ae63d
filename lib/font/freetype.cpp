#include "font/freetype.hpp"
#include "base/error.hpp"
#include "font/charset.hpp"
#include "font/dot_grid.hpp"
#include "font/face.hpp"
#include "font/font_file.hpp"
#include "font/psf.hpp"
#include "font/punctuation.hpp"
#include "pixel/quantise.hpp"

#include <cstdlib>
#include <optional>
#include <span>

namespace lcdfb::font {
namespace {

/// Returns the index of the font's bitmap size that is nearest to `size`. The font must have at
/// least one bitmap size.
int nearest_strike(FT_Face face, int size)
{
    const std::span<const FT_Bitmap_Size> strikes(face->available_sizes, face->num_fixed_sizes);
    const auto nearest = std::min_element(strikes.begin(), strikes.end(), [&](auto a, auto b) {
        return std::abs(whole_dots(a.y_ppem) - size) < std::abs(whole_dots(b.y_ppem) - size);
    });
    return static_cast<int>(nearest - strikes.begin());
}

int own_size_of(FT_Face face, const std::optional<DotGrid>& grid)
{
    if (grid)
        return grid->size();
    if (face->num_fixed_sizes == 0)
        return default_size;
    return whole_dots(face->available_sizes[nearest_strike(face, default_size)].y_ppem);
}

pixel::Image picture_of(const FT_Bitmap& bitmap, int levels)
{
    const bool mono = bitmap.pixel_mode == FT_PIXEL_MODE_MONO;
    if (!mono && bitmap.pixel_mode != FT_PIXEL_MODE_GRAY)
        return {};
    pixel::Image picture(static_cast<int>(bitmap.width), static_cast<int>(bitmap.rows));
    for (int y = 0; y < picture.height; ++y) {
        const unsigned char* in = bitmap.buffer + std::ptrdiff_t{y} * bitmap.pitch;
        for (int x = 0; x < picture.width; ++x) {
            const int ink = mono ? 255 * (in[x / 8] >> (7 - x % 8) & 1) : in[x];
            const auto gray = static_cast<std::uint8_t>(pixel::white - ink);
            picture.at(x, y) = pixel::gray_of_level(pixel::nearest_level(gray, levels), levels);
        }
    }
    return picture;
}

/// A face whose glyphs FreeType draws. It serves for every font format except the console's PSF.
class FreeTypeFace : public Face {
public:
    FreeTypeFace(std::shared_ptr<const FontFile> file, const FaceSpec& spec)
        : levels_(spec.levels), zoom_(spec.zoom), file_(std::move(file))
    {
        FT_Library library = nullptr;
        if (freetype().FT_Init_FreeType(&library) != 0)
            throw Error("cannot start FreeType: out of memory");
        library_.reset(library);

        const Bytes bytes = file_->bytes();
        if (freetype().FT_New_Memory_Face(library, bytes.data(), std::ssize(bytes), spec.index,
                                          &face_) != 0)
            throw Error(
                "{} is not a font, or is damaged; give a TrueType, OpenType, BDF, PCF or PSF file",
                spec.path);
        grid_ = find_dot_grid(face_);
        size_ = spec.size == own_size ? own_size_of(face_, grid_) : spec.size;
        if (grid_ && size_ % grid_->size() == 0)
            grid_scale_ = size_ / grid_->size();
        if (set_size() != 0)
            throw Error("the font {} cannot be set at {} dots; choose another size", spec.path,
                        size_);
        if (face_->charmap == nullptr || face_->charmap->encoding != FT_ENCODING_UNICODE)
            own_map_ = map_to_unicode(face_);
    }

    int line_height() const override
    {
        return std::max(1, whole_dots(face_->size->metrics.height)) * zoom_;
    }

    // The scaled descender is rounded outwards, which would push accents out of the row.
    int descent() const override
    {
        const FT_Size_Metrics& metrics = face_->size->metrics;
        return zoom_ * whole_dots(is_scalable()
                                      ? freetype().FT_MulFix(-face_->descender, metrics.y_scale)
                                      : -metrics.descender);
    }

    bool is_scalable() const override { return FT_IS_SCALABLE(face_); }
    int size() const override { return is_scalable() ? size_ : line_height(); }

    std::optional<int> grid() const override
    {
        return grid_ ? std::optional(grid_->size()) : std::nullopt;
    }

    unsigned index_of(char32_t character) const override
    {
        if (!own_map_)
            return freetype().FT_Get_Char_Index(face_, character);
        const auto found = own_map_->find(character);
        return found != own_map_->end() ? found->second : missing;
    }

    const Glyph& glyph(unsigned index) override
    {
        return glyphs_.get(index, [&] { return rasterise(index); });
    }

    FT_Face handle() const override { return own_map_ ? nullptr : face_; }

    int load_flags() const override
    {
        // The outlines are on the grid already, so hinting could only move them off it.
        if (grid_scale_ > 0)
            return FT_LOAD_TARGET_MONO | FT_LOAD_NO_HINTING | FT_LOAD_NO_BITMAP;
        return levels_ == 2 ? FT_LOAD_TARGET_MONO : FT_LOAD_TARGET_NORMAL;
    }

private:
    FT_Error set_size()
    {
        if (!is_scalable())
            return freetype().FT_Select_Size(face_, nearest_strike(face_, size_));
        if (!grid_ || grid_scale_ == 0)
            return freetype().FT_Set_Pixel_Sizes(face_, 0, size_);
        FT_Size_RequestRec request{.type = FT_SIZE_REQUEST_TYPE_NOMINAL,
                                   .height = std::lround(64 * grid_->dots_per_em * grid_scale_)};
        return freetype().FT_Request_Size(face_, &request);
    }

    FT_Error render(unsigned index) const
    {
        if (!grid_ || grid_scale_ == 0)
            return freetype().FT_Load_Glyph(face_, index, load_flags() | FT_Int32{FT_LOAD_RENDER});
        if (const FT_Error error = freetype().FT_Load_Glyph(face_, index, load_flags()))
            return error;
        // A glyph's margin need not be a whole number of dots.
        const FT_Pos left = face_->glyph->metrics.horiBearingX;
        freetype().FT_Outline_Translate(&face_->glyph->outline,
                                        FT_Pos{64} * whole_dots(left) - left,
                                        -std::lround(64 * grid_->rise * grid_scale_));
        return freetype().FT_Render_Glyph(face_->glyph, FT_RENDER_MODE_MONO);
    }

    Glyph rasterise(unsigned index) const
    {
        // One damaged glyph is left out; it should not end a stream.
        if (render(index) != 0)
            return {};
        const FT_GlyphSlotRec& slot = *face_->glyph;
        Glyph glyph{picture_of(slot.bitmap, levels_), slot.bitmap_left, slot.bitmap_top,
                    whole_dots(slot.advance.x)};
        if (may_have_crosses(index))
            square_crosses(glyph.picture);
        return enlarged(std::move(glyph), zoom_);
    }

    bool may_have_crosses(unsigned index) const
    {
        // Some builds of FreeType put the foundry in front of a face's family_name.
        BDF_PropertyRec family{};
        return freetype().FT_Get_BDF_Property(face_, "FAMILY_NAME", &family) == 0 &&
               family.type == BDF_PROPERTY_TYPE_ATOM && family.u.atom != nullptr &&
               family.u.atom == std::string_view("Fixed") &&
               std::ranges::any_of(dotted_punctuation,
                                   [&](char32_t each) { return index_of(each) == index; });
    }

    int levels_;
    int zoom_;
    std::shared_ptr<const FontFile> file_;
    std::unique_ptr<FT_LibraryRec_, FT_Error (*)(FT_Library)> library_{nullptr,
                                                                       freetype().FT_Done_FreeType};
    FT_Face face_ = nullptr; ///< The library owns it.
    int size_ = 0;
    std::optional<DotGrid> grid_;
    /// The panel's dots for each dot of the grid, or 0 if the size is not a multiple of the grid's.
    int grid_scale_ = 0;
    std::optional<std::map<char32_t, unsigned>> own_map_;
    GlyphCache glyphs_;
};

} // namespace

std::unique_ptr<Face> open_face(const FaceSpec& spec)
{
    std::shared_ptr<const FontFile> file = FontFile::open(spec.path);
    if (is_psf(file->bytes()))
        return open_psf(file->bytes(), spec);
    return std::make_unique<FreeTypeFace>(std::move(file), spec);
}

} // namespace lcdfb::font
