#pragma once

#include "common/canvas.hpp"
#include "text/font_warnings.hpp"

#include "draw/terminal/screen_painter.hpp"
#include "emulator/emulator.hpp"

namespace lcdfb::commands {

/// Shows a terminal's screen on the panel, in a surface. On a character panel it also moves the
/// chip's own cursor.
class TerminalView {
public:
    /// Takes its place and its font from the options of `term`.
    explicit TerminalView(const Arguments& arguments);
    TerminalView(const TerminalView&) = delete;
    TerminalView& operator=(const TerminalView&) = delete;
    ~TerminalView();

    const draw::Grid& grid() const { return painter_.grid(); }
    proxy::Panel& panel() { return chosen_.panel; }
    emulator::Emulator& emulator() { return emulator_; }

    /// Takes output, for idle() to draw. Returns the answers to the queries in it.
    std::string feed(std::string_view bytes);
    /// Like Canvas::idle(), but it draws the screen when that is due, and may return early.
    std::optional<int> idle(std::optional<Deadline> deadline, std::vector<int> inputs);

    /// Call before dying of a signal, since the chip's cursor would outlast this process.
    void hide_cursor();
    /// Puts the screen into the bottom layer, without its cursor, and waits for the glass.
    void keep();
    /// Brings back the earlier picture, and waits for the glass.
    void remove();

private:
    void draw_if_due();
    void draw(const draw::Screen& screen);

    const std::optional<int> font_size_;
    ChosenPanel chosen_;
    const pixel::Rect area_;
    Canvas canvas_;
    draw::ScreenPainter painter_;
    emulator::Emulator emulator_;
    draw::Shapes shapes_beside_; ///< The shapes outside the terminal's area, at the start.

    std::optional<Deadline> first_undrawn_; ///< When the oldest output came that is not drawn yet.
    std::optional<Deadline> due_;
    std::optional<Deadline> blank_due_; ///< When to draw a screen that has gone blank.
    FontWarnings font_warnings_;
};

} // namespace lcdfb::commands
