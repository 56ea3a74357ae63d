#include "font/font.hpp"

#include "base/error.hpp"
#include "draw/layout.hpp"

#include <gmock/gmock.h>

#include <numeric>
#include <set>

namespace lcdfb::font {
namespace {

using draw::Keep;
using draw::Page;
using testing::HasSubstr;
using testing::ThrowsMessage;

const std::string dejavu_mono = "/usr/share/fonts/truetype/dejavu/DejaVuSansMono.ttf";

std::string x11_font(const std::string& name)
{
    return LCDFB_FONT_FOLDER "/" + name + ".pcf.gz";
}

pixel::Image set_type(Font& font, const std::vector<std::u32string>& lines, int width = 128)
{
    const Page page{width, 64, [&](std::u32string_view line) { return font.measure(line); }};
    return font.draw(lay_out(lines, page, Keep::last), page.width, page.height);
}

pixel::Image set_type(const FontSpec& spec, const std::vector<std::u32string>& lines)
{
    Font font(spec);
    return set_type(font, lines);
}

/// Overrides the direction, so that the characters stand as they are written here.
std::u32string from_the_left(std::u32string_view characters)
{
    return U'\u202d' + std::u32string(characters);
}

int width_in(Font& font, std::u32string_view text)
{
    const std::vector<int> advances = font.measure(text).advances;
    return std::accumulate(advances.begin(), advances.end(), 0);
}

/// The stretches of columns with ink that blank columns part.
int blots(const pixel::Image& picture)
{
    int count = 0;
    bool inked_before = false;
    for (int x = 0; x < picture.width; ++x) {
        bool inked = false;
        for (int y = 0; y < picture.height; ++y)
            inked |= picture.at(x, y) != pixel::white;
        count += inked && !inked_before ? 1 : 0;
        inked_before = inked;
    }
    return count;
}

TEST(Font, ByDefaultFits21By6AndKeepsEveryTwoDigitsApart)
{
    Font font({});
    EXPECT_EQ(128 / font.cell_width(), 21);
    EXPECT_EQ(64 / font.line_height(), 6);
    for (char32_t one = U'0'; one <= U'9'; ++one) {
        for (char32_t other = U'0'; other < one; ++other) {
            const pixel::Image a = font.draw_cell(one);
            const pixel::Image b = font.draw_cell(other);
            EXPECT_GE(std::inner_product(a.pixels.begin(), a.pixels.end(), b.pixels.begin(), 0,
                                         std::plus(), std::not_equal_to()),
                      6);
        }
    }
}

TEST(Font, ByDefaultGrowsInWholeDots)
{
    for (const auto& [size, height] :
         {std::pair{4, 6}, {8, 8}, {11, 10}, {16, 15}, {23, 20}, {24, 24}, {64, 60}, {400, 400}})
        EXPECT_EQ(Font({.size = size}).line_height(), height);

    const pixel::Image small = Font({.size = 20, .levels = 16}).draw_cell(U'Ж');
    const pixel::Image large = Font({.size = 60, .levels = 16}).draw_cell(U'Ж');
    ASSERT_EQ(large.width, 3 * small.width);
    for (int y = 0; y < large.height; ++y) {
        for (int x = 0; x < large.width; ++x)
            ASSERT_EQ(large.at(x, y), small.at(x / 3, y / 3));
    }
}

TEST(Font, ByDefaultHasSolidDotsInFullStopsAndColons)
{
    std::vector<FontSpec> specs{{x11_font("6x13")}, {x11_font("7x13B")}};
    for (const int size : sizes_of(std::nullopt, 40))
        specs.push_back({.size = size});
    for (const FontSpec& spec : specs) {
        Font font(spec);
        for (const char32_t sign : {U'.', U':'}) {
            const pixel::Image cell = font.draw_cell(sign);
            std::set<std::vector<std::uint8_t>> rows;
            for (int y = 0; y < cell.height; ++y)
                rows.emplace(cell.row(y), cell.row(y + 1));
            EXPECT_EQ(rows.size(), 2U) << "blank rows and one other kind, at size " << spec.size;
        }
    }
}

TEST(Font, OutlinesAreCrispAtOneBitAndSmoothInGray)
{
    const auto grays = [](int levels) {
        const pixel::Image image = set_type({dejavu_mono, 10, levels}, {U"Привет, wörld"});
        return std::set<int>(image.pixels.begin(), image.pixels.end());
    };
    EXPECT_THAT(grays(2), testing::ElementsAre(0, 255));
    const std::set<int> smooth = grays(16);
    EXPECT_GT(smooth.size(), 8U);
    for (const int gray : smooth)
        EXPECT_EQ(gray % 17, 0);
}

TEST(Font, ScrollsByMovingTheSamePixels)
{
    Font font({dejavu_mono, 10, 32});
    std::vector<std::u32string> lines{U"ÅÉ│gjy", U"█▄Ǻ_", U"ÅÉ│gjy", U"four", U"five"};
    const pixel::Image before = set_type(font, lines);
    lines.emplace_back(U"█Ǻ");
    const pixel::Image after = set_type(font, lines);
    const int line = font.line_height();
    EXPECT_TRUE(std::equal(after.row(0), after.row(4 * line), before.row(line)));
    EXPECT_NE(after, before);
}

TEST(Font, DrawsTheSameLettersFromABitmapFontInAnyCharset)
{
    Font unicode({x11_font("6x10")});
    for (const auto& [charset, letters] : {std::pair{"ISO8859-1", U"éß"},
                                           {"ISO8859-2", U"łőč"},
                                           {"ISO8859-5", U"Жя"},
                                           {"ISO8859-7", U"Ωά"},
                                           {"ISO8859-8", U"(שלום)"},
                                           {"ISO8859-15", U"€œ"},
                                           {"ISO8859-16", U"șț"},
                                           {"KOI8-R", U"Жя█"}}) {
        const std::vector<std::u32string> lines{U"Hello 123", letters};
        EXPECT_EQ(set_type({x11_font(std::string("6x10-") + charset)}, lines),
                  set_type(unicode, lines))
            << charset;
    }
    for (const auto& [file, letter] :
         {std::pair{"jiskan16", U'温'}, {"gb16st", U'温'}, {"hanglg16", U'한'}, {"8x16rk", U'ｱ'}}) {
        FaceSet faces({x11_font(file)});
        EXPECT_TRUE(faces.primary().has(letter)) << file;
        EXPECT_FALSE(faces.primary().has(U'ế')) << file;
    }
}

TEST(Font, TakesAMissingGlyphFromAnotherFontAndMakesRoomForIt)
{
    Font font({.tallest_row = 64});
    EXPECT_EQ(blots(set_type(font, {U"ế ⚡ لم"})), 3);
    EXPECT_EQ(font.missing(), std::nullopt);
    EXPECT_GT(font.measure(U"أبجد ﻍ").height, font.line_height());
    EXPECT_EQ(Font({}).measure(U"أبجد ﻍ").height, font.line_height());

    set_type(font, {U"a\U0010fffd\U0010fffc"});
    EXPECT_EQ(font.missing(), U'\U0010fffd');
}

TEST(Font, RunsRightToLeftTextTheRightWay)
{
    Font font({});
    EXPECT_EQ(set_type(font, {U"אבג (12 דה)"}), set_type(font, {from_the_left(U"(הד 12) גבא")}));
    EXPECT_EQ(set_type(font, {U"ab אב cd"}), set_type(font, {from_the_left(U"ab בא cd")}));
    // The second row keeps the direction of its line.
    EXPECT_EQ(set_type(font, {U"אבגדה ab!"}, 30),
              set_type(font, {from_the_left(U"הדגבא"), U"!ab"}, 30));
    EXPECT_NE(set_type(font, {U"אב"}), set_type(font, {from_the_left(U"אב")}));
}

TEST(Font, JoinsArabicWithOrWithoutRulesInTheFont)
{
    for (const FontSpec& spec : {FontSpec{"DejaVu Sans", 20}, FontSpec{.size = 20}}) {
        Font font(spec);
        EXPECT_EQ(blots(set_type(font, {U"محمد"})), 1);
        EXPECT_EQ(set_type(font, {U"محمد"}), set_type(font, {U"\ufee3\ufea4\ufee4\ufeaa"}));
        EXPECT_NE(set_type(font, {U"م\u200cحمد"}), set_type(font, {U"محمد"}));
        EXPECT_EQ(width_in(font, U"مُحَمَّد"), width_in(font, U"محمد"));
    }
}

TEST(Font, KeepsTheDotsOfArabicLettersAtOneBit)
{
    const auto ink = [](const std::u32string& word) {
        return std::ranges::count(set_type({.tallest_row = 64}, {word}).pixels, pixel::black);
    };
    // The middle letters have one dot, two and three.
    EXPECT_LT(ink(U"سنة"), ink(U"ستة"));
    EXPECT_LT(ink(U"ستة"), ink(U"سثة"));
}

TEST(Font, FindsAFontByName)
{
    const pixel::Image from_file = set_type({dejavu_mono, 14}, {U"Hello"});
    EXPECT_EQ(set_type({"dejavu sans mono", 14}, {U"Hello"}), from_file);
    EXPECT_EQ(set_type({"DejaVu Sans Mono:pixelsize=14"}, {U"Hello"}), from_file);
    const pixel::Image bold = set_type({"DejaVu Sans Mono:bold", 14}, {U"Hello"});
    EXPECT_NE(bold, from_file);
    EXPECT_EQ(set_type({"DejaVu Sans Mono Bold", 14}, {U"Hello"}), bold);
    EXPECT_NO_THROW(Font({"monospace"}));
    EXPECT_EQ(set_type({"fixed"}, {U"Hello"}), set_type(FontSpec{}, {U"Hello"}));
}

TEST(Font, RefusesWhatIsNoFont)
{
    for (const auto& [name, words] :
         {std::pair{LCDFB_SOURCE_DIR "/CMakeLists.txt", "CMakeLists.txt is not a font"},
          {"absent.ttf", "cannot open the font absent.ttf"},
          {"DejaVo Sans", "no installed font is named 'DejaVo Sans'"},
          {"DejaVu Sans-9000", "from 4 to 400"}}) {
        const FontSpec spec{name};
        EXPECT_THAT([&] { Font{spec}; }, ThrowsMessage<Error>(HasSubstr(words)));
    }
}

} // namespace
} // namespace lcdfb::font
