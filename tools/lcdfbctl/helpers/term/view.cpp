#include "view.hpp"

#include "text/style.hpp"

#include "base/log.hpp"

#include <utility>

namespace lcdfb::commands {
namespace {

/// A pause this long marks the end of a frame.
constexpr std::chrono::milliseconds frame_gap{10};
/// Output that never pauses is drawn this often.
constexpr std::chrono::milliseconds longest_frame{100};
/// A script that has cleared the screen gets this long to write on it, so that nothing blinks.
constexpr std::chrono::milliseconds longest_blank{500};

emulator::Emulator emulator_for(const draw::Grid& grid, bool has_program)
{
    if (grid.columns < emulator::fewest_columns || grid.rows < 1)
        throw UsageError("a terminal needs {} columns and a row, and only {}x{} characters fit; {}",
                         emulator::fewest_columns, grid.columns, grid.rows,
                         grid.has_cells ? "give a wider --area"
                                        : "give a smaller --size, or a larger --area");
    // For a program, the kernel adds a carriage return to each newline.
    return {grid.columns, grid.rows,
            has_program ? emulator::Newline::moves_down : emulator::Newline::starts_line};
}

std::u32string text_of(const draw::Screen& screen)
{
    std::u32string text;
    for (const draw::ScreenCell& cell : screen.cells)
        text += cell.text;
    return text;
}

} // namespace

TerminalView::TerminalView(const Arguments& arguments)
    : font_size_(parse_size_in_dots(arguments)), chosen_(arguments),
      area_(parse_area(arguments, chosen_.panel.info()).value_or(chosen_.panel.info().bounds())),
      canvas_(chosen_.panel, Layer::ordinary, arguments),
      painter_(room_of(canvas_.info()), arguments.text("--font"), font_size_),
      emulator_(emulator_for(grid(), !arguments.operands.empty()))
{
    if (grid().has_cells)
        shapes_beside_ = draw::Shapes::beside(chosen_.panel.screenshot().gray, area_);
    // A program that writes nothing still gets its empty screen.
    feed({});
}

TerminalView::~TerminalView()
{
    hide_cursor();
}

std::string TerminalView::feed(std::string_view bytes)
{
    const Deadline now = SteadyClock::now();
    first_undrawn_ = first_undrawn_.value_or(now);
    due_ = std::min(now + frame_gap, *first_undrawn_ + longest_frame);
    return emulator_.feed(bytes);
}

std::optional<int> TerminalView::idle(std::optional<Deadline> deadline, std::vector<int> inputs)
{
    draw_if_due();
    return canvas_.idle(earlier(deadline, due_), std::move(inputs));
}

void TerminalView::hide_cursor()
{
    try {
        canvas_.set_cursor(std::nullopt);
    } catch (const Error& error) {
        log::warning("cannot hide the cursor: {}", error.what());
    }
}

void TerminalView::keep()
{
    emulator_.finish();
    draw::Screen screen = emulator_.screen();
    screen.cursor.reset();
    draw(screen);
    canvas_.keep();
}

void TerminalView::remove()
{
    hide_cursor();
    canvas_.remove();
}

void TerminalView::draw_if_due()
{
    if (!has_come(due_))
        return;
    first_undrawn_.reset();
    const draw::Screen screen = emulator_.screen();
    if (!screen.is_blank())
        blank_due_.reset();
    else if (!blank_due_)
        blank_due_ = SteadyClock::now() + longest_blank;

    due_ = has_come(blank_due_) ? std::nullopt : blank_due_;
    if (!due_)
        draw(screen);
}

void TerminalView::draw(const draw::Screen& screen)
{
    const draw::Tile tile = painter_.paint(screen, shapes_beside_);
    if (!std::ranges::equal(tile.bytes(), canvas_.pixels()))
        canvas_.draw(tile);

    if (grid().has_cells && screen.cursor)
        canvas_.set_cursor(proxy::Cursor{screen.cursor->column, screen.cursor->row});
    else
        canvas_.set_cursor(std::nullopt);
    if (const font::Font* font = painter_.font())
        font_warnings_.check(*font, {text_of(screen)}, area_.height);
}

} // namespace lcdfb::commands
