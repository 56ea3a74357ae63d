#include "panel/scene.hpp"

#include "pixel/quantise.hpp"

#include <cstring>
#include <tuple>
#include <utility>

namespace lcdfb::panel {
namespace {

using pixel::Rect;
using text::cell_height;
using text::cell_width;

/// The cells that `dots` touches. It must not start left of or above the panel.
Rect cells_of(Rect dots)
{
    const int x = dots.x / cell_width;
    const int y = dots.y / cell_height;
    return {x, y, (dots.right() + cell_width - 1) / cell_width - x,
            (dots.bottom() + cell_height - 1) / cell_height - y};
}

text::Cell read_cell(const Buffer& buffer, int index)
{
    char32_t character = 0;
    std::memcpy(&character, &buffer.bytes[index * sizeof character], sizeof character);
    if (buffer.glyphs != nullptr) {
        if (const auto glyph = buffer.glyphs->find(character); glyph != buffer.glyphs->end())
            return {text::Cell::no_character, glyph->second};
    }
    return character == 0 ? text::Cell{} : text::Cell{character};
}

/// Draws the part of `picture` that falls on a cell. A character cannot be partly covered, so the
/// cell's character is removed altogether.
void stamp(const pixel::Image& picture, Rect where, int column, int row, text::Cell& cell)
{
    const Rect own = dots_of({column, row, 1, 1});
    const Rect covered = intersection(own, where);
    cell.character = text::Cell::no_character;
    for (int y = covered.y; y < covered.bottom(); ++y) {
        for (int x = covered.x; x < covered.right(); ++x) {
            const unsigned bit = 1U << (own.right() - 1 - x);
            const bool dark = pixel::nearest_level(picture.at(x - where.x, y - where.y), 2) == 1;
            std::uint8_t& dots = cell.dots[y - own.y];
            dots = static_cast<std::uint8_t>(dark ? dots | bit : dots & ~bit);
        }
    }
}

} // namespace

Rect dots_of(Rect cells)
{
    return {cells.x * cell_width, cells.y * cell_height, cells.width * cell_width,
            cells.height * cell_height};
}

Rect Scene::Layer::dots() const
{
    if (cells.empty())
        return {placement.x, placement.y, gray.width, gray.height};
    return dots_of({placement.x, placement.y, columns, static_cast<int>(cells.size()) / columns});
}

Scene::Scene(const config::PanelConfig& panel)
    : geometry_(worker::geometry_of(panel)), dither_(panel.dither),
      background_(blank_frame(geometry_))
{
}

void Scene::commit(LayerId id, const Buffer& buffer, Rect damage, Placement placement)
{
    const std::lock_guard lock(mutex_);
    const Rect whole{0, 0, buffer.width, buffer.height};
    const auto layer = std::ranges::find(layers_, id, &Layer::id);
    if (layer == layers_.end()) {
        Layer& added = layers_.emplace_back(Layer{id, placement});
        take_snapshot(buffer, whole, added);
        add_damage(added.dots());
        restack();
        return;
    }

    layer->is_newer_than_background = true;
    layer->is_removed = false;
    Rect area = intersection(damage, whole);
    take_snapshot(buffer, area, *layer);
    area.x += layer->placement.x;
    area.y += layer->placement.y;
    add_damage(layer->cells.empty() ? area : dots_of(area));
    place(*layer, placement);
}

void Scene::move(LayerId id, Placement placement)
{
    const std::lock_guard lock(mutex_);
    if (const auto layer = std::ranges::find(layers_, id, &Layer::id); layer != layers_.end())
        place(*layer, placement);
}

void Scene::remove(LayerId id)
{
    const std::lock_guard lock(mutex_);
    const auto layer = std::ranges::find(layers_, id, &Layer::id);
    if (layer == layers_.end())
        return;
    if (keeps_layers_ && layer->is_newer_than_background) {
        layer->is_removed = true;
        return;
    }
    add_damage(layer->dots());
    layers_.erase(layer);
}

void Scene::set_background(const Buffer& buffer, int x, int y, Rest rest)
{
    Layer layer{.placement = {x, y}};
    take_snapshot(buffer, {0, 0, buffer.width, buffer.height}, layer);

    const std::lock_guard lock(mutex_);
    std::erase_if(layers_, [](const Layer& above) { return above.is_removed; });
    for (Layer& above : layers_)
        above.is_newer_than_background = false;
    if (rest == Rest::paper)
        background_ = blank_frame(geometry_);
    draw(layer, bounds(), background_);
    if (!background_.cells.empty()) {
        fill(background_.gray, layer.dots(), geometry_.paper);
        draw_dots(layer, bounds(), background_.gray);
    }
    add_damage(bounds());
}

void Scene::set_background(const display::Frame& frame)
{
    const std::lock_guard lock(mutex_);
    background_ = frame;
    add_damage(bounds());
}

bool Scene::is_filled_by(const Buffer& buffer, int x, int y) const
{
    const Rect area{x, y, buffer.width, buffer.height};
    return intersection(buffer.format == pixel::Format::text ? dots_of(area) : area, bounds()) ==
           bounds();
}

bool Scene::covers(Rect dots, LayerId id) const
{
    const std::lock_guard lock(mutex_);
    const Rect visible = intersection(dots, bounds());
    pixel::Image seen(geometry_.width, geometry_.height, 0);
    fill(seen, visible, 1);
    for (auto layer = layers_.rbegin(); layer != layers_.rend() && layer->id != id; ++layer)
        fill(seen, layer->dots(), 0);
    return !visible.empty() && std::ranges::count(seen.pixels, 1) == 0;
}

void Scene::compose(display::Frame& frame)
{
    const std::lock_guard lock(mutex_);
    if (frame.gray.pixels.empty()) {
        frame = blank_frame(geometry_);
        damage_ = bounds();
    }
    const Rect damage = std::exchange(damage_, {});
    const Rect area = frame.cells.empty() ? damage : dots_of(cells_of(damage));
    const auto hides_the_rest = [&](const Layer& layer) {
        return intersection(layer.dots(), area) == area;
    };

    auto lowest = std::find_if(layers_.rbegin(), layers_.rend(), hides_the_rest).base();
    if (lowest != layers_.begin())
        --lowest;
    else
        draw_background(area, frame);
    std::for_each(lowest, layers_.end(), [&](const Layer& layer) { draw(layer, area, frame); });
}

void Scene::take_snapshot(const Buffer& buffer, Rect area, Layer& layer) const
{
    if (buffer.format == pixel::Format::text) {
        layer.gray = {};
        layer.columns = buffer.width;
        layer.cells.resize(static_cast<std::size_t>(buffer.width) * buffer.height);
        for (int y = area.y; y < area.bottom(); ++y) {
            for (int x = area.x; x < area.right(); ++x)
                layer.cells[y * buffer.width + x] = read_cell(buffer, y * buffer.width + x);
        }
        return;
    }

    layer.cells.clear();
    if (layer.gray.width != buffer.width || layer.gray.height != buffer.height)
        layer.gray = pixel::Image(buffer.width, buffer.height);
    to_gray(buffer.format, buffer.bytes, area, layer.gray);
    // Undithered grays stay as they are for the framebuffer file. The worker rounds them.
    if (const scaling::Dither dither = dither_for(buffer); dither != scaling::Dither::none)
        move_to_levels(layer.gray, area, geometry_.levels, dither);
}

scaling::Dither Scene::dither_for(const Buffer& buffer) const
{
    const bool configured = dither_ == config::Dither::all ||
                            (dither_ == config::Dither::colour && is_colour(buffer.format));
    return buffer.dither.value_or(configured ? scaling::Dither::ordered : scaling::Dither::none);
}

void Scene::draw_background(Rect area, display::Frame& frame) const
{
    if (frame.cells.empty()) {
        paste(frame.gray, area, background_.gray, 0, 0);
        return;
    }
    const Rect cells = cells_of(area);
    for (int row = cells.y; row < cells.bottom(); ++row) {
        const int first = row * geometry_.columns + cells.x;
        std::copy_n(background_.cells.begin() + first, cells.width, frame.cells.begin() + first);
    }
}

void Scene::draw(const Layer& layer, Rect area, display::Frame& frame) const
{
    if (frame.cells.empty()) {
        draw_dots(layer, area, frame.gray);
        return;
    }
    const Rect cells = cells_of(intersection(layer.dots(), area));
    for (int row = cells.y; row < cells.bottom(); ++row) {
        for (int column = cells.x; column < cells.right(); ++column) {
            text::Cell& cell = frame.cells[row * geometry_.columns + column];
            if (layer.cells.empty())
                stamp(layer.gray, layer.dots(), column, row, cell);
            else
                cell = layer.cells[(row - layer.placement.y) * layer.columns + column -
                                   layer.placement.x];
        }
    }
}

void Scene::draw_dots(const Layer& layer, Rect area, pixel::Image& gray)
{
    paste(gray, area, layer.gray, layer.placement.x, layer.placement.y);
}

void Scene::place(Layer& layer, Placement placement)
{
    if (placement == layer.placement)
        return;
    add_damage(layer.dots());
    layer.placement = placement;
    add_damage(layer.dots());
    restack();
}

void Scene::add_damage(Rect area)
{
    damage_ = bounding_box(damage_, intersection(area, bounds()));
}

void Scene::restack()
{
    std::ranges::sort(layers_, {}, [](const Layer& layer) {
        return std::tuple(layer.placement.order, layer.placement.since, layer.id);
    });
}

} // namespace lcdfb::panel
