#include "font/shaper.hpp"

#include "font/shared_library.hpp"

#include <fribidi.h>
#include <hb-ft.h>
#include <hb-ot.h>
#include <hb.h>

#include <map>
#include <new>
#include <numeric>

namespace lcdfb::font {
namespace {

/// Holds the HarfBuzz functions that we use. Constructing it loads the library.
struct HarfBuzzCalls {
    SharedLibrary library{"libharfbuzz.so.0", "libharfbuzz0b"};
    LCDFB_IMPORT(hb_buffer_add_utf32);
    LCDFB_IMPORT(hb_buffer_create);
    LCDFB_IMPORT(hb_buffer_destroy);
    LCDFB_IMPORT(hb_buffer_get_glyph_infos);
    LCDFB_IMPORT(hb_buffer_get_glyph_positions);
    LCDFB_IMPORT(hb_buffer_get_script);
    LCDFB_IMPORT(hb_buffer_guess_segment_properties);
    LCDFB_IMPORT(hb_buffer_set_direction);
    LCDFB_IMPORT(hb_buffer_set_flags);
    LCDFB_IMPORT(hb_font_destroy);
    LCDFB_IMPORT(hb_font_get_face);
    LCDFB_IMPORT(hb_ft_font_create);
    LCDFB_IMPORT(hb_ft_font_set_load_flags);
    LCDFB_IMPORT(hb_ot_layout_table_find_script);
    LCDFB_IMPORT(hb_shape);
    LCDFB_IMPORT(hb_tag_from_string);
    LCDFB_IMPORT(hb_unicode_funcs_get_default);
    LCDFB_IMPORT(hb_unicode_script);
};

const HarfBuzzCalls& hb()
{
    static const HarfBuzzCalls loaded;
    return loaded;
}

/// Holds the FriBidi functions that we use. Constructing it loads the library.
struct FriBidiCalls {
    SharedLibrary library{"libfribidi.so.0", "libfribidi0"};
    LCDFB_IMPORT(fribidi_get_bidi_types);
    LCDFB_IMPORT(fribidi_get_bracket_types);
    LCDFB_IMPORT(fribidi_get_joining_types);
    LCDFB_IMPORT(fribidi_get_par_embedding_levels_ex);
    LCDFB_IMPORT(fribidi_join_arabic);
    LCDFB_IMPORT(fribidi_reorder_line);
    LCDFB_IMPORT(fribidi_shape);
};

const FriBidiCalls& bidi()
{
    static const FriBidiCalls loaded;
    return loaded;
}

/// Returns the script of each character. Spaces, signs and marks take the script before them.
std::vector<hb_script_t> scripts_of(std::u32string_view line)
{
    std::vector<hb_script_t> scripts;
    hb_script_t current = HB_SCRIPT_COMMON;
    for (const char32_t character : line) {
        const hb_script_t own =
            hb().hb_unicode_script(hb().hb_unicode_funcs_get_default(), character);
        if (own != HB_SCRIPT_COMMON && own != HB_SCRIPT_INHERITED)
            current = own;
        scripts.push_back(current);
    }
    return scripts;
}

std::vector<Run> runs_of(std::u32string_view line, const std::vector<FriBidiLevel>& levels,
                         const std::vector<FriBidiStrIndex>& from_the_left)
{
    const std::vector<hb_script_t> scripts = scripts_of(line);
    std::vector<Run> runs;
    for (const std::size_t place : from_the_left) {
        Run* const last = runs.empty() ? nullptr : &runs.back();
        if (last != nullptr && (place == last->end || place + 1 == last->start) &&
            levels[place] == levels[last->start] && scripts[place] == scripts[last->start]) {
            last->start = std::min(last->start, place);
            last->end = std::max(last->end, place + 1);
        } else {
            runs.push_back({place, place + 1, FRIBIDI_LEVEL_IS_RTL(levels[place]) != 0});
        }
    }
    return runs;
}

/// HarfBuzz also joins Arabic letters in a font that has no such rules, but version 6.0 then picks
/// the wrong glyphs.
bool has_arabic_rules(hb_font_t* font)
{
    return hb().hb_ot_layout_table_find_script(hb().hb_font_get_face(font), HB_OT_TAG_GSUB,
                                               hb().hb_tag_from_string("arab", -1), nullptr) != 0;
}

/// A shaper that orders characters with FriBidi, and chooses their glyphs with HarfBuzz.
class HarfBuzzShaper : public Shaper {
public:
    Runs split(std::u32string_view line, std::optional<bool> right_to_left) const override
    {
        std::vector<FriBidiChar> characters(line.begin(), line.end());
        const auto length = static_cast<FriBidiStrIndex>(line.size());
        std::vector<FriBidiCharType> types(line.size());
        std::vector<FriBidiBracketType> brackets(line.size());
        std::vector<FriBidiLevel> levels(line.size());
        std::vector<FriBidiStrIndex> from_the_left(line.size());
        std::iota(from_the_left.begin(), from_the_left.end(), 0);

        FriBidiParType direction = FRIBIDI_PAR_ON;
        if (right_to_left)
            direction = *right_to_left ? FRIBIDI_PAR_RTL : FRIBIDI_PAR_LTR;
        bidi().fribidi_get_bidi_types(characters.data(), length, types.data());
        bidi().fribidi_get_bracket_types(characters.data(), length, types.data(), brackets.data());
        if (bidi().fribidi_get_par_embedding_levels_ex(types.data(), brackets.data(), length,
                                                       &direction, levels.data()) == 0)
            throw std::bad_alloc();

        std::vector<FriBidiArabicProp> joins(line.size());
        bidi().fribidi_get_joining_types(characters.data(), length, joins.data());
        bidi().fribidi_join_arabic(types.data(), length, levels.data(), joins.data());
        bidi().fribidi_shape(FRIBIDI_FLAG_SHAPE_MIRRORING | FRIBIDI_FLAGS_ARABIC, levels.data(),
                             length, joins.data(), characters.data());

        if (bidi().fribidi_reorder_line(0, types.data(), length, 0, direction, levels.data(),
                                        nullptr, from_the_left.data()) == 0)
            throw std::bad_alloc();
        return {runs_of(line, levels, from_the_left),
                FRIBIDI_IS_RTL(direction) != 0,
                {characters.begin(), characters.end()}};
    }

    std::optional<std::vector<ShapedGlyph>> shape(std::u32string_view line, Run run,
                                                  const Face& face) override
    {
        if (!face.is_scalable() || face.handle() == nullptr)
            return std::nullopt;

        const std::unique_ptr<hb_buffer_t, void (*)(hb_buffer_t*)> owner(hb().hb_buffer_create(),
                                                                         hb().hb_buffer_destroy);
        hb_buffer_t* const buffer = owner.get();
        hb().hb_buffer_add_utf32(buffer, reinterpret_cast<const std::uint32_t*>(line.data()),
                                 static_cast<int>(line.size()), static_cast<unsigned>(run.start),
                                 static_cast<int>(run.end - run.start));
        hb().hb_buffer_set_direction(buffer,
                                     run.right_to_left ? HB_DIRECTION_RTL : HB_DIRECTION_LTR);
        hb().hb_buffer_set_flags(buffer, HB_BUFFER_FLAG_REMOVE_DEFAULT_IGNORABLES);
        hb().hb_buffer_guess_segment_properties(buffer);
        hb_font_t* const font = font_of(face);
        if (hb().hb_buffer_get_script(buffer) == HB_SCRIPT_ARABIC && !has_arabic_rules(font))
            return std::nullopt;
        hb().hb_shape(font, buffer, nullptr, 0);

        unsigned count = 0;
        const hb_glyph_info_t* glyphs = hb().hb_buffer_get_glyph_infos(buffer, &count);
        const hb_glyph_position_t* places = hb().hb_buffer_get_glyph_positions(buffer, nullptr);
        std::vector<ShapedGlyph> shaped;
        shaped.reserve(count);
        for (unsigned i = 0; i < count; ++i)
            shaped.push_back({glyphs[i].codepoint, glyphs[i].cluster,
                              whole_dots(places[i].x_advance), whole_dots(places[i].x_offset),
                              whole_dots(places[i].y_offset)});
        return shaped;
    }

private:
    struct DestroyFont {
        void operator()(hb_font_t* font) const { hb().hb_font_destroy(font); }
    };

    hb_font_t* font_of(const Face& face)
    {
        std::unique_ptr<hb_font_t, DestroyFont>& font = fonts_[&face];
        if (!font) {
            font.reset(hb().hb_ft_font_create(face.handle(), nullptr));
            hb().hb_ft_font_set_load_flags(font.get(), face.load_flags());
        }
        return font.get();
    }

    std::map<const Face*, std::unique_ptr<hb_font_t, DestroyFont>> fonts_;
};

} // namespace

std::unique_ptr<Shaper> open_shaper()
{
    return std::make_unique<HarfBuzzShaper>();
}

} // namespace lcdfb::font
