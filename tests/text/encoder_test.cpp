#include "text/encoder.hpp"
#include "text/font.hpp"
#include "text/slots.hpp"

#include <gmock/gmock.h>

#include <random>

namespace lcdfb::text {
namespace {

using testing::Each;
using testing::ElementsAre;
using testing::Ge;
using testing::Lt;

std::vector<Cell> cells_of(std::u32string_view text)
{
    std::vector<Cell> cells;
    for (const char32_t character : text)
        cells.push_back({character});
    return cells;
}

Cell dots(const Glyph& glyph)
{
    return {Cell::no_character, glyph};
}

Cell dots_of(char32_t character)
{
    return dots(built_in_glyph(character).value_or(Glyph{}));
}

Cell random_dots(std::mt19937& random)
{
    Glyph glyph;
    for (std::uint8_t& row : glyph)
        row = random() % 32;
    return dots(glyph);
}

CharacterRam encoded(const std::vector<Cell>& cells, const CharacterRam& held = {},
                     Charset charset = Charset::ks0073)
{
    CharacterRam wanted{std::vector<std::uint8_t>(cells.size())};
    encode(charset, cells, held, wanted);
    return wanted;
}

std::vector<std::uint8_t> codes_of(std::u32string_view text, Charset charset = Charset::ks0073)
{
    return encoded(cells_of(text), {}, charset).codes;
}

/// The code of `character` while eight others hold the slots.
std::uint8_t crowded_out(char32_t character, Charset charset = Charset::ks0073)
{
    const std::u32string crowd = U"БДЖИЦЧШЮ";
    const CharacterRam held = encoded(cells_of(crowd), {}, charset);
    return encoded(cells_of(crowd + character), held, charset).codes.back();
}

TEST(Encoder, MovesAsciiToWhereTheKs0073HasIt)
{
    EXPECT_THAT(codes_of(U"Az$@[\\]^_{|}~"), ElementsAre(0x41, 0x7a, 0xa2, 0xa0, 0xfa, 0xfb, 0xfc,
                                                         0x1d, 0xc4, 0xfd, 0xfe, 0xff, 0xce));
    EXPECT_THAT(codes_of(U"¤¡ÄÜ§¿äà°µß→←"), ElementsAre(0x24, 0x40, 0x5b, 0x5e, 0x5f, 0x60, 0x7b,
                                                        0x7f, 0x80, 0x8f, 0xbe, 0xdf, 0xe1));
}

TEST(Encoder, KnowsTheHd44780Rom)
{
    EXPECT_THAT(codes_of(U" $@¥→°äµΩ█ｱ", Charset::hd44780_a00),
                ElementsAre(0x20, 0x24, 0x40, 0x5c, 0x7e, 0xdf, 0xe1, 0xe4, 0xf4, 0xff, 0xb1));
    EXPECT_THAT(codes_of(U"\\~", Charset::hd44780_a00), Each(Lt(glyph_slots)));
}

TEST(Encoder, DrawsWhatTheRomLacks)
{
    EXPECT_THAT(
        decode(Charset::ks0073, encoded(cells_of(U"`Жë▃Ж"))),
        ElementsAre(dots_of(U'`'), dots_of(U'Ж'), dots_of(U'ë'), dots_of(U'▃'), dots_of(U'Ж')));
}

TEST(Encoder, SpendsNoSlotOnLookAlikes)
{
    EXPECT_EQ(codes_of(U"АВЕКМНОРСТХаеорсухі"), codes_of(U"ABEKMHOPCTXaeopcyxi"));
}

TEST(Encoder, UsesAnUnconfirmedCodeOnlyWithoutASlot)
{
    EXPECT_THAT(codes_of(U"Ω█"), Each(Lt(glyph_slots)));
    EXPECT_EQ(crowded_out(U'Ω'), 0xb5);
    EXPECT_THAT(codes_of(U"⏫"), ElementsAre(0x12));
}

TEST(Encoder, FallsBackToTheNearestRomCharacterThenAQuestionMark)
{
    EXPECT_EQ(crowded_out(U'ë'), 'e');
    EXPECT_EQ(crowded_out(U'`'), '\'');
    EXPECT_EQ(crowded_out(U'Й'), 'N');
    EXPECT_EQ(crowded_out(U'¾'), '?');
}

TEST(Encoder, NeverShowsAnotherGlyphForACharacterWithoutASlot)
{
    for (const Charset charset : {Charset::ks0073, Charset::hd44780_a00}) {
        const CharacterRam held = encoded(cells_of(U"БДЖИЦЧШЮ"), {}, charset);
        for (char32_t first = 1; first < 0x2800; first += 128) {
            std::vector<Cell> cells = cells_of(U"БДЖИЦЧШЮ");
            for (char32_t character = first; character < first + 128; ++character)
                cells.push_back({character});
            const auto shown = decode(charset, encoded(cells, held, charset));
            for (std::size_t i = 0; i < cells.size(); ++i) {
                if (shown[i].character == Cell::no_character) {
                    EXPECT_EQ(shown[i].dots, built_in_glyph(cells[i].character));
                }
            }
        }
    }
}

TEST(Encoder, KeepsControlsAndUnknownsOutOfTheSlots)
{
    EXPECT_THAT(codes_of(U"\x01\x07\n\x1b\x7f\x9b"), Each(' '));
    EXPECT_THAT(codes_of(U"語\ufffd\xd800\xffffffff"), Each('?'));
}

TEST(Encoder, SharesASlotBetweenACharacterAndEqualDots)
{
    const auto codes = encoded({{U'▄'}, dots({0, 0, 0, 0, 0xff, 0xff, 0xff, 0xff})}).codes;
    EXPECT_LT(codes[0], glyph_slots);
    EXPECT_EQ(codes[0], codes[1]);
}

TEST(Encoder, KeepsNeededGlyphsInPlaceAndTakesUnshownSlotsFirst)
{
    const CharacterRam held = encoded(cells_of(U"БДЖИ"));
    const CharacterRam next = encoded(cells_of(U"ЮЯИЦЧ"), held);
    EXPECT_EQ(next.codes[2], held.codes[3]);
    for (const std::uint8_t slot : held.codes)
        EXPECT_EQ(next.glyphs[slot], held.glyphs[slot]);
}

TEST(Encoder, LeavesACharacterOnTheGlassItsSlot)
{
    const CharacterRam held = encoded(cells_of(U"БДЖИЦЧШЮ"));
    const CharacterRam next = encoded(cells_of(U"ЯЯЯЯЯЯЯЯБДЖИЦЧШЮ"), held);
    EXPECT_EQ(next.glyphs, held.glyphs);
    EXPECT_THAT(std::vector(next.codes.begin(), next.codes.begin() + 8), Each(Ge(0x10)));
}

TEST(Encoder, ShowsEightDistinctCellsExactlyWhateverCameBefore)
{
    std::mt19937 random(1);
    std::vector<Cell> shapes(8);
    CharacterRam ram;
    for (int frame = 0; frame < 100; ++frame) {
        for (Cell& shape : shapes)
            shape = frame == 0 || random() % 2 == 0 ? random_dots(random) : shape;
        std::vector<Cell> cells(80);
        for (Cell& cell : cells)
            cell = random() % 3 == 0 ? Cell{} : shapes[random() % shapes.size()];
        ram = encoded(cells, ram);
        ASSERT_EQ(decode(Charset::ks0073, ram), cells) << "frame " << frame;
    }
}

TEST(Encoder, FindsTheEightShapesUnderNoise)
{
    std::mt19937 random(2);
    std::vector<Cell> cells;
    for (int shape = 0; shape < glyph_slots; ++shape) {
        const Cell clean = random_dots(random);
        for (int row = 0; row < 3; ++row)
            cells.emplace_back(clean).dots[row] ^= 1;
        cells.push_back(clean);
    }
    const auto shown = decode(Charset::ks0073, encoded(cells));
    int error = 0;
    for (std::size_t i = 0; i < cells.size(); ++i)
        error += distance(cells[i].dots, shown[i].dots);
    EXPECT_EQ(error, 3 * glyph_slots);
}

TEST(Encoder, EncodesAStillFrameTheSameAgain)
{
    std::mt19937 random(3);
    std::vector<Cell> cells(80);
    CharacterRam ram;
    for (int frame = 0; frame < 60; ++frame) {
        for (int change = 0; change < 10; ++change)
            cells[random() % cells.size()] = random() % 8 == 0
                                                 ? Cell{static_cast<char32_t>(U'А' + random() % 64)}
                                                 : random_dots(random);
        const CharacterRam held = ram;
        ram = encoded(cells, held);
        const CharacterRam again = encoded(cells, ram);
        ASSERT_EQ(again.codes, ram.codes);
        ASSERT_EQ(again.glyphs, ram.glyphs);
        for (int slot = 0; slot < glyph_slots; ++slot) {
            if (ram.glyphs[slot] != held.glyphs[slot]) {
                ASSERT_THAT(ram.glyphs, Each(testing::Ne(held.glyphs[slot]))) << "a glyph moved";
            }
        }
    }
}

} // namespace
} // namespace lcdfb::text
