// The functions of <lcdfb-draw.h>.
#include "canvas.hpp"

#include "draw/icons.hpp"
#include "draw/meters.hpp"

#include <lcdfb-draw.h>
#include <lcdfb.hpp>

struct lcdfb_canvas : lcdfb::draw_api::Canvas {
    using Canvas::Canvas;
};

namespace lcdfb::draw_api {
namespace {

static_assert(LCDFB_SIZE_DEFAULT == font::default_size);

/// Whether this library's last failure was in creating a canvas. If so, a later call with the NULL
/// canvas keeps that message, which names the real cause.
thread_local bool creation_failed = false;

/// Turns the exception that is being handled into errno and lcdfb_last_error().
void report_exception() noexcept
{
    creation_failed = false;
    try {
        throw;
    } catch (const client::Error& error) {
        errno = error.code().value(); // liblcdfb has left its message.
    } catch (const draw::Unsupported& error) {
        lcdfb_set_last_error(ENOTSUP, error.what());
    } catch (const std::bad_alloc&) {
        lcdfb_set_last_error(ENOMEM, "out of memory; draw less, or free some memory");
    } catch (const std::exception& error) {
        lcdfb_set_last_error(EINVAL, error.what());
    }
}

template <typename MakeTarget>
lcdfb_canvas* create_canvas(const MakeTarget& make_target)
{
    try {
        return new lcdfb_canvas(make_target());
    } catch (const std::exception&) {
        report_exception();
        creation_failed = true;
        return nullptr;
    }
}

/// Runs `action` and returns its result, or 0 if it has none. Returns -1 if the canvas is NULL or
/// `action` throws.
template <typename Action>
int with_canvas(const lcdfb_canvas* canvas, const Action& action)
{
    if (canvas == nullptr) {
        if (!creation_failed)
            lcdfb_set_last_error(EINVAL, "the canvas is NULL; check the call that made it");
        errno = EINVAL;
        return -1;
    }
    try {
        if constexpr (std::is_void_v<decltype(action())>) {
            action();
            return 0;
        } else {
            return action();
        }
    } catch (const std::exception&) {
        report_exception();
        return -1;
    }
}

/// Converts a C constant to an enum of lib/draw. Both have three values, in the same order.
template <typename Enum>
Enum one_of_three(int value, std::string_view prefix)
{
    if (value < 0 || value > 2)
        throw Error("{} is not an {} constant; use one of those", value, prefix);
    return static_cast<Enum>(value);
}

/// Converts the argument of lcdfb_canvas_set_size() to the size of a TextStyle.
std::optional<int> size_of(int size)
{
    if (size == LCDFB_SIZE_FIT)
        return std::nullopt;
    if (size == LCDFB_SIZE_AUTO)
        return font::own_size;
    if (size < font::smallest_size || size > font::largest_size)
        throw Error("the size cannot be {}; give {} to {} dots, or LCDFB_SIZE_FIT", size,
                    font::smallest_size, font::largest_size);
    return size;
}

std::string_view string_of(const char* text, std::string_view what)
{
    if (text == nullptr)
        throw Error("the {} is NULL; give a string", what);
    return text;
}

} // namespace
} // namespace lcdfb::draw_api

using lcdfb::draw_api::create_canvas;
using lcdfb::draw_api::one_of_three;
using lcdfb::draw_api::string_of;
using lcdfb::draw_api::with_canvas;

lcdfb_canvas* lcdfb_canvas_create(lcdfb_panel* panel)
{
    return create_canvas([&] { return lcdfb::draw_api::Target::bottom_layer(panel); });
}

lcdfb_canvas* lcdfb_canvas_create_overlay(lcdfb_panel* panel, const lcdfb_rect* area)
{
    return create_canvas([&] { return lcdfb::draw_api::Target::overlay(panel, area); });
}

lcdfb_canvas* lcdfb_canvas_create_for_surface(lcdfb_surface* surface)
{
    return create_canvas([&] { return lcdfb::draw_api::Target::surface_of_caller(surface); });
}

void lcdfb_canvas_destroy(lcdfb_canvas* canvas)
{
    delete canvas;
}

lcdfb_surface* lcdfb_canvas_get_surface(lcdfb_canvas* canvas)
{
    const int result = with_canvas(canvas, [&] {
        if (canvas->target().surface() == nullptr)
            throw lcdfb::draw::Unsupported(
                "a canvas of the bottom layer has no surface; use lcdfb_canvas_create_overlay()");
    });
    return result == 0 ? canvas->target().surface() : nullptr;
}

int lcdfb_canvas_set_font(lcdfb_canvas* canvas, const char* font)
{
    return with_canvas(canvas, [&] {
        lcdfb::draw::TextStyle style = canvas->style();
        style.font = font != nullptr ? std::optional<std::string>(font) : std::nullopt;
        canvas->grid(nullptr, style); // Throws if there is no such font.
        canvas->style() = style;
    });
}

int lcdfb_canvas_set_size(lcdfb_canvas* canvas, int size)
{
    return with_canvas(canvas, [&] { canvas->style().size = lcdfb::draw_api::size_of(size); });
}

int lcdfb_canvas_set_align(lcdfb_canvas* canvas, lcdfb_align align, lcdfb_valign valign)
{
    return with_canvas(canvas, [&] {
        const auto across = one_of_three<lcdfb::draw::Align>(align, "LCDFB_ALIGN_");
        canvas->style().vertical_align = one_of_three<lcdfb::draw::Align>(valign, "LCDFB_VALIGN_");
        canvas->style().align = across;
    });
}

int lcdfb_canvas_set_overflow(lcdfb_canvas* canvas, lcdfb_overflow overflow)
{
    return with_canvas(canvas, [&] {
        canvas->style().overflow = one_of_three<lcdfb::draw::Overflow>(overflow, "LCDFB_OVERFLOW_");
    });
}

int lcdfb_canvas_set_invert(lcdfb_canvas* canvas, int on)
{
    return with_canvas(canvas, [&] { canvas->style().invert = on != 0; });
}

int lcdfb_canvas_set_shaded(lcdfb_canvas* canvas, int on)
{
    using lcdfb::draw::Fill;
    return with_canvas(canvas, [&] { canvas->fill() = on != 0 ? Fill::shaded : Fill::solid; });
}

int lcdfb_canvas_get_grid(lcdfb_canvas* canvas, const lcdfb_rect* area, int* columns, int* rows)
{
    return with_canvas(canvas, [&] {
        const lcdfb::draw::Grid grid = canvas->grid(area, canvas->style());
        if (columns != nullptr)
            *columns = grid.columns;
        if (rows != nullptr)
            *rows = grid.rows;
    });
}

int lcdfb_canvas_get_row_height(lcdfb_canvas* canvas)
{
    return with_canvas(canvas, [&] {
        const lcdfb::draw::Grid grid = canvas->grid(nullptr, canvas->style());
        return grid.has_cells ? 1 : grid.cell_height;
    });
}

int lcdfb_canvas_get_text_width(lcdfb_canvas* canvas, const lcdfb_rect* area, const char* text)
{
    return with_canvas(canvas, [&] { return canvas->text_width(area, string_of(text, "text")); });
}

int lcdfb_canvas_draw_text(lcdfb_canvas* canvas, const lcdfb_rect* area, const char* text)
{
    return with_canvas(canvas,
                       [&] { return canvas->draw_text(area, string_of(text, "text")) ? 0 : 1; });
}

int lcdfb_canvas_draw_bar(lcdfb_canvas* canvas, const lcdfb_rect* area, double percent)
{
    return with_canvas(canvas, [&] {
        canvas->draw(area, [&](const lcdfb::draw::Room& room) {
            return bar(room, percent, false, canvas->fill());
        });
    });
}

int lcdfb_canvas_draw_graph(lcdfb_canvas* canvas, const lcdfb_rect* area, const double* values,
                            size_t count, double low, double high)
{
    return with_canvas(canvas, [&] {
        if (values == nullptr && count > 0)
            throw lcdfb::Error("the values are NULL; give {} of them", count);
        std::optional<lcdfb::draw::Range> range;
        if (low != 0 || high != 0)
            range = {low, high};
        canvas->draw(area, [&](const lcdfb::draw::Room& room) {
            return graph(room, {values, count}, range, canvas->fill());
        });
    });
}

int lcdfb_canvas_draw_icon(lcdfb_canvas* canvas, const lcdfb_rect* area, const char* name)
{
    return with_canvas(canvas, [&] {
        canvas->draw(area, [&](const lcdfb::draw::Room& room) {
            return icon_named(room, string_of(name, "icon's name"));
        });
    });
}

int lcdfb_canvas_clear(lcdfb_canvas* canvas, const lcdfb_rect* area)
{
    return with_canvas(canvas, [&] {
        canvas->draw(area, [](const lcdfb::draw::Room& room) { return lcdfb::draw::Tile(room); });
    });
}

int lcdfb_canvas_animate(lcdfb_canvas* canvas)
{
    return with_canvas(canvas, [&] {
        const std::optional<lcdfb::Deadline> due = canvas->animate();
        if (!due)
            return 0;
        const auto left =
            std::chrono::ceil<std::chrono::milliseconds>(*due - lcdfb::SteadyClock::now());
        return std::max(1, static_cast<int>(left.count()));
    });
}
