#include "codec/encode.hpp"
#include "codec/frames.hpp"

#include "base/error.hpp"
#include "support/files.hpp"
#include "support/process.hpp"

#include <gmock/gmock.h>

#include <filesystem>

namespace lcdfb::test {
namespace {

using testing::HasSubstr;

const TempDir& made_pictures()
{
    static const TempDir folder;
    static const Outcome made =
        run({"/usr/bin/python3", LCDFB_SOURCE_DIR "/tests/cli/make_pictures.py", folder.path()});
    EXPECT_EQ(made.status, 0) << made.err;
    return folder;
}

std::vector<std::string> pictures_in(std::string_view kind)
{
    std::vector<std::string> paths;
    for (const auto& entry : std::filesystem::directory_iterator(made_pictures() / kind)) {
        if (entry.path().extension() != ".expected")
            paths.push_back(entry.path());
    }
    EXPECT_FALSE(paths.empty());
    return paths;
}

std::vector<codec::Frame> decode_all(const std::string& path)
{
    codec::Input input(path);
    const auto frames = codec::open_picture(input, 256);
    std::vector<codec::Frame> all;
    while (std::optional<codec::Frame> frame = frames->next())
        all.push_back(std::move(*frame));
    return all;
}

int largest_error(const pixel::Image& actual, const pixel::Image& expected)
{
    if (actual.bounds() != expected.bounds())
        return 256;
    int largest = 0;
    for (std::size_t i = 0; i < actual.pixels.size(); ++i)
        largest = std::max(largest, std::abs(actual.pixels[i] - expected.pixels[i]));
    return largest;
}

TEST(Codec, AgreesWithPillowOnEveryKindOfPicture)
{
    for (const std::string& path : pictures_in("good")) {
        SCOPED_TRACE(path);
        const std::vector<pixel::Image> expected = parse_pgms(slurp(path + ".expected"));
        std::vector<codec::Frame> frames;
        EXPECT_NO_THROW(frames = decode_all(path));
        EXPECT_EQ(frames.size(), expected.size());
        // Colour and transparency round in their own ways.
        for (std::size_t i = 0; i < std::min(frames.size(), expected.size()); ++i)
            EXPECT_LE(largest_error(frames[i].picture, expected[i]), 2) << "frame " << i;
    }
}

TEST(Codec, KeepsGraysExact)
{
    for (const char* name : {"gray.png", "gray16.png", "rgb16.png", "interlaced.png", "gray.bmp",
                             "still.gif", "wide.pgm", "ascii.pgm"}) {
        const std::string path = made_pictures() / "good/" + name;
        EXPECT_EQ(decode_all(path).at(0).picture, parse_pgms(slurp(path + ".expected")).at(0))
            << name;
    }
}

TEST(Codec, ReadsTheDelaysOfAGif)
{
    for (const codec::Frame& frame : decode_all(made_pictures() / "good/disposal1.gif"))
        EXPECT_EQ(frame.delay, std::chrono::milliseconds(70));
}

TEST(Codec, DecodesALargePhotographSmallAndUpright)
{
    EXPECT_EQ(decode_all(made_pictures() / "large.jpg").at(0).picture.bounds(),
              (pixel::Rect{0, 0, 501, 751}));
}

TEST(Codec, RefusesWhatIsCutShortDamagedOrHuge)
{
    for (const std::string& path : pictures_in("bad")) {
        const bool huge = path.find("/huge.") != std::string::npos;
        EXPECT_THAT([&] { decode_all(path); },
                    testing::ThrowsMessage<Error>(
                        HasSubstr(huge ? path + " is 30000x30000, over the limit" : path)))
            << path;
    }
}

TEST(Codec, ReadsWhatItWrites)
{
    const pixel::Image picture = decode_all(made_pictures() / "good/gray.png").at(0).picture;
    const TempDir folder;
    EXPECT_EQ(decode_all(folder.write("a", codec::to_png(picture))).at(0).picture, picture);
    EXPECT_EQ(parse_pgms(codec::to_pgm(picture)).at(0), picture);
}

} // namespace
} // namespace lcdfb::test
