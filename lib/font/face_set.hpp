#pragma once

#include "font/catalogue.hpp"
#include "font/face.hpp"

#include <map>
#include <optional>

namespace lcdfb::font {

/// From this size on, the fonts of xfonts-base have all the usual Chinese, Japanese and Korean.
constexpr int cjk_size = 18;
/// Of those fonts. Larger sizes are enlarged ones.
constexpr int tallest_bitmap = 20;

struct FontSpec {
    /// A file or a fontconfig name. Without one, X11's bitmap font "fixed".
    std::optional<std::string> name;
    int size = own_size;
    int levels = 2;
    /// How tall a row may grow for the glyphs of other fonts. It is never less than a plain one.
    int tallest_row = 0;

    bool operator==(const FontSpec&) const = default;
};

/// The sizes up to `largest` that may look different in the font of that name, from the smallest.
std::vector<int> sizes_of(const std::optional<std::string>& name, int largest);

/// The chosen font, and the installed fonts that stand in for it. Each is opened when first needed.
class FaceSet {
public:
    explicit FaceSet(const FontSpec& spec, std::shared_ptr<Catalogue> catalogue = open_catalogue());

    Face& primary() const { return *primary_; }
    /// Null if no font has the character.
    Face* face_for(char32_t character);
    bool is_stand_in(const Face* face) const { return face != primary_ && face != complete_; }

private:
    void open_fixed(int size);
    void open_chosen(const std::string& name, int size);
    Face* find_stand_in(char32_t character);
    /// Null if that font of xfonts-base is too tall, or lacks the character.
    Face* try_bitmap(std::string_view name, int height, char32_t character);
    Face& open(const FaceSpec& spec);

    int levels_;
    int tallest_row_;
    int letter_size_ = 0; ///< At which another font's Latin letters are as large as ours.
    int size_ = 0;

    std::map<FaceSpec, std::unique_ptr<Face>> faces_;
    Face* primary_ = nullptr;
    /// Of the default font, whose primary face has only Latin-1.
    std::optional<FaceSpec> complete_spec_;
    Face* complete_ = nullptr;
    /// A size of the default font that is the first to stand in. For that font itself it is a
    /// slightly taller one that has more, such as Vietnamese.
    std::optional<FaceSpec> companion_spec_;
    std::shared_ptr<Catalogue> catalogue_;
};

} // namespace lcdfb::font
