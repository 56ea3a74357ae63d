#pragma once

#include "client/client.hpp"
#include "draw/grid/painter.hpp"
#include "server/server.hpp"

namespace lcdfb::lcdproc {

/// A surface on a panel, for as long as one connection to lcdfbd lasts. It sends only changes.
class PanelView {
public:
    explicit PanelView(const std::optional<std::string>& name);

    proxy::Panel& panel() const { return panel_; }
    Grid grid() const { return painter_->grid(); }

    void show(const Frame& frame);
    /// Takes the cursor away, and leaves `goodbye` in the bottom layer.
    void leave(const std::optional<Picture>& goodbye);

private:
    void show_cursor(const std::optional<Cursor>& cursor);
    void switch_light(bool lit);

    proxy::Client client_;
    proxy::Panel& panel_;
    std::unique_ptr<draw::Painter> painter_;
    proxy::Surface& surface_;
    std::optional<Picture> picture_;
    std::optional<Cursor> cursor_;
    bool lit_ = true;
};

} // namespace lcdfb::lcdproc
