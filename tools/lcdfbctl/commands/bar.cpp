#include "commands.hpp"
#include "common/canvas.hpp"
#include "text/style.hpp"

#include "draw/meters.hpp"

namespace lcdfb::commands {
namespace {

double parse_percent(const std::string& word)
{
    const std::optional<double> percent =
        parse_number(word.ends_with('%') ? word.substr(0, word.size() - 1) : word);
    if (!percent || *percent < 0 || *percent > 100)
        throw UsageError("a bar cannot be '{}'; give a percentage from 0 to 100", word);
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
    drawing.canvas().draw(draw::bar(room_of(drawing.panel()), percent, in_row));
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
             area_flag(),
             Drawing::for_flag(),
             Drawing::wake_flag(),
             Canvas::order_flag()},
            draw_bar};
}

} // namespace lcdfb::commands
