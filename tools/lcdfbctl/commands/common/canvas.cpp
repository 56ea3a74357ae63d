#include "common/canvas.hpp"

#include "base/log.hpp"
#include "client/failure.hpp"
#include "draw/inverse.hpp"
#include "draw/test_card.hpp"
#include "text/cell.hpp"
#include "text/cells.hpp"
#include "text/encoder.hpp"

#include <unistd.h>

#include <utility>

namespace lcdfb::commands {
namespace {

/// The order of a drawing with `--for`. It is higher than any that a program is likely to choose.
constexpr int overlay_order = 1'000'000;

constexpr char32_t first_private_character = 0xe000;

Bytes bytes_of(const std::u32string& cells)
{
    return {reinterpret_cast<const std::uint8_t*>(cells.data()), cells.size() * sizeof(char32_t)};
}

/// Warns if the panel is dark, so that the user does not think that an alert was seen.
void warn_if_dark(const proxy::Panel& panel)
{
    const proxy::Status status = panel.status();
    if (status.control("power") == 0)
        log::warning("panel {} is off, so nothing shows; add --wake to switch it on meanwhile",
                     panel.name());
    else if (status.control("backlight") == 0)
        log::warning("the backlight of panel {} is off; add --wake to light it meanwhile",
                     panel.name());
    // The user planned this darkness. A warning would make cron send a mail for each job at night.
    else if ((status.dark == "dark_after" || status.dark == "dark_hours") &&
             ::isatty(STDERR_FILENO) != 0)
        log::warning("panel {} is dark because of {}; add --wake to light it meanwhile",
                     panel.name(), *status.dark);
}

pixel::Rect whole(const proxy::PanelInfo& panel, pixel::Format format)
{
    return format == pixel::Format::text ? pixel::Rect{0, 0, panel.columns, panel.rows}
                                         : pixel::Rect{0, 0, panel.width, panel.height};
}

} // namespace

Flag Canvas::order_flag()
{
    return {"--order", "N", "The place among the layers; a higher one is nearer the eye"};
}

Canvas::Canvas(proxy::Panel& panel, Layer layer, const Area& area)
    : panel_(panel), whole_(panel.info()), area_(area), info_(shrunk_to(area, whole_)),
      reconnector_(panel.client().reconnector()), layer_(layer),
      order_(layer == Layer::overlay ? overlay_order : 0)
{
}

Canvas::Canvas(proxy::Panel& panel, Layer layer, const Arguments& arguments)
    : Canvas(panel, layer, parse_area(arguments, panel.info()))
{
    for (const char* flag : {"--order", "--wake"}) {
        if (layer == Layer::background && arguments.has(flag))
            throw UsageError("{} needs --for, since without it the command draws into the bottom "
                             "layer and ends",
                             flag);
    }
    order_ =
        arguments
            .integer("--order", std::numeric_limits<int>::min(), std::numeric_limits<int>::max())
            .value_or(order_);
    is_to_wake_ = arguments.has("--wake");
    if (layer == Layer::overlay && !is_to_wake_)
        warn_if_dark(panel);
}

void Canvas::set_area(const Area& area)
{
    if (std::exchange(area_, area) == area)
        return;
    info_ = shrunk_to(area, whole_);
    destroy_surface();
    undelivered_ = false;
}

void Canvas::draw(const pixel::Image& picture)
{
    draw(pixel::Format::gray8, picture.pixels);
}

void Canvas::draw(const std::vector<std::u32string>& rows)
{
    draw(pixel::Format::text, bytes_of(text::to_page(rows, info_.columns, info_.rows)));
}

void Canvas::draw(const std::vector<text::Cell>& cells)
{
    std::u32string characters;
    glyphs_.clear();
    for (const text::Cell& cell : cells) {
        if (cell.character != text::Cell::no_character) {
            characters += cell.character;
            continue;
        }
        const auto index = std::ranges::find(glyphs_, cell.dots) - glyphs_.begin();
        if (index == std::ssize(glyphs_))
            glyphs_.push_back(cell.dots);
        characters += first_private_character + static_cast<char32_t>(index);
    }
    draw(pixel::Format::text, bytes_of(characters));
}

void Canvas::draw(pixel::Format format, Bytes pixels)
{
    format_ = format;
    pixels_.assign(pixels.begin(), pixels.end());
    undelivered_ = true;
    reconnector_.attempt([&] { deliver(); });
}

void Canvas::draw_test_card()
{
    if (info_.has_cells())
        draw(draw::character_test_card(info_.columns, info_.rows));
    else
        draw(draw::test_card(info_.width, info_.height, info_.levels, info_.paper));
}

void Canvas::draw(const draw::Tile& tile)
{
    draw(tile.format(), tile.bytes());
    const pixel::Rect place = area_.value_or(whole_.bounds());
    if (const std::optional<std::string> loss = losses_.check(
            {tile.cells, place.width, place.x, place.y}, [this] { return read_glass(); }))
        log::warning("{}", *loss);
}

void Canvas::set_cursor(std::optional<proxy::Cursor> cursor)
{
    if (cursor && area_)
        cursor = {cursor->column + area_->x, cursor->row + area_->y, cursor->blink};
    cursor_ = cursor;
    if (cursor_ != delivered_cursor_)
        reconnector_.attempt([&] { deliver_cursor(); });
}

void Canvas::warn_if_short_of_slots(const draw::Tile& tile) const
{
    if (!info_.has_cells())
        return;
    draw::Shapes shapes =
        draw::Shapes::beside(panel_.screenshot().gray, area_.value_or(whole_.bounds()));
    const int others = shapes.count();
    for (const char32_t cell : tile.cells)
        shapes.add(cell);
    if (shapes.count() > std::max(others, text::glyph_slots) && others > 0)
        log::warning("panel {} has {} slots for special shapes, and this may need more beside what "
                     "is there, so "
                     "some shapes may be only roughly right; show fewer at a time",
                     panel_.name(), text::glyph_slots);
}

std::optional<int> Canvas::idle(std::optional<Deadline> deadline, std::vector<int> inputs)
{
    inputs.emplace_back();
    for (;;) {
        const bool connected = reconnector_.attempt([&] { deliver(); });
        if (connected)
            warned_of_absence_ = false;
        else if (!reconnector_.is_returning() && !std::exchange(warned_of_absence_, true))
            log::warning("lcdfbd has stopped; the picture returns when it does");

        inputs.back() = reconnector_.fd();
        const std::optional<int> ready = wait_for_input(inputs, deadline);
        if (ready && ready != inputs.back())
            return ready;
        if (has_come(deadline))
            return std::nullopt;
    }
}

void Canvas::wait()
{
    reconnector_.retry([&] { deliver_and_wait(); });
}

bool Canvas::try_wait()
{
    try {
        const bool is_shown = reconnector_.attempt([&] { deliver_and_wait(); });
        warned_of_failure_ = warned_of_failure_ && !is_shown;
        return is_shown;
    } catch (const protocol::Refusal& refusal) {
        if (refusal.name() != "PanelFailed")
            throw;
        if (!std::exchange(warned_of_failure_, true))
            log::warning("{}", refusal.what());
        return false;
    }
}

bool Canvas::hidden()
{
    bool covered = false;
    reconnector_.attempt(
        [&] { covered = surface_ != nullptr && surface_->is_covered(inked_part()); });
    return covered;
}

void Canvas::keep()
{
    layer_ = Layer::background;
    undelivered_ = true;
    wait();
}

void Canvas::remove()
{
    if (std::exchange(has_woken_, false)) {
        panel_.release("power");
        panel_.release("backlight");
    }
    destroy_surface();
    undelivered_ = false;
    // If the daemon is away, the layer has gone with it.
    reconnector_.attempt([&] { panel_.wait(); });
}

void Canvas::deliver()
{
    if (undelivered_ && surface_ == nullptr)
        surface_ = &panel_.client().create_surface(panel_, format_, surface_area(), order_);
    if (surface_ == nullptr)
        return;

    const pixel::Rect size = whole(whole_, format_);
    if (surface_->area() != surface_area().value_or(size) ||
        whole(panel_.info(), format_) != size) {
        destroy_surface();
        undelivered_ = true;
        throw Error("panel {} has just changed its size; try again", panel_.name());
    }
    deliver_cursor();
    if (!undelivered_)
        return;
    deliver_glyphs();
    std::ranges::copy(pixels_, surface_->pixels().begin());
    surface_->set_dither(dither_);
    if (layer_ != Layer::background)
        surface_->commit();
    else if (area_)
        surface_->update_background();
    else
        surface_->copy_to_background();
    if (is_to_wake_)
        light_up();
    undelivered_ = false;
}

void Canvas::deliver_glyphs()
{
    // Nothing counts as delivered if a call fails on the way.
    const std::vector<text::Glyph> known = std::exchange(delivered_glyphs_, {});
    for (std::size_t index = 0; index < glyphs_.size(); ++index) {
        if (index >= known.size() || glyphs_[index] != known[index])
            surface_->define_glyph(first_private_character + static_cast<char32_t>(index),
                                   glyphs_[index]);
    }
    delivered_glyphs_ = glyphs_;
}

void Canvas::deliver_cursor()
{
    const bool may_be_lost = cursor_ && returns_at_cursor_ != reconnector_.returns();
    if (cursor_ == delivered_cursor_ && !may_be_lost)
        return;
    panel_.set_cursor(cursor_);
    delivered_cursor_ = cursor_;
    returns_at_cursor_ = reconnector_.returns();
}

void Canvas::deliver_and_wait()
{
    deliver();
    try {
        panel_.wait();
    } catch (const Error&) {
        // A daemon that crashed may have lost what was drawn into the bottom layer.
        undelivered_ = true;
        throw;
    }
}

void Canvas::light_up()
{
    has_woken_ = true;
    if (const std::optional<int> level = panel_.status().control("backlight"))
        panel_.hold("backlight", *level > 0 ? *level : 100);
    panel_.hold("power", 1);
    is_to_wake_ = false;
}

void Canvas::destroy_surface()
{
    delivered_glyphs_.clear();
    if (surface_ != nullptr)
        panel_.client().destroy_surface(*std::exchange(surface_, nullptr));
}

std::vector<std::string> Canvas::read_glass()
{
    std::vector<std::string> rows;
    try {
        reconnector_.attempt([&] {
            deliver_and_wait();
            rows = panel_.screenshot().text;
        });
    } catch (const protocol::Refusal& refusal) {
        // A failed panel is reported later, by the call that waits for the drawing.
        if (refusal.name() != "PanelFailed")
            throw;
    }
    return rows;
}

/// The area in the units of the surface's format: cells for text, and otherwise dots.
Area Canvas::surface_area() const
{
    if (!area_ || !info_.has_cells() || format_ == pixel::Format::text)
        return area_;
    return pixel::Rect{area_->x * text::cell_width, area_->y * text::cell_height, info_.width,
                       info_.height};
}

pixel::Rect Canvas::inked_part() const
{
    const pixel::Rect all = whole(info_, format_);
    const bool has_text = format_ == pixel::Format::text;
    if (!has_text && format_ != pixel::Format::gray8)
        return all;

    const auto* cells = reinterpret_cast<const char32_t*>(pixels_.data());
    pixel::Rect inked;
    for (int i = 0; i < all.width * all.height; ++i) {
        if (has_text ? cells[i] != U' ' : pixels_[i] != info_.paper)
            inked = bounding_box(inked, {i % all.width, i / all.width, 1, 1});
    }
    return inked;
}

Flag Drawing::for_flag()
{
    return {"--for", "SECONDS", "Show it on top for this long, then restore what was there"};
}

Flag Drawing::wake_flag()
{
    return {"--wake", "", "With --for: hold the panel on and lit meanwhile"};
}

Drawing::Drawing(const Arguments& arguments)
    : hold_(arguments.seconds("--for")), chosen_(arguments),
      canvas_(chosen_.panel, hold_ ? Layer::overlay : Layer::background, arguments)
{
}

void Drawing::finish()
{
    canvas_.wait();
    if (hold_) {
        canvas_.idle(SteadyClock::now() + *hold_);
        canvas_.remove();
    }
}

} // namespace lcdfb::commands
