#include "commands.hpp"
#include "common/canvas.hpp"
#include "text/style.hpp"

#include "base/unicode.hpp"
#include "draw/meters.hpp"

namespace lcdfb::commands {
namespace {

double parse_percent(const std::string& word)
{
    const std::optional<double> percent = parse_reading(word);
    if (!percent || *percent < 0 || *percent > 100)
        throw UsageError("a bar cannot be '{}'; give a percentage from 0 to 100, such as 37.5",
                         printable(word));
    return *percent;
}

int draw_bar(const Arguments& arguments)
{
    const double percent = parse_percent(arguments.operands.front());
    const bool in_row = arguments.has("--row");
    Drawing drawing(arguments);
    if (in_row) {
        font::FontCache fonts;
        drawing.canvas().set_area(Rows(arguments, drawing.canvas().whole_panel(), fonts).first(1));
    }
    const draw::Fill fill = arguments.has("--shaded") ? draw::Fill::shaded : draw::Fill::solid;
    const draw::Tile tile = draw::bar(room_of(drawing.panel()), percent, in_row, fill);
    drawing.canvas().warn_if_short_of_slots(tile);
    drawing.canvas().draw(tile);
    drawing.finish();
    return 0;
}

} // namespace

Command bar_command()
{
    return {{"PERCENT", "How much of the width it fills", 1, 1},
            {{"--row", "N", "Only this row of text; 1 is the top"},
             {"--font", "FONT", "The font whose rows --row counts"},
             {"--size", "DOTS", "The size of that font"},
             {"--shaded", "", "Shade the rest of the width faintly"},
             area_flag(),
             Drawing::for_flag(),
             Drawing::wake_flag(),
             Canvas::order_flag()},
            draw_bar};
}

} // namespace lcdfb::commands
