#pragma once

#include "client/client.hpp"
#include "draw/grid/painter.hpp"
#include "server/server.hpp"
#include "text/loss_watch.hpp"

namespace lcdfb::lcdproc {

/// Shows the server's frames on a panel, through a surface. It sends a frame only if the frame has
/// changed. A panel that changes its size needs a new PanelView.
class PanelView {
public:
    explicit PanelView(proxy::Panel& panel);
    PanelView(const PanelView&) = delete;
    PanelView& operator=(const PanelView&) = delete;
    ~PanelView();

    proxy::Panel& panel() const { return panel_; }
    Grid grid() const { return painter_->grid(); }
    bool fits_panel() const { return panel_.info() == made_for_; }

    /// Makes show() send the whole next frame. Call it if the last frame may not have arrived.
    void forget_frame() { is_in_step_ = false; }
    void show(const Appearance& frame);
    /// Takes the cursor away, and leaves `goodbye` in the bottom layer.
    void leave(const std::optional<Picture>& goodbye);

private:
    void show_cursor(const std::optional<GridCursor>& cursor);
    void switch_light(bool lit);
    void warn_of_loss();
    std::vector<std::string> read_glass();

    proxy::Panel& panel_;
    const proxy::PanelInfo made_for_;
    std::unique_ptr<draw::Painter> painter_;
    const std::map<char32_t, text::Glyph> glyphs_ = painter_->glyphs();
    proxy::Surface& surface_;
    std::optional<Picture> picture_;
    std::optional<GridCursor> cursor_;
    text::LossWatch losses_;
    bool lit_ = true;
    bool is_in_step_ = true;
};

} // namespace lcdfb::lcdproc
