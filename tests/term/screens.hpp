#pragma once

#include "base/unicode.hpp"
#include "draw/terminal/screen_painter.hpp"
#include "emulator/emulator.hpp"

#include <gmock/gmock.h>

namespace lcdfb::test {

/// The rows joined by '|', without blanks at their ends, and without blank rows at the bottom.
inline std::string brief_of(const draw::Screen& screen)
{
    std::string brief;
    for (int row = 0; row < screen.rows; ++row) {
        for (int column = 0; column < screen.columns; ++column)
            brief += encode_utf8(screen.at(column, row).text);
        brief.erase(brief.find_last_not_of(' ') + 1);
        brief += '|';
    }
    return brief.erase(brief.find_last_not_of('|') + 1);
}

inline draw::Screen screen_after(std::string_view bytes, int columns = 8, int rows = 3)
{
    emulator::Emulator terminal(columns, rows, emulator::Newline::starts_line);
    terminal.feed(bytes);
    terminal.finish();
    return terminal.screen();
}

/// What these bytes draw, without a cursor unless they ask for one.
inline draw::Tile painted(const draw::Room& room, const std::string& bytes,
                          std::optional<int> size = {}, const std::optional<std::string>& font = {})
{
    draw::ScreenPainter painter(room, font, size);
    return painter.paint(
        screen_after("\x1b[?25l" + bytes, painter.grid().columns, painter.grid().rows));
}

inline pixel::Image part_of(const pixel::Image& image, pixel::Rect area)
{
    pixel::Image part(area.width, area.height);
    paste(part, part.bounds(), image, -area.x, -area.y);
    return part;
}

inline bool is_all(const pixel::Image& image, pixel::Rect area, std::uint8_t gray)
{
    return part_of(image, area) == pixel::Image(area.width, area.height, gray);
}

} // namespace lcdfb::test
