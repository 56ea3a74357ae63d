#include "codec/encode.hpp"
#include "codec/frames.hpp"

#include "base/error.hpp"
#include "base/file.hpp"
#include "base/poll.hpp"
#include "rig.hpp"

#include <unistd.h>

#include <array>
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
        if (entry.path().extension() != ".white" && entry.path().extension() != ".black")
            paths.push_back(entry.path());
    }
    EXPECT_FALSE(paths.empty());
    return paths;
}

std::vector<codec::DecodedFrame> decode_all(const std::string& path,
                                            codec::DecodeOptions request = {.all_frames = true})
{
    request.converter = LCDFB_PIXBUF;
    codec::Input input(path);
    const auto frames = codec::open_picture(input, request);
    std::vector<codec::DecodedFrame> all;
    while (std::optional<codec::DecodedFrame> frame = frames->next())
        all.push_back(std::move(*frame));
    return all;
}

pixel::Image over(int paper, const codec::Picture& picture)
{
    pixel::Image flat = picture.gray;
    for (std::size_t i = 0; i < picture.alpha.pixels.size(); ++i)
        flat.pixels[i] = static_cast<std::uint8_t>(paper + (flat.pixels[i] - paper) *
                                                               picture.alpha.pixels[i] / 255);
    return flat;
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

void expect_agreement_on(std::uint8_t paper, const std::string& ending)
{
    for (const std::string& path : pictures_in("good")) {
        SCOPED_TRACE(path);
        const std::vector<pixel::Image> expected = parse_pgms(slurp(path + ending));
        std::vector<codec::DecodedFrame> frames;
        EXPECT_NO_THROW(frames = decode_all(path));
        EXPECT_EQ(frames.size(), expected.size());
        // Colour and transparency round in their own ways.
        for (std::size_t i = 0; i < std::min(frames.size(), expected.size()); ++i)
            EXPECT_LE(largest_error(over(paper, frames[i].picture), expected[i]), 2)
                << "frame " << i;
    }
}

TEST(Codec, AgreesWithPillowOnEveryKindOfPicture)
{
    expect_agreement_on(pixel::white, ".white");
}

TEST(Codec, KeepsWhatIsTransparent)
{
    expect_agreement_on(pixel::black, ".black");
}

TEST(Codec, KeepsGraysExact)
{
    for (const char* name : {"gray.png", "gray16.png", "rgb16.png", "interlaced.png", "gray.bmp",
                             "still.gif", "wide.pgm", "ascii.pgm"}) {
        const std::string path = made_pictures() / "good/" + name;
        EXPECT_EQ(decode_all(path).at(0).picture.gray, parse_pgms(slurp(path + ".white")).at(0))
            << name;
    }
}

TEST(Codec, ReadsTheDelaysOfAnimations)
{
    for (const char* name :
         {"disposal1.gif", "disposal0_blend0.png", "moving.png", "moving.webp"}) {
        for (const codec::DecodedFrame& frame : decode_all(made_pictures() / "good/" + name))
            EXPECT_EQ(frame.delay, std::chrono::milliseconds(70)) << name;
    }
}

TEST(Codec, GivesAStillOfWhatHasSeveralFrames)
{
    EXPECT_EQ(decode_all(made_pictures() / "good/disposal0_blend0.png", {}).at(0).picture.gray,
              pixel::Image(8, 4, 0x33));
    EXPECT_EQ(decode_all(made_pictures() / "bad/pages.tiff", {}).at(0).picture.gray,
              decode_all(made_pictures() / "good/gray.png").at(0).picture.gray);
}

TEST(Codec, DecodesPhotographsSmallAndDrawingsLarge)
{
    const auto size_of = [](const char* name) {
        return decode_all(made_pictures() / name, {.detail = 256}).at(0).picture.gray.bounds();
    };
    EXPECT_EQ(size_of("large.jpg"), (pixel::Rect{0, 0, 501, 751}));
    EXPECT_EQ(size_of("phone.jpg"), (pixel::Rect{0, 0, 1020, 768}));
    EXPECT_EQ(size_of("good/bar.svg"), (pixel::Rect{0, 0, 512, 256}));
}

TEST(Codec, GivesEachPictureOfAStreamWithoutWaitingForTheNext)
{
    for (const char* name :
         {"gray.png", "progressive.jpg", "lossless.webp", "binary.pgm", "still.gif"}) {
        std::array<int, 2> ends{};
        ASSERT_EQ(::pipe(ends.data()), 0);
        const UniqueFd reading(ends[0]);
        const UniqueFd writing(ends[1]);
        write_all(writing.get(), name, slurp(made_pictures() / "good/" + name));

        codec::Input input(fmt::format("/dev/fd/{}", reading.get()), [](int fd) {
            if (!wait_for_input({fd}, SteadyClock::now()))
                throw Error("it would wait");
        });
        bool has_frame = false;
        EXPECT_NO_THROW(has_frame =
                            codec::open_picture(input, {.all_frames = true})->next().has_value())
            << name;
        EXPECT_TRUE(has_frame) << name;
    }
}

TEST(Codec, RefusesWhatWouldNotFitInMemoryBeforeDecodingIt)
{
    const auto expect_limit = [](const std::string& path, const char* limit) {
        EXPECT_THAT([&] { decode_all(path, {.detail = 256}); },
                    testing::ThrowsMessage<Error>(HasSubstr(limit)));
    };
    expect_limit(made_pictures() / "progressive420.jpg", "limit of 52 megapixels");
    expect_limit(made_pictures() / "progressive444.jpg", "limit of 26 megapixels");

    const TempDir folder;
    const std::string tiff = folder.write("a.tiff", slurp(made_pictures() / "good/deflated.tiff"));
    std::filesystem::resize_file(tiff, 1 << 30);
    expect_limit(tiff, "limit of 100 MiB");
    expect_limit(folder.write("a.webp", "RIFF\1\1\1\x40WEBP"), "limit of 100 MiB");
}

TEST(Codec, HoldsADrawingToTheLimitOfMemory)
{
    EXPECT_THAT([&] { decode_all(made_pictures() / "greedy.svgz"); },
                testing::ThrowsMessage<Error>(HasSubstr("limit of 300 MiB")));
}

TEST(Codec, RefusesAStillOfWhatIsDamagedFurtherOn)
{
    const TempDir folder;
    for (const char* name : {"disposal1.gif", "moving.png", "moving.webp"}) {
        const std::string whole = slurp(made_pictures() / "good/" + name);
        const std::string path = folder.write(name, whole.substr(0, whole.size() - 9));
        codec::Input input(path);
        EXPECT_THAT([&] { codec::open_picture(input, {})->next(); },
                    testing::ThrowsMessage<Error>(HasSubstr("ends in the middle")))
            << name;
    }
}

TEST(Codec, SaysThatAJpegHasAHole)
{
    const Daemon daemon(panel_config("st7565r"));
    expect_refusal(daemon.ctl({"show", made_pictures() / "hole.jpg"}), 1, "cannot decode");
    expect_refusal(daemon.ctl({"play", made_pictures() / "hole.jpg"}), 0, "may be damaged");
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

TEST(Codec, NamesThePackageOfAMissingDecoder)
{
    const Daemon daemon(panel_config("st7565r"));
    const auto show = [&](const char* name) {
        return daemon.ctl({"show", made_pictures() / "good/" + name}, {},
                          {"GDK_PIXBUF_MODULE_FILE=/dev/null"});
    };
    EXPECT_EQ(show("lossy.webp").status, 0);
    expect_refusal(show("bar.svg"), 1, "apt install librsvg2-common");
}

TEST(Show, DrawsAWhiteIconInInkAndSaysWhenAPictureIsBlank)
{
    const Daemon daemon(panel_config("st7565r"));
    const std::string icon = daemon.folder().write(
        "icon.pam",
        std::string("P7\nWIDTH 2\nHEIGHT 1\nDEPTH 2\nMAXVAL 255\nENDHDR\n\xff\xff") + '\0' + '\0');
    const std::string blank = daemon.folder().write("blank.pgm", "P5 1 1 255\n\xff");
    pixel::Image expected(128, 64);
    fill(expected, {0, 0, 64, 64}, pixel::black);
    for (const char* command : {"show", "play"}) {
        expect_refusal(daemon.ctl({command, blank}), 0, "all white");
        EXPECT_EQ(daemon.ctl({command, icon}).err, "");
        EXPECT_EQ(daemon.glass("st7565r"), expected);
    }
}

TEST(Show, SaysWhenAQrCodeHasMoreModulesThanThePanelHasDots)
{
    const Daemon daemon(panel_config("st7565r"));
    const std::string code = made_pictures() / "code.png";
    EXPECT_EQ(daemon.ctl({"show", code}).err, "");
    expect_refusal(daemon.ctl({"show", "--area", "0,0,40x20", code}), 0, "21x21 modules");
}

TEST(Show, SaysWhatItGuessesOfAnArrayUntilTheFileStatesIt)
{
    const Daemon daemon(panel_config("st7565r"));
    const auto show = [&](const std::string& text) { return daemon.ctl({"show", "-"}, text); };
    const std::string array = "const uint8_t a[] = {0xf0};\n";
    expect_refusal(show(array), 1, "add a line such as `// 48x24`");
    expect_refusal(show("// 8x1\n" + array), 0, "`// 8x1, order: gfx`");
    EXPECT_EQ(daemon.glass("st7565r").at(127, 32), pixel::black);
    EXPECT_EQ(show("// 8x1, order: gfx\n" + array).err, "");
    EXPECT_EQ(show("// 1x8, order: pages\n// 8x1\n" + array).err, "");
    EXPECT_EQ(daemon.glass("st7565r").at(64, 0), pixel::black);
    expect_refusal(show("// 8x1, order: gfx\n" + array + array), 0, "several bitmaps");

    expect_refusal(show(slurp(made_pictures() / "dithered.h")), 0, "taken for 32x32");
    for (const char* name : {"gfx.h", "u8g2.h", "image2cpp_pages.h", "plain.xbm"})
        EXPECT_EQ(show(slurp(made_pictures() / "good/" + name)).err, "") << name;
    expect_refusal(show(slurp(made_pictures() / "good/assistant.c")), 0, "taken for 128x64");
}

TEST(Codec, ReadsWhatItWrites)
{
    const pixel::Image picture = decode_all(made_pictures() / "good/gray.png").at(0).picture.gray;
    const TempDir folder;
    EXPECT_EQ(decode_all(folder.write("a", codec::to_png(picture))).at(0).picture.gray, picture);
    EXPECT_EQ(parse_pgms(codec::to_pgm(picture)).at(0), picture);
}

} // namespace
} // namespace lcdfb::test
