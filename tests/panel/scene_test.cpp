#include "panel/scene.hpp"
#include "rig/rig.hpp"
#include "support/files.hpp"

#include <gtest/gtest.h>

#include <map>

namespace lcdfb::panel {
namespace {

using pixel::Format;
using pixel::Image;

Buffer buffer_of(const Image& image)
{
    return {Format::gray8, image.width, image.height, image.pixels};
}

Buffer buffer_of(const std::u32string& row, const Glyphs* glyphs = nullptr)
{
    return {Format::text,
            static_cast<int>(row.size()),
            1,
            {reinterpret_cast<const std::uint8_t*>(row.data()), 4 * row.size()},
            glyphs};
}

config::PanelConfig panel_for(const char* wiring, const char* keys = "")
{
    return test::panel_from(test::wiring_named(wiring).keys + keys);
}

void paste(const Image& picture, Placement at, Image& canvas)
{
    for (int y = 0; y < canvas.height; ++y) {
        for (int x = 0; x < canvas.width; ++x) {
            if (!intersection(picture.bounds(), {x - at.x, y - at.y, 1, 1}).empty())
                canvas.at(x, y) = picture.at(x - at.x, y - at.y);
        }
    }
}

} // namespace

TEST(Scene, EqualsPaintingEveryLayerAfresh)
{
    Scene scene(panel_for("st7565r_spi4"));
    std::map<Scene::LayerId, std::pair<Image, Placement>> layers;
    Image background;
    display::Frame frame;
    std::mt19937 random(1);
    const auto below = [&](int limit) { return static_cast<int>(random() % limit); };
    const auto gray = [&] { return static_cast<std::uint8_t>(random()); };

    for (int step = 0; step < 200; ++step) {
        const Scene::LayerId id = 1 + below(4);
        const Placement place{below(140) - 40, below(80) - 30, below(3) - 1};
        const int action = below(8);
        if (action == 0) {
            background = Image(1 + below(200), 1 + below(100), gray());
            scene.set_background(buffer_of(background), 0, 0);
        } else if (!layers.contains(id)) {
            layers[id] = {Image(1 + below(200), 1 + below(100), gray()), place};
            scene.commit(id, buffer_of(layers[id].first), {}, place);
        } else if (action == 1) {
            scene.remove(id);
            layers.erase(id);
        } else if (action == 2) {
            scene.move(id, layers[id].second = place);
        } else {
            auto& [image, where] = layers[id];
            const Image patch(1 + below(40), 1 + below(40), gray());
            paste(patch, place, image);
            scene.commit(id, buffer_of(image), {place.x, place.y, patch.width, patch.height},
                         where);
        }

        Image expected(128, 64);
        paste(background, {}, expected);
        for (int order = -1; order <= 1; ++order) {
            for (const auto& [each, layer] : layers) {
                if (layer.second.order == order)
                    paste(layer.first, layer.second, expected);
            }
        }
        scene.compose(frame);
        ASSERT_EQ(test::difference(frame.gray, expected), "") << "step " << step;
    }
}

TEST(Scene, ACommitIsASnapshot)
{
    Scene scene(panel_for("st7565r_spi4"));
    Image image(128, 64, pixel::black);
    scene.commit(1, buffer_of(image), image.bounds(), {});
    image.at(0, 0) = pixel::white;
    display::Frame frame;
    scene.compose(frame);
    EXPECT_EQ(frame.gray.at(0, 0), pixel::black);
}

TEST(Scene, DithersWhatTheKeySays)
{
    const std::vector<std::uint8_t> mid_gray(4 * 8 * 8, 100);
    const auto is_dithered = [&](const char* keys, Format format) {
        Scene scene(panel_for("st7565r_spi4", keys));
        scene.commit(1, {format, 8, 8, mid_gray}, {}, {});
        display::Frame frame;
        scene.compose(frame);
        return frame.gray.at(0, 0) != 100;
    };
    EXPECT_TRUE(is_dithered("", Format::xrgb8888));
    EXPECT_FALSE(is_dithered("", Format::gray8));
    EXPECT_TRUE(is_dithered("dither = 'all'", Format::gray8));
    EXPECT_FALSE(is_dithered("dither = 'none'", Format::xrgb8888));
}

TEST(Scene, StacksTextGlyphsAndDotsOnACharacterPanel)
{
    Scene scene(panel_for("ks0073_serial"));
    const Glyphs glyphs{{U'*', {1, 2, 3}}};
    scene.set_background(buffer_of(U"under"), 0, 1);
    scene.commit(1, buffer_of(std::u32string(U"cut*\0", 5), &glyphs), {}, {.x = -2, .y = 1});
    scene.commit(2, buffer_of(Image(2, 2, pixel::black)), {}, {.x = 21, .y = 14});
    display::Frame frame;
    scene.compose(frame);

    using text::Cell;
    const auto row = [&] { return std::vector(&frame.cells[20], &frame.cells[25]); };
    EXPECT_EQ(row(), (std::vector<Cell>{{U't'},
                                        {Cell::no_character, {1, 2, 3}},
                                        {U' '},
                                        {U'e'},
                                        {Cell::no_character, {0, 0, 0, 0, 0, 0, 0x0c, 0x0c}}}));
    scene.remove(1);
    scene.remove(2);
    scene.compose(frame);
    EXPECT_EQ(row(), (std::vector<Cell>{{U'u'}, {U'n'}, {U'd'}, {U'e'}, {U'r'}}));
}

} // namespace lcdfb::panel
