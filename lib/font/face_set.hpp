#pragma once

#include "font/catalogue.hpp"
#include "font/face.hpp"

#include <map>
#include <optional>

namespace lcdfb::font {

/// From this size on, the fonts of xfonts-base have all the usual Chinese, Japanese and Korean
/// characters.
constexpr int cjk_size = 18;
/// The height of the tallest font of xfonts-base that we use. Larger sizes are made by enlarging.
constexpr int tallest_bitmap = 20;

struct FontSpec {
    /// A file or a fontconfig name. The default is X11's bitmap font "fixed".
    std::optional<std::string> name;
    int size = own_size;
    int levels = 2;
    /// How tall a row may grow to hold glyphs from other fonts. A row is never lower than the
    /// chosen font's line height.
    int tallest_row = 0;

    bool operator==(const FontSpec&) const = default;
};

/// Returns the sizes up to `largest` that may look different in the named font, smallest first.
std::vector<int> sizes_of(const std::optional<std::string>& name, int largest);

/// Holds the chosen font, and the installed fonts that stand in for it where it lacks a character.
/// A stand-in is opened when it is first needed.
class FaceSet {
public:
    explicit FaceSet(const FontSpec& spec, std::shared_ptr<Catalogue> catalogue = open_catalogue());

    Face& primary() const { return *primary_; }
    /// Returns the face that draws the character, or null if no font has it.
    Face* face_for(char32_t character);
    bool is_stand_in(const Face* face) const { return face != primary_ && face != complete_; }

private:
    void open_fixed(int size);
    void open_chosen(const std::string& name, int size);
    Face* find_stand_in(char32_t character);
    /// Returns the named font of xfonts-base, or null if it is too tall or lacks the character.
    Face* try_bitmap(std::string_view name, int height, char32_t character);
    Face& open(const FaceSpec& spec);

    int levels_;
    int tallest_row_;
    /// The size at which another font's Latin letters match the chosen font's.
    int letter_size_ = 0;
    int size_ = 0;

    std::map<FaceSpec, std::unique_ptr<Face>> faces_;
    Face* primary_ = nullptr;
    /// The default font's primary face has only Latin-1. This is the same font with all its
    /// characters.
    std::optional<FaceSpec> complete_spec_;
    Face* complete_ = nullptr;
    /// The size of the default font that is tried before any other stand-in. If the default font is
    /// itself the chosen font, this is a slightly taller size that has more characters, such as
    /// Vietnamese.
    std::optional<FaceSpec> companion_spec_;
    std::shared_ptr<Catalogue> catalogue_;
};

} // namespace lcdfb::font
