#include "text/encoder.hpp"
#include "text/fallback.hpp"
#include "text/font.hpp"
#include "text/glyph_allocator.hpp"
#include "text/rom.hpp"
#include "text/unicode.hpp"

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

constexpr std::array all_charsets{Charset::ks0073, Charset::hd44780_a00, Charset::hd44780_a02,
                                  Charset::st7066_0b, Charset::ascii};

/// Eight characters that no ROM has.
const std::u32string crowd = U"бджицчшю";

/// The code of `character` while eight others hold the slots.
std::uint8_t crowded_out(char32_t character, Charset charset = Charset::ks0073)
{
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

TEST(Encoder, KnowsTheEuropeanRoms)
{
    EXPECT_THAT(
        codes_of(U"\\~▶→БПГ°ÄÉßñÿ", Charset::hd44780_a02),
        ElementsAre(0x5c, 0x7e, 0x10, 0x1a, 0x80, 0x87, 0x92, 0xb0, 0xc4, 0xc9, 0xdf, 0xf1, 0xff));
    EXPECT_THAT(
        codes_of(U"\\~±Çéÿñ°→Ωµω", Charset::st7066_0b),
        ElementsAre(0x5c, 0x7e, 0x10, 0x80, 0x82, 0x98, 0x9b, 0xb2, 0xc7, 0xde, 0xea, 0xf4));
}

TEST(Encoder, DrawsBarsRightOnEveryRom)
{
    for (const Charset charset : all_charsets) {
        for (const std::u32string_view bar : {U"▏▎▌▊█", U"▁▂▃▄▅▆▇█"}) {
            const std::vector<Cell> shown = decode(charset, encoded(cells_of(bar), {}, charset));
            for (std::size_t i = 0; i < bar.size(); ++i)
                EXPECT_THAT(shown[i], testing::AnyOf(Cell{bar[i]}, dots_of(bar[i])));
        }
    }
    EXPECT_EQ(crowded_out(U'█', Charset::hd44780_a02), '#');
}

TEST(Encoder, SendsARawCodeOfTheRomButNeverASlot)
{
    for (const Charset charset : all_charsets) {
        EXPECT_THAT(codes_of(U"\uF010\uF0DF\uF0FF", charset), ElementsAre(0x10, 223, 0xff));
        EXPECT_THAT(codes_of(U"\uF000\uF007\uF00F\uF100", charset), Each('?'));
    }
}

TEST(Encoder, AsciiIsRightOnEveryRom)
{
    for (char32_t character = U' '; character < 0x500; ++character) {
        const CharacterRam ram = encoded({{character}}, {}, Charset::ascii);
        for (const Charset rom : all_charsets)
            ASSERT_EQ(decode(rom, ram), decode(Charset::ascii, ram)) << unsigned{character};
    }
    EXPECT_EQ(crowded_out(U'[', Charset::ascii), '[');
}

TEST(Encoder, SendsOneMarkThatDiffersOnEveryRom)
{
    std::u32string signs;
    for (const Charset charset : all_charsets) {
        EXPECT_THAT(codes_of({&rom_mark, 1}, charset), ElementsAre(rom_mark_code));
        signs += rom_character(charset, rom_mark_code);
    }
    EXPECT_EQ(signs, U"řπ÷◀?");
}

TEST(Encoder, FindsKanaAndWideFormsInTheRom)
{
    EXPECT_THAT(
        codes_of(spell_in_cells(U"サクラ\u3000ＦＭ ガパん。"), Charset::hd44780_a00),
        ElementsAre(0xbb, 0xb8, 0xd7, ' ', 'F', 'M', ' ', 0xb6, 0xde, 0xca, 0xdf, 0xdd, 0xa1));
    EXPECT_EQ(codes_of(spell_in_cells(U"21℃ №5 ﬁ™ ⅓ ‘a’ “b” – ‹c› e\u0331\u200d\ufe0f①")),
              codes_of(U"21°C No5 fiTM 1/3 'a' \"b\" - <c> e1"));
}

TEST(Encoder, KeepsTheValueOfANumber)
{
    EXPECT_EQ(spell_in_cells(U"2⁴ 10⁻³ 2¹⁶ m² 1⅓ 2½ CO₂"),
              U"2^4 10^\u22123 2^16 m² 1 1\u20443 2½ CO₂");
    for (const char32_t sign : {U'±', U'‰'})
        EXPECT_EQ(crowded_out(sign, Charset::ascii), '?');
}

TEST(Encoder, ShowsEveryEuropeanAndVietnameseLetterOrItsBase)
{
    std::u32string letters = U"ȘșȚțƏəƠơƯưǤǥǦǧǨǩǮǯƷʒȞȟȬȭȮȯȲȳẞ";
    for (const auto& [first, last] :
         {std::pair{U'À', U'Ö'}, {U'Ø', U'ö'}, {U'ø', U'ſ'}, {U'Ḁ', U'ẙ'}, {U'Ạ', U'ỹ'}}) {
        for (char32_t letter = first; letter <= last; ++letter)
            letters += letter;
    }
    for (const Charset charset : all_charsets) {
        for (const char32_t letter : letters) {
            const std::uint8_t code = crowded_out(letter, charset);
            if (code < glyph_slots) {
                EXPECT_TRUE(is_ligature(letter)) << unsigned{letter};
                continue;
            }
            const char32_t shown = rom_character(charset, code);
            const char32_t base = Decomposition(letter).parts().front();
            if (shown != usual_form(letter) && base < 0x80) {
                EXPECT_EQ(shown, base) << unsigned{letter};
            }
            EXPECT_TRUE(is_letter(shown)) << unsigned{letter};
        }
    }
}

TEST(Encoder, GivesALigatureTheSlotOfALetterThatHasAStandIn)
{
    const CharacterRam held = encoded(cells_of(U"āēīōūąęį"));
    const CharacterRam next = encoded(cells_of(U"āēīōūąęįœ"), held);
    EXPECT_EQ(decode(Charset::ks0073, next).back(), dots_of(U'œ'));
    int unchanged = 0;
    for (std::size_t i = 0; i < held.codes.size(); ++i)
        unchanged += next.codes[i] == held.codes[i] ? 1 : 0;
    EXPECT_EQ(unchanged, glyph_slots - 1);
}

TEST(Encoder, EveryChainOfStandInsEnds)
{
    for (char32_t character = 0; character < 0x20000; ++character) {
        if (Decomposition(character).parts().front() == character && character > 0x3100)
            continue;
        std::optional<char32_t> plainer = character;
        for (int step = 0; plainer && step < 8; ++step)
            plainer = stand_in(*plainer);
        ASSERT_EQ(plainer, std::nullopt) << unsigned{character};
    }
    EXPECT_EQ(stand_in(U'≠'), std::nullopt);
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
    EXPECT_THAT(codes_of(U"⁴"), ElementsAre(0x84));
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
    for (const Charset charset : all_charsets) {
        const CharacterRam held = encoded(cells_of(crowd), {}, charset);
        for (char32_t first = 1; first < 0x2800; first += 128) {
            std::vector<Cell> cells = cells_of(crowd);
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

TEST(Encoder, NeverShowsALetterForDotsWithoutASlot)
{
    const CharacterRam held = encoded(cells_of(crowd));
    for (const std::uint8_t row : std::array<std::uint8_t, 4>{0b10000, 0b11000, 0b11100, 0b11110}) {
        std::vector<Cell> cells = cells_of(crowd);
        cells.push_back(dots({row, row, row, row, row, row, row, row}));
        EXPECT_EQ(encoded(cells, held).codes.back(), ' ') << int{row};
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
