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

/// A view of memory that a client draws in. The client may change it while we read it.
struct Buffer {
    pixel::Format format = pixel::Format::gray8;
    int width = 0; ///< For Format::text, the size, position and damage count in cells.
    int height = 0;
    Bytes bytes;
    const Glyphs* glyphs = nullptr;
    std::optional<scaling::Dither> dither; ///< Overrides the panel's own setting.
};

pixel::Rect dots_of(pixel::Rect cells);

struct Placement {
    int x = 0;
    int y = 0;
    int order = 0;
    std::uint64_t since = 0; ///< Among layers of equal order the later is on top.

    bool operator==(const Placement&) const = default;
};

/// What happens to the rest of the bottom layer when a buffer covers only part of it. The rest is
/// either cleared to the paper colour or kept.
enum class Rest { paper, kept };

/// Holds what one panel is to show: its bottom layer, and a copy of each surface above that. The
/// event loop changes these layers, and the worker thread composes them into a frame.
class Scene {
public:
    using LayerId = std::uint64_t;

    explicit Scene(const config::PanelConfig& panel);

    /// Copies the `damage` area of the buffer into the layer. The first commit adds the layer, and
    /// copies the whole buffer.
    void commit(LayerId id, const Buffer& buffer, pixel::Rect damage, Placement placement);
    /// These two ignore a layer that was never committed.
    void move(LayerId id, Placement placement);
    void remove(LayerId id);
    /// From now on, a removed layer stays in the picture as long as its last commit is newer than
    /// the bottom layer. Call it when the daemon is stopping. If a program ends at the same time,
    /// the panel then keeps that program's last picture, or the picture that the program puts in
    /// the bottom layer as it ends.
    void keep_layers() { keeps_layers_ = true; }

    /// Puts the buffer into the bottom layer at (x, y).
    void set_background(const Buffer& buffer, int x, int y, Rest rest = Rest::paper);
    void set_background(const display::Frame& frame);
    /// Whether the buffer at (x, y) would replace the whole bottom layer.
    bool is_filled_by(const Buffer& buffer, int x, int y) const;
    /// Returns the bottom layer alone. On a character panel it may have pixels as well as cells.
    const display::Frame& background() const { return background_; }

    /// Whether the layers above `id` completely hide `dots`. An `id` that was never committed
    /// stands for the bottom layer.
    bool covers(pixel::Rect dots, LayerId id) const;

    /// Sets the dither for whatever is drawn from now on.
    void set_dither(config::Dither dither) { dither_ = dither; }

    /// Brings `frame` up to date. It must be empty, or be the frame from the previous call.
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
    std::vector<Layer> layers_; ///< Lowest first.
    bool keeps_layers_ = false;
    pixel::Rect damage_;
};

} // namespace lcdfb::panel
