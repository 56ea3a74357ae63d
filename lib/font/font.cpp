#include "font/font.hpp"

#include "text/unicode.hpp"

#include <algorithm>

namespace lcdfb::font {
namespace {

/// Returns whether the character's script runs from right to left, or has letters that change with
/// their neighbours. The ranges are Hebrew to Myanmar, Tagalog to the Vedic signs, and later
/// additions to those scripts.
bool needs_shaping(char32_t character)
{
    return character >= 0x590 &&
           (character < 0x10a0 || (character >= 0x1700 && character < 0x1d00) ||
            (character >= 0xa800 && character < 0xac00) || text::is_right_to_left(character));
}

/// Cuts a run wherever `joins(place)` is false. The pieces are in order from the left.
template <typename Joins>
std::vector<Run> pieces_of(Run run, Joins joins)
{
    std::vector<Run> pieces;
    for (std::size_t place = run.start; place < run.end; ++place) {
        if (place > run.start && joins(place))
            ++pieces.back().end;
        else
            pieces.push_back({place, place + 1, run.right_to_left});
    }
    if (run.right_to_left)
        std::reverse(pieces.begin(), pieces.end());
    return pieces;
}

bool has_ink(const pixel::Image& picture, int y)
{
    return std::count(picture.row(y), picture.row(y + 1), pixel::white) < picture.width;
}

void stamp(const pixel::Image& ink, int left, int top, pixel::Rect clip, pixel::Image& page)
{
    const pixel::Rect area = pixel::intersection({left, top, ink.width, ink.height}, clip);
    for (int y = area.y; y < area.bottom(); ++y) {
        for (int x = area.x; x < area.right(); ++x)
            page.at(x, y) = std::min(page.at(x, y), ink.at(x - left, y - top));
    }
}

} // namespace

Font::Font(const FontSpec& spec, std::shared_ptr<Catalogue> catalogue)
    : spec_(spec), faces_(spec, std::move(catalogue))
{
}

int Font::cell_width() const
{
    Face& face = faces_.primary();
    return face.glyph(face.index_of(U'0')).advance;
}

Measures Font::measure(std::u32string_view text)
{
    return set(text, std::nullopt).measures;
}

pixel::Image Font::draw(const std::vector<Row>& rows, int width, int height)
{
    pixel::Image picture(width, height);
    for (const Row& row : rows) {
        const Line line = set(row.text, row.right_to_left);
        if (!missing_)
            missing_ = line.missing;
        const pixel::Rect band =
            pixel::intersection({0, row.y, width, row.height}, picture.bounds());
        const int baseline = row.y + (row.height + line.measures.height) / 2 - line.descent;
        for (const Placed& placed : line.glyphs) {
            const Glyph& glyph = placed.face->glyph(placed.index);
            stamp(glyph.picture, row.x + placed.x + glyph.left, baseline - placed.up - glyph.top,
                  band, picture);
        }
    }
    return picture;
}

pixel::Image Font::draw_cell(char32_t character)
{
    const int width = cell_width() * (text::is_wide(character) ? 2 : 1);
    return draw({{.height = line_height(), .text = {character}}}, width, line_height());
}

bool Font::has_all(std::u32string_view text)
{
    return std::ranges::all_of(text, [&](char32_t character) {
        return text::is_invisible(character) || faces_.face_for(character) != nullptr;
    });
}

void Font::Line::add(Face& face, const ShapedGlyph& glyph)
{
    glyphs.push_back({&face, glyph.index, width + glyph.right, glyph.up});
    measures.advances[glyph.character] += glyph.advance;
    width += glyph.advance;
}

Font::Line Font::set(std::u32string_view text, std::optional<bool> right_to_left)
{
    Runs runs{{Run{0, text.size()}}, false, std::u32string(text)};
    if (!text.empty() && (right_to_left == true || std::ranges::any_of(text, needs_shaping))) {
        if (!shaper_)
            shaper_ = open_shaper();
        runs = shaper_->split(text, right_to_left);
    }

    Line line{.measures = {std::vector<int>(text.size()), 0, runs.right_to_left}};
    const std::vector<Face*> faces = choose_faces(text, line);
    for (const Run& run : runs.from_the_left) {
        for (const Run& piece : pieces_of(run, [&](auto i) { return faces[i] == faces[i - 1]; })) {
            if (!set_by_rules(text, piece, *faces[piece.start], line))
                set_plainly(text, runs.forms, piece, *faces[piece.start], line);
        }
    }
    fit_height(line);
    return line;
}

std::vector<Face*> Font::choose_faces(std::u32string_view text, Line& line)
{
    std::vector<Face*> faces;
    Face* face = &faces_.primary();
    for (const char32_t character : text) {
        const bool stays_with_its_letter = text::takes_no_room(character) &&
                                           (text::is_invisible(character) || face->has(character));
        if (!stays_with_its_letter)
            face = faces_.face_for(character);
        if (face == nullptr) {
            face = &faces_.primary();
            line.missing = line.missing.value_or(character);
        }
        faces.push_back(face);
    }
    return faces;
}

/// Lays out a run with the font's shaping rules. Returns false if the script needs no rules, or the
/// font has none.
bool Font::set_by_rules(std::u32string_view text, Run run, Face& face, Line& line)
{
    if (std::ranges::none_of(text.substr(run.start, run.end - run.start), needs_shaping))
        return false;
    const std::optional<std::vector<ShapedGlyph>> glyphs = shaper_->shape(text, run, face);
    if (!glyphs)
        return false;
    for (const ShapedGlyph& glyph : *glyphs)
        line.add(face, glyph);
    return true;
}

/// Lays out a run with one glyph for each character. There is no kerning, so that digits stay in
/// their columns.
void Font::set_plainly(std::u32string_view text, std::u32string_view forms, Run run, Face& face,
                       Line& line)
{
    for (const Run& letter : pieces_of(run, [&](auto i) { return text::takes_no_room(text[i]); })) {
        for (std::size_t place = letter.start; place < letter.end; ++place) {
            const bool takes_room = !text::takes_no_room(forms[place]);
            if (!takes_room && text::is_invisible(forms[place]))
                continue;
            const unsigned index =
                face.index_of(face.has(forms[place]) ? forms[place] : text[place]);
            const int advance = face.glyph(index).advance;
            // A monospaced font's accents have an advance, and are meant to be struck over.
            line.add(face, takes_room ? ShapedGlyph{index, place, advance}
                                      : ShapedGlyph{index, place, 0, -advance});
        }
    }
}

/// Makes the line taller for glyphs from other fonts, up to `tallest_row`. It then moves those
/// glyphs up or down, so that as much of them as possible is inside the line.
void Font::fit_height(Line& line) const
{
    int top = 0;
    int bottom = 0;
    for (const Placed& placed : line.glyphs) {
        if (!faces_.is_stand_in(placed.face))
            continue;
        const Glyph& glyph = placed.face->glyph(placed.index);
        for (int y = 0; y < glyph.picture.height; ++y) {
            if (!has_ink(glyph.picture, y))
                continue;
            top = std::max(top, placed.up + glyph.top - y);
            bottom = std::max(bottom, y + 1 - placed.up - glyph.top);
        }
    }

    const int tallest = std::max(spec_.tallest_row, line_height());
    const int usual_descent = faces_.primary().descent();
    const int usual_ascent = line_height() - usual_descent;
    const int ascent =
        top == 0 ? usual_ascent : std::clamp(top, usual_ascent, tallest - usual_descent);
    line.descent =
        bottom == 0 ? usual_descent : std::clamp(bottom, usual_descent, tallest - ascent);
    line.measures.height = ascent + line.descent;

    const int spare_above = ascent - top;
    const int spare_below = line.descent - bottom;
    const int lift = spare_above < 0 ? -std::clamp(spare_below, 0, -spare_above)
                                     : std::clamp(-spare_below, 0, spare_above);
    for (Placed& placed : line.glyphs)
        placed.up += faces_.is_stand_in(placed.face) ? lift : 0;
}

} // namespace lcdfb::font
