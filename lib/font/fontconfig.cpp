#include "font/catalogue.hpp"

#include "base/error.hpp"
#include "base/names.hpp"
#include "font/face.hpp"
#include "font/shared_library.hpp"

#include <fontconfig/fontconfig.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <new>
#include <span>
#include <string_view>
#include <vector>

namespace lcdfb::font {
namespace {

/// Holds the fontconfig functions that we use. Constructing it loads the library.
struct FontconfigCalls {
    SharedLibrary library{"libfontconfig.so.1", "libfontconfig1"};
    LCDFB_IMPORT(FcCharSetHasChar);
    LCDFB_IMPORT(FcConfigDestroy);
    LCDFB_IMPORT(FcConfigSubstitute);
    LCDFB_IMPORT(FcDefaultSubstitute);
    LCDFB_IMPORT(FcFontSetDestroy);
    LCDFB_IMPORT(FcFontSort);
    LCDFB_IMPORT(FcInitLoadConfigAndFonts);
    LCDFB_IMPORT(FcNameParse);
    LCDFB_IMPORT(FcPatternAddDouble);
    LCDFB_IMPORT(FcPatternDestroy);
    LCDFB_IMPORT(FcPatternGetBool);
    LCDFB_IMPORT(FcPatternGetCharSet);
    LCDFB_IMPORT(FcPatternGetDouble);
    LCDFB_IMPORT(FcPatternGetString);
};

const FontconfigCalls& fc()
{
    static const FontconfigCalls loaded;
    return loaded;
}

/// Frees fontconfig's objects, as the deleter of a unique_ptr.
struct Destroy {
    void operator()(FcConfig* config) const { fc().FcConfigDestroy(config); }
    void operator()(FcPattern* pattern) const { fc().FcPatternDestroy(pattern); }
    void operator()(FcFontSet* set) const { fc().FcFontSetDestroy(set); }
};

template <typename Type>
using Owned = std::unique_ptr<Type, Destroy>;

/// These stand for whichever font the system prefers.
constexpr std::array<std::string_view, 8> generic_families{
    "cursive", "fantasy", "mono", "monospace", "sans", "sans-serif", "sansserif", "serif"};

/// Unifont is an outline font, but its glyphs are made of dots on a grid of this height.
constexpr int unifont_grid = 16;

const FcChar8* fc_string(const std::string& text)
{
    return reinterpret_cast<const FcChar8*>(text.c_str());
}

std::vector<std::string> strings_of(const FcPattern* pattern, const char* property)
{
    std::vector<std::string> values;
    FcChar8* value = nullptr;
    for (int i = 0; fc().FcPatternGetString(pattern, property, i, &value) == FcResultMatch; ++i)
        values.emplace_back(reinterpret_cast<const char*>(value));
    return values;
}

std::optional<int> number_of(const FcPattern* pattern, const char* property)
{
    double value = 0;
    if (fc().FcPatternGetDouble(pattern, property, 0, &value) != FcResultMatch)
        return std::nullopt;
    return static_cast<int>(std::lround(std::clamp(value, 0.0, 1e9)));
}

bool is_set(const FcPattern* pattern, const char* property)
{
    FcBool value = FcFalse;
    return fc().FcPatternGetBool(pattern, property, 0, &value) == FcResultMatch && value == FcTrue;
}

/// Returns the name as fontconfig compares it: in lower case, and without spaces.
std::string folded(std::string name)
{
    std::erase(name, ' ');
    return lower_case(name);
}

bool is_named(const FcPattern* font, const char* property, const std::string& name)
{
    return std::ranges::count(strings_of(font, property), folded(name), folded) > 0;
}

bool has_character(const FcPattern* font, char32_t character)
{
    FcCharSet* characters = nullptr;
    return fc().FcPatternGetCharSet(font, FC_CHARSET, 0, &characters) == FcResultMatch &&
           fc().FcCharSetHasChar(characters, character) == FcTrue;
}

/// Returns a size near `size` at which a pixel font is crisp, or nothing for any other font.
std::optional<int> crisp_size(const FcPattern* font, int size)
{
    if (!is_set(font, FC_SCALABLE))
        return number_of(font, FC_PIXEL_SIZE);
    const std::vector<std::string> families = strings_of(font, FC_FAMILY);
    if (families.empty() || !families.front().starts_with("Unifont"))
        return std::nullopt;
    return std::max(1, size / unifont_grid) * unifont_grid;
}

std::optional<InstalledFont> installed(const FcPattern* font, int size)
{
    const std::vector<std::string> files = strings_of(font, FC_FILE);
    if (files.empty())
        return std::nullopt;
    return InstalledFont{files.front(), number_of(font, FC_INDEX).value_or(0), size};
}

/// Searches the installed fonts with the fontconfig library.
class Fontconfig : public Catalogue {
public:
    std::optional<InstalledFont> find(const std::string& name, int size) override
    {
        for (const FcPattern* font : fonts_like("sans", size)) {
            // A family's name is looked up with the pattern below, which finds the regular style.
            if (!is_named(font, FC_FAMILY, name) &&
                (is_named(font, FC_FULLNAME, name) || is_named(font, FC_POSTSCRIPT_NAME, name)))
                return installed(font, size);
        }

        const Owned<FcPattern> pattern(fc().FcNameParse(fc_string(name)));
        if (!pattern)
            return std::nullopt;
        size = number_of(pattern.get(), FC_PIXEL_SIZE)
                   .value_or(number_of(pattern.get(), FC_SIZE).value_or(size));

        // Fontconfig always offers something, even for a name that is misspelt.
        const std::vector<std::string> families = strings_of(pattern.get(), FC_FAMILY);
        for (const FcPattern* font : fonts_like(name, size)) {
            const auto is_meant = [&](const std::string& family) {
                return std::ranges::count(generic_families, folded(family)) > 0 ||
                       is_named(font, FC_FAMILY, family);
            };
            if (families.empty() || std::ranges::any_of(families, is_meant))
                return installed(font, size);
        }
        return std::nullopt;
    }

    std::optional<InstalledFont> find_for(char32_t character, const std::string& family, int size,
                                          int largest) override
    {
        const FcPattern* squeezed = nullptr;
        for (const FcPattern* font : fonts_like(family, size)) {
            if (!has_character(font, character) || is_set(font, FC_COLOR))
                continue;
            if (const int crisp = crisp_size(font, size).value_or(size);
                crisp <= std::max(size, largest))
                return installed(font, crisp);
            if (squeezed == nullptr && is_set(font, FC_SCALABLE))
                squeezed = font;
        }
        return squeezed != nullptr ? installed(squeezed, size) : std::nullopt;
    }

private:
    FcConfig* config()
    {
        if (!config_)
            config_.reset(fc().FcInitLoadConfigAndFonts());
        if (!config_)
            throw Error("cannot read fontconfig's configuration; install fontconfig-config");
        return config_.get();
    }

    /// Returns all installed fonts, with the best match first.
    std::span<FcPattern*> fonts_like(const std::string& name, int size)
    {
        size = size == own_size ? default_size : size;
        Owned<FcFontSet>& set = sorted_[{name, size}];
        if (!set) {
            const Owned<FcPattern> pattern(fc().FcNameParse(fc_string(name)));
            if (!pattern ||
                fc().FcPatternAddDouble(pattern.get(), FC_PIXEL_SIZE, size) == FcFalse ||
                fc().FcConfigSubstitute(config(), pattern.get(), FcMatchPattern) == FcFalse)
                throw std::bad_alloc();
            fc().FcDefaultSubstitute(pattern.get());
            FcResult result = FcResultMatch;
            set.reset(fc().FcFontSort(config(), pattern.get(), FcFalse, nullptr, &result));
        }
        return set ? std::span(set->fonts, set->nfont) : std::span<FcPattern*>();
    }

    Owned<FcConfig> config_;
    std::map<std::pair<std::string, int>, Owned<FcFontSet>> sorted_;
};

} // namespace

std::unique_ptr<Catalogue> open_catalogue()
{
    return std::make_unique<Fontconfig>();
}

} // namespace lcdfb::font
