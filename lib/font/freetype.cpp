#include "font/freetype.hpp"
#include "base/error.hpp"
#include "base/file.hpp"
#include "base/mapping.hpp"
#include "base/unique_fd.hpp"
#include "font/charset.hpp"
#include "font/face.hpp"
#include "font/punctuation.hpp"
#include "pixel/quantise.hpp"

#include <fcntl.h>
#include <sys/stat.h>

#include <cstdlib>
#include <mutex>
#include <optional>
#include <span>

namespace lcdfb::font {
namespace {

constexpr std::size_t most_cached_glyphs = 512;
constexpr std::size_t largest_unpacked_font = std::size_t{64} << 20;

/// FreeType reads a gzipped font by itself, but unpacks it again from the start for each glyph.
/// Empty if the file is something else.
std::vector<FT_Byte> unpack(const std::string& path)
{
    constexpr std::size_t size_field = 4; // The last of a gzip file, low byte first.
    if (!path.ends_with(".gz"))
        return {};
    const std::string packed = read_file(path, largest_unpacked_font);
    FT_ULong size = 0;
    for (std::size_t i = 1; i <= size_field && i <= packed.size(); ++i)
        size = size << 8 | static_cast<std::uint8_t>(packed[packed.size() - i]);
    if (size == 0 || size > largest_unpacked_font)
        return {};

    FT_MemoryRec_ memory{
        .alloc = [](FT_Memory, long bytes) { return std::malloc(bytes); },
        .free = [](FT_Memory, void* block) { std::free(block); },
    };
    std::vector<FT_Byte> font(size);
    if (freetype().FT_Gzip_Uncompress(&memory, font.data(), &size,
                                      reinterpret_cast<const FT_Byte*>(packed.data()),
                                      packed.size()) != 0)
        return {};
    return font;
}

/// One mapping for all sizes of a font. FreeType would map the file for each, and its pages would
/// count as resident that many times. Null if the file is not a plain one.
std::shared_ptr<const Mapping> share_file(const std::string& path)
{
    static std::mutex mutex;
    static std::map<std::tuple<dev_t, ino_t, off_t>, std::weak_ptr<const Mapping>> mappings;

    const UniqueFd file(::open(path.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC));
    struct stat status {};
    if (!file || ::fstat(file.get(), &status) < 0 || !S_ISREG(status.st_mode) ||
        status.st_size == 0)
        return nullptr;

    const std::scoped_lock lock(mutex);
    std::erase_if(mappings, [](const auto& entry) { return entry.second.expired(); });
    std::weak_ptr<const Mapping>& known = mappings[{status.st_dev, status.st_ino, status.st_size}];
    std::shared_ptr<const Mapping> mapping = known.lock();
    if (!mapping)
        known = mapping = std::make_shared<const Mapping>(
            file.get(), static_cast<std::size_t>(status.st_size), Mapping::Access::read);
    return mapping;
}

FT_Error set_size(FT_Face face, int size)
{
    if (FT_IS_SCALABLE(face))
        return freetype().FT_Set_Pixel_Sizes(face, 0, size);
    const std::span<const FT_Bitmap_Size> strikes(face->available_sizes, face->num_fixed_sizes);
    const auto nearest = std::min_element(strikes.begin(), strikes.end(), [&](auto a, auto b) {
        return std::abs(whole_dots(a.y_ppem) - size) < std::abs(whole_dots(b.y_ppem) - size);
    });
    return freetype().FT_Select_Size(face, static_cast<int>(nearest - strikes.begin()));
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

class FreeTypeFace : public Face {
public:
    explicit FreeTypeFace(const FaceSpec& spec)
        : levels_(spec.levels), zoom_(spec.zoom), unpacked_(unpack(spec.path)),
          mapped_(unpacked_.empty() ? share_file(spec.path) : nullptr)
    {
        FT_Library library = nullptr;
        if (freetype().FT_Init_FreeType(&library) != 0)
            throw Error("cannot start FreeType: out of memory");
        library_.reset(library);

        const Bytes bytes = mapped_ ? Bytes(mapped_->bytes()) : Bytes(unpacked_);
        if ((bytes.empty() ? freetype().FT_New_Face(library, spec.path.c_str(), spec.index, &face_)
                           : freetype().FT_New_Memory_Face(library, bytes.data(), std::ssize(bytes),
                                                           spec.index, &face_)) != 0)
            throw Error("{} is not a font; give a TrueType, OpenType, BDF or PCF file", spec.path);
        if (set_size(face_, spec.size) != 0)
            throw Error("the font {} cannot be set at {} dots; choose another size", spec.path,
                        spec.size);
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

    unsigned index_of(char32_t character) const override
    {
        if (!own_map_)
            return freetype().FT_Get_Char_Index(face_, character);
        const auto found = own_map_->find(character);
        return found != own_map_->end() ? found->second : missing;
    }

    const Glyph& glyph(unsigned index) override
    {
        if (const auto cached = glyphs_.find(index); cached != glyphs_.end())
            return cached->second;
        if (glyphs_.size() == most_cached_glyphs)
            glyphs_.clear();
        return glyphs_[index] = rasterise(index);
    }

    FT_Face handle() const override { return own_map_ ? nullptr : face_; }

    int load_flags() const override
    {
        return levels_ == 2 ? FT_LOAD_TARGET_MONO : FT_LOAD_TARGET_NORMAL;
    }

private:
    Glyph rasterise(unsigned index) const
    {
        // One damaged glyph is left out; it should not end a stream.
        if (freetype().FT_Load_Glyph(face_, index, load_flags() | FT_Int32{FT_LOAD_RENDER}) != 0)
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
        return !is_scalable() && face_->family_name != nullptr &&
               face_->family_name == std::string_view("Fixed") &&
               std::ranges::any_of(dotted_punctuation,
                                   [&](char32_t each) { return index_of(each) == index; });
    }

    int levels_;
    int zoom_;
    std::vector<FT_Byte> unpacked_;
    std::shared_ptr<const Mapping> mapped_;
    std::unique_ptr<FT_LibraryRec_, FT_Error (*)(FT_Library)> library_{nullptr,
                                                                       freetype().FT_Done_FreeType};
    FT_Face face_ = nullptr; ///< The library owns it.
    std::optional<std::map<char32_t, unsigned>> own_map_;
    std::map<unsigned, Glyph> glyphs_;
};

} // namespace

std::unique_ptr<Face> open_face(const FaceSpec& spec)
{
    return std::make_unique<FreeTypeFace>(spec);
}

} // namespace lcdfb::font
