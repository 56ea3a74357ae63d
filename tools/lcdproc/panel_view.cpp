#include "panel_view.hpp"

#include "base/log.hpp"
#include "client/failure.hpp"

namespace lcdfb::lcdproc {
namespace {

std::unique_ptr<draw::Painter> painter_for(const proxy::PanelInfo& panel)
{
    if (panel.has_cells())
        return draw::make_character_painter(panel.columns, panel.rows, panel.cell_height);
    return draw::make_dot_painter(panel.width, panel.height, panel.levels, panel.paper);
}

} // namespace

// The surface is asked for by size, so that a reload in between cannot make it smaller than the
// painter expects.
PanelView::PanelView(proxy::Panel& panel)
    : panel_(panel), made_for_(panel.info()), painter_(painter_for(made_for_)),
      surface_(panel.client().create_surface(panel, painter_->format(), made_for_.bounds()))
{
    for (const auto& [character, glyph] : glyphs_)
        surface_.define_glyph(character, glyph);
}

PanelView::~PanelView()
{
    if (!lit_)
        panel_.release("backlight");
    panel_.client().destroy_surface(surface_);
}

void PanelView::show(const Appearance& frame)
{
    if (frame.picture != picture_ || !is_in_step_) {
        picture_ = frame.picture;
        if (picture_) {
            painter_->paint(*picture_, surface_.pixels());
            surface_.commit();
        } else {
            surface_.hide();
        }
        show_cursor(picture_ ? picture_->cursor() : std::nullopt);
    }
    switch_light(frame.lit);
    is_in_step_ = true;
    if (picture_ && grid().has_cells)
        warn_of_loss();
}

void PanelView::leave(const std::optional<Picture>& goodbye)
{
    show_cursor(std::nullopt);
    if (goodbye) {
        painter_->paint(*goodbye, surface_.pixels());
        surface_.copy_to_background();
    }
}

void PanelView::show_cursor(const std::optional<GridCursor>& cursor)
{
    if (!grid().has_cells || (std::exchange(cursor_, cursor) == cursor && (is_in_step_ || !cursor)))
        return;
    if (cursor)
        panel_.set_cursor(proxy::Cursor{cursor->at.x - 1, cursor->at.y - 1,
                                        cursor->shape == GridCursor::Shape::block});
    else
        panel_.set_cursor(std::nullopt);
}

/// Switching the backlight on restores the level that the user has set.
void PanelView::switch_light(bool lit)
{
    if (std::exchange(lit_, lit) == lit && is_in_step_)
        return;
    try {
        if (lit)
            panel_.release("backlight");
        else
            panel_.hold("backlight", 0);
    } catch (const Error& error) {
        if (proxy::errno_of(error) != ENOTSUP)
            throw;
    }
}

void PanelView::warn_of_loss()
{
    const Bytes bytes = surface_.pixels();
    const std::u32string_view cells(reinterpret_cast<const char32_t*>(bytes.data()),
                                    bytes.size() / sizeof(char32_t));
    if (const std::optional<std::string> loss = losses_.check(
            {cells, grid().columns}, [this] { return read_glass(); },
            [this](char32_t character) { return glyphs_.contains(character); }))
        log::warning("{}", *loss);
}

std::vector<std::string> PanelView::read_glass()
{
    // The wait is short, because clients get no answers during it.
    constexpr std::chrono::milliseconds longest_wait{250};
    try {
        if (panel_.wait_for(longest_wait))
            return panel_.screenshot().text;
    } catch (const Error& error) {
        log::debug("cannot look at the glass: {}", error.what());
    }
    return {};
}

} // namespace lcdfb::lcdproc
