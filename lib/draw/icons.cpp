#include "draw/icons.hpp"

#include "base/error.hpp"
#include "base/names.hpp"
#include "draw/icon_shapes.hpp"
#include "pixel/quantise.hpp"

#include <array>

namespace lcdfb::draw {
namespace {

struct NamedIcon {
    std::string_view name;
    std::u32string_view characters;
    shape::Shape shape;
};

constexpr auto named_icons = std::to_array<NamedIcon>({
    {"block_filled", U"█", shape::block},
    {"heart_open", icon::heart_open, shape::heart_open},
    {"heart_filled", icon::heart_filled, shape::heart_filled},
    {"arrow_up", icon::arrow_up, shape::upward<shape::arrow>},
    {"arrow_down", icon::arrow_down, shape::downward<shape::arrow>},
    {"arrow_left", U"←", shape::leftward<shape::arrow>},
    {"arrow_right", U"→", shape::arrow},
    {"checkbox_off", icon::checkbox_off, shape::box_off},
    {"checkbox_on", icon::checkbox_on, shape::box_on},
    {"checkbox_gray", icon::checkbox_gray, shape::box_gray},
    {"selector_at_left", U"▶", shape::selector},
    {"selector_at_right", U"◀", shape::leftward<shape::selector>},
    {"ellipsis", U"…", shape::ellipsis},
    {"stop", U"■ ", shape::stop},
    {"pause", U"▮▮", shape::pause},
    {"play", U"▶ ", shape::play},
    {"playr", U"◀ ", shape::leftward<shape::play>},
    {"ff", U"▶▶", shape::forward},
    {"fr", U"◀◀", shape::leftward<shape::forward>},
    {"next", U"▶▮", shape::next},
    {"prev", U"▮◀", shape::leftward<shape::next>},
    {"rec", U"● ", shape::record},
});

/// On fewer dots the icons cannot be told apart.
constexpr int smallest_icon = 7;

const NamedIcon* find_named(std::string_view name)
{
    const auto found = std::ranges::find(named_icons, lower_case(name), &NamedIcon::name);
    return found == named_icons.end() ? nullptr : &*found;
}

/// Black on white, with edges as smooth as the levels allow.
pixel::Image rasterise(shape::Shape is_ink, int side, int levels)
{
    constexpr int fineness = 5;
    const auto place = [&](int dot, int part) {
        return (2.0 * (dot * fineness + part) + 1 - side * fineness) / (side * fineness);
    };

    pixel::Image image(side, side);
    for (int y = 0; y < side; ++y) {
        for (int x = 0; x < side; ++x) {
            int clear = 0;
            for (int i = 0; i < fineness * fineness; ++i)
                clear += is_ink(place(x, i % fineness), place(y, i / fineness)) ? 0 : 1;
            const auto gray =
                static_cast<std::uint8_t>(pixel::white * clear / (fineness * fineness));
            image.at(x, y) = pixel::gray_of_level(pixel::nearest_level(gray, levels), levels);
        }
    }
    return image;
}

} // namespace

std::vector<std::string> icon_names()
{
    std::vector<std::string> names(named_icons.size());
    std::ranges::transform(named_icons, names.begin(), &NamedIcon::name);
    return names;
}

std::optional<std::u32string_view> find_icon(std::string_view name)
{
    const NamedIcon* const found = find_named(name);
    return found == nullptr ? std::nullopt : std::optional(found->characters);
}

Tile icon_named(const Room& room, std::string_view name)
{
    const NamedIcon* const found = find_named(name);
    if (found == nullptr)
        throw Error("there is no icon '{}'; {}", name, suggest(name, icon_names()));
    const std::u32string_view cells = found->characters.substr(0, found->characters.find(U' '));
    const int width = room.has_cells ? static_cast<int>(cells.size()) : smallest_icon;
    const int height = room.has_cells ? 1 : smallest_icon;
    if (width > room.width || height > room.height)
        throw Error("the icon '{}' needs {}x{} {}; give it a larger area", name, width, height,
                    room.has_cells ? "cells" : "dots");

    Tile tile(room);
    if (room.has_cells) {
        tile.cells.replace((room.height - 1) / 2 * room.width + (room.width - width) / 2, width,
                           cells);
        return tile;
    }
    const int side = std::min(room.width, room.height);
    pixel::Image image = rasterise(found->shape, side, room.levels);
    if (room.paper == pixel::black)
        invert(image, image.bounds());
    paste(tile.dots, tile.dots.bounds(), image, (room.width - side) / 2, (room.height - side) / 2);
    return tile;
}

} // namespace lcdfb::draw
