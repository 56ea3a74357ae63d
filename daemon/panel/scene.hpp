#pragma once

#include "config/panel.hpp"
#include "display/frame.hpp"
#include "pixel/format.hpp"
#include "scaling/dither.hpp"
#include "text/cell.hpp"
#include "worker/setup.hpp"

#include <cstdint>
#include <map>
#include <mutex>
#include <optional>
#include <vector>

namespace lcdfb::panel {

using Glyphs = std::map<char32_t, text::Glyph>;

/// Memory that a client draws in. It may change while it is read.
struct Buffer {
    pixel::Format format = pixel::Format::gray8;
    int width = 0; ///< In cells for Format::text, as are its position and damage.
    int height = 0;
    Bytes bytes;
    const Glyphs* glyphs = nullptr;
    std::optional<scaling::Dither> dither; ///< In place of the panel's own setting.
};

pixel::Rect dots_of(pixel::Rect cells);

struct Placement {
    int x = 0;
    int y = 0;
    int order = 0;
    std::uint64_t since = 0; ///< Among layers of equal order the later is on top.

    bool operator==(const Placement&) const = default;
};

/// What becomes of the bottom layer around a buffer that is put into it.
enum class Rest { paper, kept };

/// Snapshots of the layers of one panel. The event loop changes them, and the worker composes.
class Scene {
public:
    using LayerId = std::uint64_t;

    explicit Scene(const config::PanelConfig& panel);

    /// Copies `damage`, clipped to the buffer; all of it the first time, which adds the layer.
    void commit(LayerId id, const Buffer& buffer, pixel::Rect damage, Placement placement);
    /// These two ignore a layer that was never committed.
    void move(LayerId id, Placement placement);
    void remove(LayerId id);
    /// From now on, a layer that is removed stays in the picture for as long as it is newer than
    /// the bottom layer. So a program that ends while the daemon stops is still seen, or its
    /// goodbye is.
    void keep_layers() { keeps_layers_ = true; }

    /// Puts the buffer into the bottom layer at (x, y).
    void set_background(const Buffer& buffer, int x, int y, Rest rest = Rest::paper);
    void set_background(const display::Frame& frame);
    /// Whether that would replace all of it.
    bool is_filled_by(const Buffer& buffer, int x, int y) const;
    /// The bottom layer alone. On a character panel it has its pixels, if any, besides the cells.
    const display::Frame& background() const { return background_; }

    /// Whether the layers above `id` leave nothing of `dots` to be seen. One that was never
    /// committed stands for the bottom layer.
    bool covers(pixel::Rect dots, LayerId id) const;

    /// For what is drawn from now on.
    void set_dither(config::Dither dither) { dither_ = dither; }

    /// Brings `frame` up to date. It must be empty, or the one of the last call.
    void compose(display::Frame& frame);

private:
    struct Layer {
        LayerId id = 0;
        Placement placement;
        pixel::Image gray;
        std::vector<text::Cell> cells;
        int columns = 0;
        bool is_newer_than_background = true;
        bool is_removed = false;

        pixel::Rect dots() const;
    };

    void take_snapshot(const Buffer& buffer, pixel::Rect area, Layer& layer) const;
    scaling::Dither dither_for(const Buffer& buffer) const;
    void draw_background(pixel::Rect area, display::Frame& frame) const;
    void draw(const Layer& layer, pixel::Rect area, display::Frame& frame) const;
    static void draw_dots(const Layer& layer, pixel::Rect area, pixel::Image& gray);
    void place(Layer& layer, Placement placement);
    pixel::Rect bounds() const { return {0, 0, geometry_.width, geometry_.height}; }
    void add_damage(pixel::Rect area);
    void restack();

    display::Geometry geometry_;
    config::Dither dither_;
    mutable std::mutex mutex_;
    display::Frame background_;
    std::vector<Layer> layers_; ///< From the bottom.
    bool keeps_layers_ = false;
    pixel::Rect damage_;
};

} // namespace lcdfb::panel
