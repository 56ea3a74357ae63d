#include "font/psf.hpp"

#include "base/error.hpp"
#include "font/font.hpp"
#include "font_files.hpp"
#include "support/files.hpp"

#include <gmock/gmock.h>

namespace lcdfb::font {
namespace {

using namespace std::string_literals;

/// Glyphs of 8x2 dots. The first row of each spells the low byte of its place, and the second the
/// high byte.
std::string psf1(char mode)
{
    std::string file = "\x36\x04"s + mode + '\2';
    for (int place = 0; place < (mode % 2 == 1 ? 512 : 256); ++place)
        file += {static_cast<char>(place), static_cast<char>(place >> 8)};
    return file;
}

/// Two glyphs of 10x2 dots. The second is also the sequence of e and an accent.
std::string psf2()
{
    std::string file = "\x72\xb5\x4a\x86";
    for (const int field : {0, 32, 1, 2, 4, 2, 10})
        file += static_cast<char>(field) + "\0\0\0"s;
    return file + "\x80\x40\xff\xc0\x0c\0\0\x80"s + "AЖ\xff" + "😀\xfe" + "e\u0301\xff";
}

std::string psf_art(const std::string& file, char32_t character, int size = own_size)
{
    const std::unique_ptr<Face> face =
        open_psf({reinterpret_cast<const std::uint8_t*>(file.data()), file.size()},
                 {.path = "f.psf", .size = size});
    return face->has(character) ? art_of(face->glyph(face->index_of(character)).picture) : "none";
}

TEST(Psf, FollowsTheUnicodeTableOfEitherVersion)
{
    EXPECT_EQ(psf_art(psf2(), U'A'), "#........#|##########");
    EXPECT_EQ(psf_art(psf2(), U'Ж'), "#........#|##########");
    EXPECT_EQ(psf_art(psf2(), U'😀'), "....##....|........#.");
    EXPECT_EQ(psf_art(psf2(), U'e'), "none");

    const std::string file = psf1(3) + std::string(std::size_t{2} * 511, '\xff') +
                             "\x16\x04\xfe\xff" + "e\0\1\3\xff\xff"s;
    EXPECT_EQ(psf_art(file, U'Ж'), "########|.......#");
    EXPECT_EQ(psf_art(file, U'e'), "none");
}

TEST(Psf, WithoutATableHasAsciiAndOnlyARecognisedCodePage)
{
    std::string file = psf1(0);
    EXPECT_EQ(psf_art(file, U'A'), ".#.....#|........");
    EXPECT_EQ(psf_art(file, U'°'), "none");
    file.replace(4 + 2 * 0xdb, 2, "\xff\xff");
    EXPECT_EQ(psf_art(file, U'°'), "#####...|........");
}

TEST(Psf, GrowsInWholeDots)
{
    EXPECT_EQ(psf_art(psf1(0), U'A', 5),
              "..##..........##|..##..........##|................|................");
}

TEST(Psf, IsKnownByItsContentsAlsoWhenGzipped)
{
    const std::string packed =
        "\x1f\x8b\x08\x00\x00\x00\x00\x00\x02\x03\x33\x63\x61\x60\x6a\xac\x1b\x85\x23\x19"
        "\x02\x00\x68\x82\x46\x01\x04\x02\x00\x00"s;
    const test::TempDir folder;
    EXPECT_EQ(art_of(Font({folder.write("font", packed), smallest_size}).draw_cell(U'A')),
              "##............##|##............##|..############..|..############..");
    const FontSpec cut{folder.write("cut.psf.gz", packed.substr(0, packed.size() - 9))};
    EXPECT_THAT([&] { Font{cut}; }, testing::ThrowsMessage<Error>(testing::HasSubstr("damaged")));
}

TEST(Psf, SaysHowAFileIsDamaged)
{
    const auto with = [](std::size_t place, const std::string& bytes) {
        return psf2().replace(place, bytes.size(), bytes);
    };
    for (const auto& [bytes, words] : {std::pair{psf2().substr(0, 20), "within its header"},
                                       {psf1(0).substr(0, 500), "within its glyphs"},
                                       {psf1(2), "within its Unicode table"},
                                       {with(16, "\xff\xff\xff\xff"), "within its glyphs"},
                                       {with(20, "\3"), "3 bytes cannot hold a glyph of 10x2"},
                                       {with(24, "\0"s), "cannot be 10x0 dots"},
                                       {with(40, "\x80"), "not UTF-8"}}) {
        const std::string& file = bytes;
        EXPECT_THAT([&] { psf_art(file, U'A'); },
                    testing::ThrowsMessage<Error>(testing::AllOf(
                        testing::HasSubstr("f.psf is damaged"), testing::HasSubstr(words))));
    }
}

} // namespace
} // namespace lcdfb::font
