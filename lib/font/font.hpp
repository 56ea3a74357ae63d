#pragma once

#include "font/face_set.hpp"
#include "font/row.hpp"
#include "font/shaper.hpp"

namespace lcdfb::font {

/// Measures and draws text in any script, black on white.
class Font {
public:
    explicit Font(const FontSpec& spec, std::shared_ptr<Catalogue> catalogue = open_catalogue());

    /// Returns the height of a row that needs no glyphs from another font.
    int line_height() const { return faces_.primary().line_height(); }
    int cell_width() const;
    const FontSpec& spec() const { return spec_; }
    /// These two return the size() and the grid() of the chosen font's Face.
    int size() const { return faces_.primary().size(); }
    std::optional<int> grid() const { return faces_.primary().grid(); }

    Measures measure(std::u32string_view text);
    /// Glyphs are clipped to their row, so a row has the same pixels at any position.
    pixel::Image draw(const std::vector<Row>& rows, int width, int height);
    /// Draws one character, clipped to line_height() and cell_width(). A wide character gets twice
    /// that width.
    pixel::Image draw_cell(char32_t character);

    /// Returns whether every visible character of the text is in some installed font.
    bool has_all(std::u32string_view text);
    /// The first character that was drawn as a box, since no installed font has it.
    std::optional<char32_t> missing() const { return missing_; }

private:
    struct Placed {
        Face* face;
        unsigned index;
        int x;
        int up;
    };

    struct Line {
        std::vector<Placed> glyphs;
        Measures measures;
        int width = 0;
        int descent = 0;
        std::optional<char32_t> missing;

        void add(Face& face, const ShapedGlyph& glyph);
    };

    Line set(std::u32string_view text, std::optional<bool> right_to_left);
    std::vector<Face*> choose_faces(std::u32string_view text, Line& line);
    bool set_by_rules(std::u32string_view text, Run run, Face& face, Line& line);
    static void set_plainly(std::u32string_view text, std::u32string_view forms, Run run,
                            Face& face, Line& line);
    void fit_height(Line& line) const;

    FontSpec spec_;
    FaceSet faces_;
    std::unique_ptr<Shaper> shaper_;
    std::optional<char32_t> missing_;
};

} // namespace lcdfb::font
