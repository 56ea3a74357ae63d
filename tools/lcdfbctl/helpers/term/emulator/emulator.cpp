#include "emulator/emulator.hpp"

#include "text/unicode.hpp"

#include <vterm.h>

#include <array>
#include <new>
#include <utility>

namespace lcdfb::emulator {

using Shape = draw::ScreenCursor::Shape;

/// Collects the facts that libvterm reports only through callbacks.
struct Emulator::Reports {
    static void take_output(const char* bytes, std::size_t size, void* self)
    {
        static_cast<Reports*>(self)->output.append(bytes, size);
    }

    static int take_property(VTermProp property, VTermValue* value, void* self)
    {
        Reports& reports = *static_cast<Reports*>(self);
        if (property == VTERM_PROP_CURSORVISIBLE)
            reports.shows_cursor = value->boolean != 0;
        else if (property == VTERM_PROP_CURSORSHAPE)
            reports.cursor_shape = value->number;
        else if (property == VTERM_PROP_REVERSE)
            reports.is_reversed = value->boolean != 0;
        return 1;
    }

    std::string output;
    bool shows_cursor = true;
    int cursor_shape = VTERM_PROP_CURSORSHAPE_BLOCK;
    bool is_reversed = false; ///< The whole screen is.
};

namespace {

/// Stands in the second cell of a wide character.
constexpr std::uint32_t second_half = 0xffffffff;

Shape shape_of(int number)
{
    if (number == VTERM_PROP_CURSORSHAPE_UNDERLINE)
        return Shape::underline;
    return number == VTERM_PROP_CURSORSHAPE_BAR_LEFT ? Shape::bar : Shape::block;
}

draw::ScreenCell cell_of(const VTermScreen* screen, const VTermScreenCell& cell,
                         bool is_screen_reversed)
{
    // libvterm 0.1 erases with all of the pen, where xterm takes only its colours.
    const bool is_erased = cell.chars[0] == 0 || cell.chars[0] == second_half;
    const bool is_reversed = is_erased ? is_screen_reversed : cell.attrs.reverse != 0;
    VTermColor ground = is_reversed ? cell.fg : cell.bg;
    vterm_screen_convert_color_to_rgb(screen, &ground);

    draw::ScreenCell result{.ground = {ground.rgb.red, ground.rgb.green, ground.rgb.blue}};
    if (!is_erased) {
        result.text = text::compose(
            {std::begin(cell.chars), std::find(std::begin(cell.chars), std::end(cell.chars), 0U)});
        result.bold = cell.attrs.bold != 0;
        result.underline = cell.attrs.underline != VTERM_UNDERLINE_OFF;
    }
    return result;
}

} // namespace

Emulator::Emulator(int columns, int rows, Newline newline)
    : filter_(newline), reports_(std::make_unique<Reports>()),
      vterm_(vterm_new(rows, columns), vterm_free)
{
    static const VTermScreenCallbacks callbacks{.settermprop = Reports::take_property};
    if (!vterm_)
        throw std::bad_alloc();
    vterm_set_utf8(vterm_.get(), 1);
    vterm_output_set_callback(vterm_.get(), Reports::take_output, reports_.get());
    VTermScreen* const screen = vterm_obtain_screen(vterm_.get());
    vterm_screen_set_callbacks(screen, &callbacks, reports_.get());
    vterm_screen_enable_altscreen(screen, 1);
    vterm_screen_reset(screen, 1);
    // A program may restore the cursor before it has saved it, which would otherwise hide it.
    write("\0337");
}

Emulator::~Emulator() = default;

std::string Emulator::feed(std::string_view bytes)
{
    write(filter_.feed(bytes));
    return std::exchange(reports_->output, {});
}

void Emulator::finish()
{
    write(filter_.finish());
}

std::string Emulator::code_of(Key key)
{
    constexpr std::array keys{VTERM_KEY_UP,   VTERM_KEY_DOWN, VTERM_KEY_RIGHT,
                              VTERM_KEY_LEFT, VTERM_KEY_HOME, VTERM_KEY_END};
    vterm_keyboard_key(vterm_.get(), keys.at(static_cast<std::size_t>(key)), VTERM_MOD_NONE);
    return std::exchange(reports_->output, {});
}

draw::Screen Emulator::screen() const
{
    int rows = 0;
    int columns = 0;
    vterm_get_size(vterm_.get(), &rows, &columns);
    const VTermScreen* const source = vterm_obtain_screen(vterm_.get());

    draw::Screen screen(columns, rows);
    for (int row = 0; row < rows; ++row) {
        for (int column = 0; column < columns; ++column) {
            VTermScreenCell cell{};
            vterm_screen_get_cell(source, {row, column}, &cell);
            const draw::ScreenCell& first = screen.at(column, row) =
                cell_of(source, cell, reports_->is_reversed);
            // The second half stays behind when a narrow character replaces the first.
            if (cell.width == 2 && text::is_wide(first.text.front()))
                screen.at(++column, row) = {U"", first.ground};
        }
    }
    if (reports_->shows_cursor) {
        VTermPos place{};
        vterm_state_get_cursorpos(vterm_obtain_state(vterm_.get()), &place);
        screen.cursor = {place.col, place.row, shape_of(reports_->cursor_shape)};
    }
    return screen;
}

void Emulator::write(std::string_view safe_bytes)
{
    // libvterm 0.1 takes four bytes of stack for each byte of text, so the text goes in pieces. The
    // pieces end between characters, because libvterm does not rejoin a split character if its
    // piece began with ASCII.
    constexpr std::size_t longest = 1024;
    while (!safe_bytes.empty()) {
        std::size_t size = std::min(safe_bytes.size(), longest);
        while (size < safe_bytes.size() && (safe_bytes[size] & 0xc0) == 0x80)
            ++size;
        vterm_input_write(vterm_.get(), safe_bytes.data(), size);
        safe_bytes.remove_prefix(size);
    }
}

} // namespace lcdfb::emulator
