#include "font/face_set.hpp"

#include "base/error.hpp"
#include "base/log.hpp"
#include "base/names.hpp"
#include "text/unicode.hpp"

#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <utility>

namespace lcdfb::font {
namespace {

struct FixedSize {
    int width;
    int height;
    int zoom = 1;
};

constexpr std::array<FixedSize, 11> fixed_sizes{{{4, 6},
                                                 {5, 7},
                                                 {5, 8},
                                                 {6, 9},
                                                 {6, 10},
                                                 {6, 12},
                                                 {7, 13},
                                                 {7, 14},
                                                 {9, 15},
                                                 {9, 18},
                                                 {10, 20}}};
/// Sizes below this are never enlarged, because a smaller size that is not enlarged looks better.
constexpr int smallest_zoomed = 12;

/// Scripts with more strokes than Latin cannot be read below this size.
constexpr int smallest_intricate = 12;

/// Fonts of xfonts-base for scripts that the smaller sizes of "fixed" lack. Debian hides them from
/// fontconfig.
struct ScriptFont {
    std::string_view name;
    int height;
};

constexpr ScriptFont arabic_font{"9x15", 15};
constexpr std::array<ScriptFont, 3> cjk_fonts{
    {{"12x13ja", 13}, {"18x18ja", cjk_size}, {"18x18ko", cjk_size}}};

constexpr std::array<std::string_view, 9> font_endings{".bdf", ".gz",   ".otb", ".otf", ".pcf",
                                                       ".psf", ".psfu", ".ttc", ".ttf"};

/// Returns the tallest size of "fixed" that is no taller than `size`. Among equally tall sizes, it
/// chooses the one that is enlarged least.
FixedSize fixed_size_for(int size)
{
    FixedSize best = fixed_sizes.front();
    for (FixedSize each : fixed_sizes) {
        if (each.height > size)
            break;
        each.zoom = each.height < smallest_zoomed ? 1 : size / each.height;
        if (each.height * each.zoom >= best.height * best.zoom)
            best = each;
    }
    return best;
}

bool is_default(const std::optional<std::string>& name)
{
    return !name || lower_case(*name) == "fixed";
}

bool is_file_name(const std::string& name)
{
    const std::string lower = lower_case(name);
    return name.empty() || name.find('/') != name.npos || ::access(name.c_str(), F_OK) == 0 ||
           std::ranges::any_of(font_endings, [&](auto ending) { return lower.ends_with(ending); });
}

/// Returns true for every character except Latin, Greek, Cyrillic, Armenian, Hebrew and the narrow
/// symbols.
bool is_intricate(char32_t character)
{
    return (character >= 0x600 && character < 0x1d00) || character >= 0x2e80 ||
           text::is_wide(character);
}

bool is_arabic(char32_t character)
{
    return character >= 0x600 && character < 0x700;
}

/// Only fonts in Unicode have the joined forms of Arabic letters.
bool can_draw(const Face& face, char32_t character)
{
    return face.has(character) && (!is_arabic(character) || face.handle() != nullptr);
}

} // namespace

std::vector<int> sizes_of(const std::optional<std::string>& name, int largest)
{
    std::vector<int> sizes;
    for (int size = smallest_size; size <= std::min(largest, largest_size); ++size) {
        const FixedSize fixed = fixed_size_for(size);
        if (!is_default(name) || fixed.height * fixed.zoom == size)
            sizes.push_back(size);
    }
    return sizes;
}

FaceSet::FaceSet(const FontSpec& spec, std::shared_ptr<Catalogue> catalogue)
    : levels_(spec.levels), tallest_row_(spec.tallest_row), catalogue_(std::move(catalogue))
{
    if (spec.name && !is_default(spec.name))
        open_chosen(*spec.name, spec.size);
    else
        open_fixed(spec.size == own_size ? default_size : spec.size);
}

// This opens the file that has only Latin-1. It is a fourteenth of the size of the complete font,
// so it opens much faster.
void FaceSet::open_fixed(int size)
{
    const auto [width, height, zoom] = fixed_size_for(size);
    const std::string stem = fmt::format("{}/{}x{}", LCDFB_FONT_FOLDER, width, height);
    const std::string latin1 = stem + "-ISO8859-1.pcf.gz";
    if (::access(latin1.c_str(), R_OK) < 0) {
        static bool said = false;
        if (!std::exchange(said, true))
            log::warning("cannot open the default font {}: {}; install xfonts-base for crisp text",
                         latin1, describe_errno(errno));
        open_chosen("monospace", size);
        return;
    }
    primary_ = &open({.path = latin1, .size = height, .zoom = zoom});
    complete_spec_ = {.path = stem + ".pcf.gz", .size = height, .zoom = zoom};
    if (height >= default_size && width <= 7)
        companion_spec_ = {
            .path = fmt::format("{}/{}.pcf.gz", LCDFB_FONT_FOLDER, width == 6 ? "6x13" : "8x13"),
            .size = 13,
            .zoom = zoom};

    size_ = height * zoom;
    letter_size_ = std::min(size_, width * zoom * 5 / 3); // A typical cell is 3/5 of the em wide.
}

void FaceSet::open_chosen(const std::string& name, int size)
{
    std::optional<InstalledFont> font = InstalledFont{name, 0, size};
    if (!is_file_name(name))
        font = catalogue_->find(name, size);
    if (!font)
        throw Error("no installed font is named '{}'; give a family that `fc-list : family` "
                    "prints, or the path of a font file",
                    name);
    if (font->size != own_size && (font->size < smallest_size || font->size > largest_size))
        throw Error("the size in '{}' must be from {} to {} dots", name, smallest_size,
                    largest_size);
    if (::access(font->path.c_str(), R_OK) < 0)
        throw Error(
            "cannot open the font {}: {}; give the path of a font file, as `fc-list` prints it",
            font->path, describe_errno(errno));
    primary_ = &open({font->path, font->index, font->size, levels_});
    letter_size_ = size_ = primary_->size();
    if (primary_->is_scalable() && !primary_->grid())
        return;

    // A pixel font's em says little about the size of its letters, so the line height limits it.
    // The characters that such a font lacks look best in another pixel font.
    letter_size_ = std::min(size_, primary_->line_height());
    const auto [width, height, zoom] = fixed_size_for(letter_size_);
    const std::string path = fmt::format("{}/{}x{}.pcf.gz", LCDFB_FONT_FOLDER, width, height);
    if (::access(path.c_str(), R_OK) == 0)
        companion_spec_ = {.path = path, .size = height, .zoom = zoom};
}

Face* FaceSet::face_for(char32_t character)
{
    if (can_draw(*primary_, character))
        return primary_;
    if (complete_spec_ && complete_ == nullptr)
        complete_ = &open(*complete_spec_);
    if (complete_ != nullptr && can_draw(*complete_, character))
        return complete_;
    if (companion_spec_ && can_draw(open(*companion_spec_), character))
        return &open(*companion_spec_);

    // Without grays, a small outline font loses the dots that tell Arabic letters apart.
    if (is_arabic(character) && levels_ == 2 && size_ < arabic_font.height) {
        if (Face* const face = try_bitmap(arabic_font.name, arabic_font.height, character))
            return face;
    }
    Face* face = find_stand_in(character);
    for (const auto& [name, height] : cjk_fonts) {
        if (face == nullptr && text::is_wide(character))
            face = try_bitmap(name, height, character);
    }
    return face;
}

Face* FaceSet::try_bitmap(std::string_view name, int height, char32_t character)
{
    const std::string path = fmt::format("{}/{}.pcf.gz", LCDFB_FONT_FOLDER, name);
    if (height > std::max(size_, tallest_row_) || ::access(path.c_str(), R_OK) < 0)
        return nullptr;
    Face& face = open({.path = path, .size = height, .zoom = std::max(1, size_ / height)});
    return can_draw(face, character) ? &face : nullptr;
}

Face* FaceSet::find_stand_in(char32_t character)
{
    const bool intricate = is_intricate(character);
    const int size =
        intricate ? std::max(size_, std::min(smallest_intricate, tallest_row_)) : letter_size_;
    const std::optional<InstalledFont> font =
        catalogue_->find_for(character, intricate ? "sans" : "monospace", size, tallest_row_);
    if (!font)
        return nullptr;
    try {
        Face& face = open({font->path, font->index, font->size, levels_});
        return can_draw(face, character) ? &face : nullptr;
    } catch (const Error&) {
        // A damaged font that the user did not ask for should not end a stream of text.
        return nullptr;
    }
}

Face& FaceSet::open(const FaceSpec& spec)
{
    std::unique_ptr<Face>& face = faces_[spec];
    if (!face)
        face = open_face(spec);
    return *face;
}

} // namespace lcdfb::font
