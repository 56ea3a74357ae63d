#include "draw/terminal/screen_painter.hpp"
#include "emulator/emulator.hpp"

#include <cstdlib>

using namespace lcdfb;

/// Any bytes leave a screen that can be painted, with its cursor on it. The first byte is the size.
// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size)
{
    if (size == 0)
        return 0;
    const int columns = emulator::fewest_columns + data[0] % 16;
    const int rows = 1 + data[0] / 16 % 4;
    emulator::Emulator terminal(columns, rows);
    const std::string_view bytes(reinterpret_cast<const char*>(data + 1), size - 1);
    terminal.feed(bytes.substr(0, size / 2));
    terminal.feed(bytes.substr(size / 2));
    terminal.finish();

    const draw::Screen screen = terminal.screen();
    const draw::ScreenCursor cursor = screen.cursor.value_or(draw::ScreenCursor());
    draw::ScreenPainter painter({.width = columns, .height = rows, .has_cells = true}, {}, {});
    if (cursor.column < 0 || cursor.column >= columns || cursor.row < 0 || cursor.row >= rows ||
        painter.paint(screen).cells.size() != screen.cells.size())
        std::abort();
    return 0;
}
