#pragma once

#include "common/area.hpp"
#include "common/connect.hpp"

#include "text/loss_watch.hpp"

#include <string>
#include <vector>

namespace lcdfb::commands {

/// Where a drawing goes.
enum class Layer {
    background, ///< Replaces the bottom layer, and so outlives the command.
    ordinary,   ///< Lies among other programs' surfaces, until it is removed or the command ends.
    overlay,    ///< The same, but above all of those surfaces.
};

/// A panel, or an area of it, that a command draws pictures or text on. The canvas remembers the
/// last drawing, and shows it again after the daemon restarts.
class Canvas {
public:
    static Flag order_flag();

    Canvas(proxy::Panel& panel, Layer layer, const Area& area = {});
    /// Takes its place from `--area` and `--order`. With `--wake`, the panel is lit while the layer
    /// shows.
    Canvas(proxy::Panel& panel, Layer layer, const Arguments& arguments);

    const proxy::PanelInfo& whole_panel() const { return whole_; }
    /// The panel's description at the start, with the area's size. Drawing fails once a reload has
    /// changed the panel's size.
    const proxy::PanelInfo& info() const { return info_; }
    /// Takes effect with the next drawing.
    void set_area(const Area& area);
    /// Takes effect with the next drawing. Empty means the panel's configured dither.
    void set_dither(std::optional<scaling::Dither> dither) { dither_ = dither; }
    /// From the next drawing on, the panel is on and lit until remove(), as with `--wake`.
    void hold_lit() { is_to_wake_ = true; }
    /// The last drawing.
    Bytes pixels() const { return pixels_; }

    /// The picture has the size of info(). None of these waits for the glass.
    void draw(const pixel::Image& picture);
    void draw(const std::vector<std::u32string>& rows);
    void draw(const std::vector<text::Cell>& cells);
    void draw(pixel::Format format, Bytes pixels);
    void draw_test_card();
    /// Also warns, once, if a character shows as '?'. It may wait for the panel to find that out.
    void draw(const draw::Tile& tile);
    /// Places a character panel's own cursor in the area, or hides it. The cursor belongs to the
    /// panel, so it stays after the command unless it is hidden.
    void set_cursor(std::optional<proxy::Cursor> cursor);
    /// Warns if a character panel may have too few slots to show the tile exactly. Call it before
    /// drawing the tile.
    void warn_if_short_of_slots(const draw::Tile& tile) const;

    /// Sleeps until the deadline, or until one of `inputs` is readable, and returns the first that
    /// is. Meanwhile it restores the drawing after a restart or a reload.
    std::optional<int> idle(std::optional<Deadline> deadline, std::vector<int> inputs = {});
    /// Returns once the last drawing is on the glass. If the daemon is away, it waits up to 10
    /// seconds for the daemon to return.
    void wait();
    /// Like wait(), but returns false at once if the daemon is away. If the panel has failed, it
    /// warns and returns false.
    bool try_wait();
    /// Whether other surfaces cover all of the ink in the last drawing.
    bool hidden();
    /// Copies the last drawing into the bottom layer, and waits for the glass.
    void keep();
    /// Removes the layer, and waits for the glass.
    void remove();

private:
    void deliver();
    void deliver_glyphs();
    void deliver_cursor();
    void deliver_and_wait();
    void destroy_surface();
    void light_up();
    std::vector<std::string> read_glass();
    Area surface_area() const;
    pixel::Rect inked_part() const;

    proxy::Panel& panel_;
    const proxy::PanelInfo whole_;
    Area area_;
    proxy::PanelInfo info_;
    proxy::Reconnector& reconnector_;
    Layer layer_;
    int order_;
    std::optional<scaling::Dither> dither_;
    pixel::Format format_ = pixel::Format::gray8;
    std::vector<std::uint8_t> pixels_;
    /// The glyphs of the private-use characters that stand for cells of dots.
    std::vector<text::Glyph> glyphs_;
    std::vector<text::Glyph> delivered_glyphs_;
    std::optional<proxy::Cursor> cursor_;
    std::optional<proxy::Cursor> delivered_cursor_;
    unsigned returns_at_cursor_ = 0;
    text::LossWatch losses_;
    bool undelivered_ = false;
    bool is_to_wake_ = false;
    bool has_woken_ = false;
    bool warned_of_absence_ = false;
    bool warned_of_failure_ = false;
    proxy::Surface* surface_ = nullptr;
};

/// The steps that simple drawing commands such as show, bar and clear share. It connects to the
/// panel, makes a Canvas as `--area` and `--for` say, and waits at the end.
class Drawing {
public:
    static Flag for_flag();
    static Flag wake_flag();

    explicit Drawing(const Arguments& arguments);

    const proxy::PanelInfo& panel() const { return canvas_.info(); }
    Canvas& canvas() { return canvas_; }
    /// Waits for the glass. With `--for`, it then waits that long and removes the drawing.
    void finish();

private:
    std::optional<Duration> hold_;
    ChosenPanel chosen_;
    Canvas canvas_;
};

} // namespace lcdfb::commands
