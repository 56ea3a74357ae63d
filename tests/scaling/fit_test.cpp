#include "scaling/fit.hpp"

#include "pixel/quantise.hpp"
#include "scaling/backing.hpp"

#include <gmock/gmock.h>

#include <cmath>
#include <functional>
#include <numeric>
#include <random>

namespace lcdfb::scaling {
namespace {

using pixel::Image;
using testing::ElementsAre;

Image one_row(const std::vector<std::uint8_t>& grays)
{
    Image image(static_cast<int>(grays.size()), 1);
    image.pixels = grays;
    return image;
}

double mean_gray(const Image& image)
{
    return std::accumulate(image.pixels.begin(), image.pixels.end(), 0.0) /
           (image.width * image.height);
}

pixel::Rect inked_area(const Image& image)
{
    pixel::Rect area;
    for (int y = 0; y < image.height; ++y) {
        for (int x = 0; x < image.width; ++x) {
            if (image.at(x, y) != pixel::white)
                area = pixel::bounding_box(area, {x, y, 1, 1});
        }
    }
    return area;
}

TEST(Fit, LeavesAPictureOnThePanelsLevelsAlone)
{
    std::mt19937 random(1);
    for (const int levels : {2, 16, 32}) {
        Image picture(40, 24);
        for (std::uint8_t& gray : picture.pixels)
            gray = pixel::gray_of_level(static_cast<int>(random() % levels), levels);
        for (const Fit how : {Fit::contain, Fit::cover, Fit::stretch, Fit::none}) {
            for (const Dither dither : {Dither::diffusion, Dither::ordered, Dither::none})
                EXPECT_EQ(fit(picture, {40, 24, levels, how, dither}), picture);
        }
    }
}

TEST(Fit, TakesLevelsThatWereRoundedDown)
{
    const int rounded_down = 5 * 255 / 31 - 1;
    EXPECT_EQ(fit(Image(64, 64, rounded_down), {64, 64, 32}), Image(64, 64, 41));
}

TEST(Fit, DitherKeepsTheMeanOnThePanelsLevels)
{
    for (const int levels : {2, 16}) {
        for (const std::uint8_t gray : one_row({25, 110, 230}).pixels) {
            const Image shown = fit(Image(300, 300, gray), {100, 100, levels});
            EXPECT_NEAR(mean_gray(shown), gray, 2);
            EXPECT_EQ(shown, fit(shown, {100, 100, levels, Fit::none, Dither::none}));
        }
    }
}

TEST(Fit, PlacesThePicture)
{
    const Image square(50, 50, pixel::black);
    EXPECT_EQ(inked_area(fit(square, {128, 64, 2, Fit::contain})), (pixel::Rect{32, 0, 64, 64}));
    EXPECT_EQ(inked_area(fit(square, {128, 64, 2, Fit::none})), (pixel::Rect{39, 7, 50, 50}));
    EXPECT_EQ(inked_area(fit(Image(32768, 1, pixel::black), {128, 64})),
              (pixel::Rect{0, 31, 128, 1}));

    const Image stripe = one_row({255, 0, 0, 255});
    EXPECT_EQ(fit(stripe, {8, 4, 2, Fit::cover}), Image(8, 4, pixel::black));
    EXPECT_EQ(inked_area(fit(stripe, {8, 4, 2, Fit::stretch})), (pixel::Rect{2, 0, 4, 4}));
    EXPECT_THAT(fit(stripe, {2, 1, 2, Fit::none}).pixels, ElementsAre(0, 0));
}

TEST(Fit, MarginsArePaper)
{
    const Image shown = fit(Image(50, 50), {.width = 128, .height = 64, .paper = pixel::black});
    EXPECT_EQ(shown.at(31, 0), pixel::black);
    EXPECT_EQ(shown.at(32, 0), pixel::white);
}

template <typename Paint>
Image painted(int width, int height, Paint paint)
{
    Image image(width, height);
    for (int y = 0; y < height; ++y) {
        for (int x = 0; x < width; ++x)
            image.at(x, y) = static_cast<std::uint8_t>(paint(x, y));
    }
    return image;
}

constexpr Target usual{.width = 128, .height = 64, .dithers_line_art = false};
constexpr Target dithered{.width = 128, .height = 64};
constexpr Target undithered{.width = 128, .height = 64, .dither = Dither::none};

/// Like a QR code: random squares within a border.
Image code(int module_size, int ground, int ink)
{
    std::mt19937 random(2);
    const Image modules = painted(37, 37, [&](int x, int y) {
        return std::min(x, y) >= 4 && std::max(x, y) < 33 && random() % 2 == 0 ? ink : ground;
    });
    Image art = resample(modules, modules.bounds(), 37 * module_size, 37 * module_size);
    art.at(0, 0) ^= 1; // Off the grid, so that the squares may fall between dots.
    return art;
}

TEST(LineArt, IsNotDitheredUnlessAskedFor)
{
    for (const int module_size : {2, 3, 10}) {
        const Image art = code(module_size, pixel::white, pixel::black);
        EXPECT_EQ(fit(art, usual), fit(art, undithered));
        EXPECT_NE(fit(art, dithered), fit(art, undithered));
    }
}

TEST(LineArt, ComesOutBlackAndWhiteInAnyTwoColours)
{
    const Target square{.width = 74, .height = 74, .dithers_line_art = false};
    const auto on_the_grid = [](Image art) {
        art.at(0, 0) ^= 1;
        return art;
    };
    EXPECT_EQ(fit(code(4, 250, 170), square), on_the_grid(code(2, pixel::white, pixel::black)));
    EXPECT_EQ(fit(code(4, 30, 110), square), on_the_grid(code(2, pixel::black, pixel::white)));
}

TEST(LineArt, KeepsLinesThatAreThinnerThanADot)
{
    const Image line = painted(1280, 640, [](int x, int) { return x == 505 ? 0 : 255; });
    EXPECT_EQ(inked_area(fit(line, usual)), (pixel::Rect{50, 0, 1, 64}));
    EXPECT_EQ(FilmFitter(usual).fit(line), fit(line, usual));
}

/// A stroke in the main ink, and beside it a shape in another.
Image two_inks(int ground, int ink, int other_ink, pixel::Rect shape)
{
    Image art(128, 64, static_cast<std::uint8_t>(ground));
    fill(art, {2, 2, 124, 8}, static_cast<std::uint8_t>(ink));
    fill(art, shape, static_cast<std::uint8_t>(other_ink));
    return art;
}

TEST(LineArt, KeepsStrokesInASecondInk)
{
    constexpr int red = 76;
    constexpr int orange = 173;
    constexpr pixel::Rect stroke{10, 30, 20, 2};
    const Image art = two_inks(0, 255, red, stroke);
    EXPECT_EQ(fit(art, usual), two_inks(0, 255, 255, stroke));
    EXPECT_EQ(FilmFitter(usual).fit(art), two_inks(0, 255, 255, stroke));
    EXPECT_EQ(fit(two_inks(255, 0, orange, stroke), usual), two_inks(255, 0, 0, stroke));
}

TEST(LineArt, DoesNotLightThePaleSegmentsOfAGauge)
{
    constexpr pixel::Rect segment{10, 30, 24, 6};
    EXPECT_NEAR(mean_gray(resample(fit(two_inks(0, 255, 32, segment), usual), segment, 1, 1)), 32,
                24);
}

TEST(LineArt, ShadesFaintAreasAndDropsRipples)
{
    constexpr pixel::Rect bar{10, 20, 40, 40};
    EXPECT_NEAR(mean_gray(resample(fit(two_inks(255, 0, 210, bar), usual), bar, 1, 1)), 210, 8);
    Image sun(128, 64);
    fill(sun, bar, 200);
    fill(sun, {80, 2, 40, 3}, pixel::black);
    EXPECT_NEAR(mean_gray(resample(fit(sun, usual), bar, 1, 1)), 200, 8);
    EXPECT_EQ(fit(two_inks(255, 0, 220, {10, 30, 2, 2}), usual), two_inks(255, 0, 0, {}));
}

TEST(LineArt, TakesWhatHasInkOnItForGround)
{
    Image window = two_inks(255, 0, 210, {10, 20, 40, 40});
    fill(window, {20, 30, 10, 2}, pixel::black);
    EXPECT_EQ(fit(window, usual), two_inks(255, 0, 0, {20, 30, 10, 2}));
}

TEST(LineArt, IsNothingWithShading)
{
    const auto shade = [](int x, int y) { return 128 + 100 * std::sin(x * 0.05 + y * 0.03); };
    const Image photograph = painted(400, 200, shade);
    const std::vector<Image> pictures{
        photograph,
        fit(photograph, {400, 200}), // A halftone.
        painted(400, 200, [&](int x, int y) { return x < 100 ? shade(x, y) : 255; }),
        painted(400, 200, [](int x, int) { return std::min(x / 50, 3) * 85; }),
        painted(1280, 640, [](int x, int y) { return x < 900 && y % 5 == 0 ? 0 : 255; }),
        Image(400, 200, 160),
        two_inks(140, 0, 255, {2, 30, 124, 2}), // Ink on both sides of the ground.
    };
    for (const Image& picture : pictures)
        EXPECT_EQ(fit(picture, usual), fit(picture, dithered)) << &picture - pictures.data();
}

/// A camera with noise of 3 grays either way, on a panel with 16 levels.
class Camera : public testing::Test {
protected:
    static constexpr Target panel{128, 128, 16, Fit::contain, Dither::ordered, false};

    template <typename Paint>
    Image film(Paint paint)
    {
        source = painted(128, 128, [&](int x, int y) {
            return std::clamp(paint(x, y) + static_cast<int>(random() % 7) - 3, 0, 255);
        });
        return fitter.fit(source);
    }

    static int scene(int x, int y) { return 60 + x / 2 + y; }

    std::mt19937 random{3};
    FilmFitter fitter{panel};
    Image source;
};

TEST_F(Camera, LeavesAStillSceneStill)
{
    Image before = film(scene);
    for (int frame = 0; frame < 30; ++frame) {
        const Image shown = film(scene);
        const int changed =
            std::inner_product(shown.pixels.begin(), shown.pixels.end(), before.pixels.begin(), 0,
                               std::plus(), std::not_equal_to());
        EXPECT_LT(changed, 128 * 128 / 100) << "frame " << frame;
        before = shown;
    }
    EXPECT_EQ(fitter.settle(), fit(source, panel));
}

TEST_F(Camera, LeavesNoTrailBehindMotion)
{
    const Image empty = fit(painted(128, 128, scene), panel);
    for (int left = 0; left < 96; left += 8) {
        const Image shown = film([&](int x, int y) {
            return scene(x, y) - (x >= left && x < left + 32 && y < 64 ? 14 : 0);
        });
        const auto error_at = [&](int x) {
            return mean_gray(resample(shown, {x, 0, 8, 64}, 8, 64)) -
                   mean_gray(resample(empty, {x, 0, 8, 64}, 8, 64));
        };
        EXPECT_NEAR(error_at(left + 24), -14, 1.5);
        EXPECT_NEAR(error_at(left >= 8 ? left - 8 : 120), 0, 1.5);
    }
}

TEST_F(Camera, FollowsASlowFade)
{
    for (int frame = 0; frame < 60; ++frame) {
        const Image shown = film([&](int x, int y) { return scene(x, y) - frame / 2; });
        EXPECT_NEAR(mean_gray(shown), mean_gray(source), 4);
    }
}

TEST_F(Camera, ShowsACleanSourceExactlyOnceItRests)
{
    fitter.fit(Image(128, 128, 5));
    const Image darker = painted(128, 128, [](int x, int) { return x == 0 ? 9 : 2; });
    for (int frame = 0; frame < 3; ++frame)
        fitter.fit(darker);
    EXPECT_EQ(fitter.fit(darker), fit(darker, panel));
}

TEST(Film, KeepsLineArtCrispUntilItShowsShading)
{
    const Image art = code(3, pixel::white, pixel::black);
    FilmFitter fitter(usual);
    fitter.fit(Image(300, 300, pixel::black));
    EXPECT_EQ(fitter.fit(art), fit(art, undithered));
    fitter.fit(Image(111, 111, 100));
    EXPECT_EQ(fitter.fit(art), fit(art, dithered));
}

Image enlarged(const Image& picture, int times)
{
    return resample(picture, picture.bounds(), picture.width * times, picture.height * times);
}

Image centred_on(Image ground, const Image& picture)
{
    paste(ground, ground.bounds(), picture, (ground.width - picture.width) / 2,
          (ground.height - picture.height) / 2);
    return ground;
}

Image framed(const Image& picture, int margin)
{
    return centred_on(Image(picture.width + 2 * margin, picture.height + 2 * margin), picture);
}

/// The finders and timing lines of a QR code, among random modules.
Image qr_code(int side)
{
    std::mt19937 random(3);
    return painted(side, side, [&](int x, int y) {
        for (const auto& [across, down] : {std::pair(3, 3), {side - 4, 3}, {3, side - 4}}) {
            if (const int ring = std::max(std::abs(x - across), std::abs(y - down)); ring <= 4)
                return ring == 2 || ring == 4 ? 255 : 0;
        }
        return x == 6 || y == 6 ? (x + y) % 2 * 255 : static_cast<int>(random() % 2) * 255;
    });
}

TEST(Modules, OfAQrCodeGetWholeDotsFromAPictureOfAnySize)
{
    const Image code = framed(qr_code(29), 4);
    for (const int size : {37, 111, 200, 259, 1000}) {
        const Image picture = resample(code, code.bounds(), size, size);
        EXPECT_EQ(fit(picture, {84, 48}), centred_on(Image(84, 48), code)) << size;
        EXPECT_EQ(fit(picture, {160, 160, 32}), centred_on(Image(160, 160), enlarged(code, 4)));
        EXPECT_EQ(FilmFitter({84, 48}).fit(picture), fit(picture, {84, 48}));
    }
}

TEST(Modules, OfAQrCodeGetAQuietZoneWhateverTheMarginWas)
{
    const Image code = qr_code(21);
    const Target oled{.width = 128, .height = 64, .paper = pixel::black};
    for (const int margin : {0, 7, 20, 301})
        EXPECT_EQ(fit(framed(enlarged(code, 5), margin), oled),
                  centred_on(Image(128, 64, pixel::black), enlarged(framed(code, 4), 2)))
            << margin;
}

Image sprite(unsigned seed)
{
    std::mt19937 random(seed);
    return painted(14, 14, [&](int, int) { return random() % 2 * 255; });
}

TEST(Modules, OfEnlargedArtGetWholeDots)
{
    const Image art = sprite(4);
    EXPECT_EQ(fit(enlarged(art, 7), {84, 48}), centred_on(Image(84, 48), enlarged(art, 3)));
    EXPECT_EQ(fit(enlarged(art, 3), usual), centred_on(Image(128, 64), enlarged(art, 4)));
    EXPECT_EQ(fit(framed(enlarged(art, 5), 4), usual),
              centred_on(Image(128, 64), enlarged(art, 4)));

    Image in_a_corner(400, 400);
    paste(in_a_corner, in_a_corner.bounds(), enlarged(art, 3), 350, 8);
    const Image shown = fit(in_a_corner, usual);
    EXPECT_EQ(resample(shown, inked_area(shown), 14, 14), art);
    EXPECT_EQ(inked_area(shown).width, 14);
}

TEST(Modules, AreLeftAloneByOtherFits)
{
    const Image art = enlarged(sprite(4), 3);
    EXPECT_EQ(fit(art, {128, 64, 2, Fit::none}), centred_on(Image(128, 64), art));
    EXPECT_EQ(inked_area(fit(art, {128, 64, 2, Fit::stretch})), (pixel::Rect{0, 0, 128, 64}));
    EXPECT_EQ(inked_area(fit(art, {.width = 32, .height = 32, .finds_enlarged_art = false})).width,
              32);
}

TEST(Modules, DoNotMakeAFilmJumpToAndFro)
{
    const Image art = enlarged(sprite(4), 3);
    Image off_the_grid = art;
    invert(off_the_grid, {1, 1, 1, 1});
    FilmFitter fitter(usual);
    EXPECT_EQ(inked_area(fitter.fit(art)).height, 56);
    EXPECT_EQ(inked_area(fitter.fit(enlarged(sprite(5), 3))).height, 56);
    EXPECT_EQ(inked_area(fitter.fit(off_the_grid)).height, 64);
    EXPECT_EQ(inked_area(fitter.fit(art)).height, 64);
}

TEST(Backing, DrawsAnIconOfThePapersColourInInk)
{
    const Image alpha = one_row({0, 51, 255, 255});
    const auto on = [&](std::uint8_t paper, const std::vector<std::uint8_t>& grays,
                        int levels = 2) {
        return Backing({.levels = levels, .paper = paper}).flatten(one_row(grays), alpha).pixels;
    };
    EXPECT_THAT(on(pixel::white, {0, 51, 255, 250}), ElementsAre(255, 204, 0, 0));
    EXPECT_THAT(on(pixel::black, {0, 0, 30, 30}), ElementsAre(0, 51, 255, 255));
    EXPECT_THAT(on(pixel::white, {0, 0, 30, 30}), ElementsAre(255, 204, 30, 30));
    EXPECT_THAT(on(pixel::white, {0, 255, 255, 0}), ElementsAre(255, 255, 255, 0));
    EXPECT_THAT(on(pixel::black, {0, 100, 100, 100}, 16), ElementsAre(0, 20, 100, 100));
}

TEST(Backing, KeepsTheColoursOfAFilmOnceTheyHaveMattered)
{
    const Image alpha = one_row({0, 255, 255});
    Backing backing({});
    EXPECT_THAT(backing.flatten(Image(3, 1), Image(3, 1, 0)).pixels, ElementsAre(255, 255, 255));
    EXPECT_THAT(backing.flatten(Image(3, 1), alpha).pixels, ElementsAre(255, 0, 0));
    EXPECT_THAT(backing.flatten(one_row({0, 0, 255}), alpha).pixels, ElementsAre(255, 0, 255));
    EXPECT_THAT(backing.flatten(Image(3, 1), alpha).pixels, ElementsAre(255, 255, 255));
}

TEST(Resample, WeighsEachPixelByItsArea)
{
    const Image row = one_row({0, 90, 240});
    EXPECT_THAT(resample(row, row.bounds(), 2, 1).pixels, ElementsAre(30, 190));
    EXPECT_THAT(resample(row, row.bounds(), 1, 2).pixels, ElementsAre(110, 110));
    EXPECT_THAT(resample(row, {1, 0, 2, 1}, 3, 1).pixels, ElementsAre(90, 165, 240));
}

} // namespace
} // namespace lcdfb::scaling
