#include "default_pages.hpp"

namespace lcdfb::status {
namespace {

/// In degrees. A Pi idles near 40 and slows down at 80.
constexpr Range temperatures{25, 85};

Row text(std::string_view label, std::string_view content, int weight = 0)
{
    return {Kind::text, Pattern(label), Pattern(content), {}, weight};
}

Row big(std::string_view label, std::string_view content, int weight)
{
    return {Kind::big, Pattern(label), Pattern(content), {}, weight};
}

Row bar(std::string_view label, std::string_view value, int weight = 0)
{
    return {Kind::bar, Pattern(label), Pattern(value), {}, weight};
}

Row graph(std::string_view label, std::string_view value, int weight,
          std::optional<Range> range = {})
{
    return {Kind::graph, Pattern(label), Pattern(value), range, weight};
}

std::vector<Page> for_one_row()
{
    return {{text("", "{hostname}")},     {text("", "{ip}")},
            {graph("CPU", "{cpu}", 1)},   {text("Temp", "{temperature}")},
            {bar("Mem", "{memory}")},     {bar("Disk", "{disk}")},
            {text("In", "{download}")},   {text("Out", "{upload}")},
            {text("Uptime", "{uptime}")}, {text("{date}", "{time}")}};
}

std::vector<Page> for_two_short_rows()
{
    return {{text("", "{hostname}"), text("", "{ip}")},
            {text("CPU", "{cpu}"), graph("", "{cpu}", 1)},
            {text("T", "{temperature}"), graph("", "{temperature}", 1, temperatures)},
            {text("Mem", "{memory}"), bar("", "{memory}")},
            {text("Disk", "{disk}"), bar("", "{disk}")},
            {text("↓", "{download}"), text("↑", "{upload}")},
            {text("", "Uptime"), text("", "{uptime}")},
            {text("", "Time"), text("", "{time}")}};
}

std::vector<Page> for_two_rows()
{
    return {{text("", "{hostname}"), text("", "{ip}")},
            {text("CPU", "{cpu}"), graph("", "{cpu}", 1)},
            {text("Temperature", "{temperature}"), graph("", "{temperature}", 1, temperatures)},
            {bar("Mem", "{memory}"), bar("Disk", "{disk}")},
            {text("Net in", "{download}"), text("Net out", "{upload}")},
            {text("Uptime", "{uptime}"), text("Load", "{load}")},
            {big("", "{time}", 1)}};
}

std::vector<Page> for_two_long_rows()
{
    return {{text("{hostname}", "{date} {time}"), text("{ip}", "Up {uptime}")},
            {graph("CPU", "{cpu}", 1), graph("Temp", "{temperature}", 1, temperatures)},
            {bar("Mem {memory_total}", "{memory}"), bar("Disk {disk_total}", "{disk}")},
            {graph("Net in", "{download}", 1), graph("Net out", "{upload}", 1)},
            {big("", "{time}", 1)}};
}

std::vector<Page> for_four_rows()
{
    return {{text("", "{hostname}"), text("", "{ip}"), bar("CPU", "{cpu}"), bar("Mem", "{memory}")},
            {text("CPU", "{cpu}"), graph("", "{cpu}", 1)},
            {text("Temperature", "{temperature}"), graph("", "{temperature}", 1, temperatures)},
            {text("Mem", "{memory_used} of {memory_total}"), bar("", "{memory}"),
             text("Disk", "{disk_used} of {disk_total}"), bar("", "{disk}")},
            {text("Net in", "{download}"), graph("", "{download}", 1), text("Net out", "{upload}"),
             graph("", "{upload}", 1)},
            {text("Host", "{hostname}"), text("Uptime", "{uptime}"), text("Load", "{load}"),
             text("Date", "{date}")},
            {big("", "{time}", 1), text("", "{date}")}};
}

/// For a low, wide panel, such as 128x32.
std::vector<Page> for_a_strip(bool is_wide)
{
    return {{text("", "{hostname}"), big("", "{ip}", 1)},
            {graph("CPU", "{cpu}", 1)},
            {graph("Temp", "{temperature}", 1, temperatures)},
            {big("Memory", "{memory}", 1), bar("", "{memory}")},
            {big("Disk", "{disk}", 1), bar("", "{disk}")},
            {big("Net in", "{download}", 1), big("Net out", "{upload}", 1)},
            {big("Uptime", "{uptime}", 1)},
            {big(is_wide ? "{date}" : "", "{time}", 1)}};
}

/// For a very small panel, such as 84x48.
std::vector<Page> for_a_stamp()
{
    return {{text("", "{hostname}"), text("", "{ip}"), bar("CPU", "{cpu}"), bar("RAM", "{memory}")},
            {big("CPU", "{cpu}", 2), graph("", "{cpu}", 3)},
            {big("Temp", "{temperature}", 2), graph("", "{temperature}", 3, temperatures)},
            {big("RAM", "{memory}", 1), bar("", "{memory}"),
             text("", "{memory_used} of {memory_total}")},
            {big("Disk", "{disk}", 1), bar("", "{disk}"), text("", "{disk_used} of {disk_total}")},
            {text("In", "{download}"), graph("", "{download}", 1), text("Out", "{upload}"),
             graph("", "{upload}", 1)},
            {text("", "Uptime", 1), big("", "{uptime}", 4)},
            {big("", "{time}", 1), text("", "{date}")}};
}

/// For a panel of medium size, such as 128x64.
std::vector<Page> for_a_card(bool is_wide)
{
    Page first = is_wide ? Page{big("{hostname}", "{ip}", 1)}
                         : Page{text("{hostname}", "{time}"), big("", "{ip}", 1)};
    first.insert(first.end(), {bar("CPU", "{cpu}"), bar("Mem", "{memory}"), bar("Disk", "{disk}")});
    return {first,
            {big("CPU", "{cpu}", 2), graph("", "{cpu}", 3)},
            {big("Temp", "{temperature}", 2), graph("", "{temperature}", 3, temperatures)},
            {big("Memory", "{memory}", 4), bar("", "{memory}", 1),
             text("{memory_used} used", "of {memory_total}", 1)},
            {big("Disk", "{disk}", 4), bar("", "{disk}", 1),
             text("{disk_used} used", "of {disk_total}", 1)},
            {text("Net in", "{download}"), graph("", "{download}", 1), text("Net out", "{upload}"),
             graph("", "{upload}", 1)},
            {text("", "Uptime"), big("", "{uptime}", 1), text("", "Load {load}")},
            {big("", "{time}", 1), text("", "{date}")}};
}

/// For a large panel, such as 128x128.
std::vector<Page> for_a_sheet()
{
    return {{text("{hostname}", "{time}", 1), big("", "{ip}", 4), graph("", "{cpu}", 8),
             bar("CPU", "{cpu}", 1), bar("Mem", "{memory}", 1), bar("Disk", "{disk}", 1)},
            {big("CPU", "{cpu}", 2), graph("", "{cpu}", 3), big("Temp", "{temperature}", 2),
             graph("", "{temperature}", 3, temperatures)},
            {big("Memory", "{memory}", 4), bar("", "{memory}"),
             text("{memory_used} used", "of {memory_total}", 1), big("Disk", "{disk}", 4),
             bar("", "{disk}"), text("{disk_used} used", "of {disk_total}", 1)},
            {big("In", "{download}", 1), graph("", "{download}", 3), big("Out", "{upload}", 1),
             graph("", "{upload}", 3)},
            {big("", "{time}", 6), text("", "{date}", 1), text("", "Up {uptime}", 1)}};
}

/// For a narrow, tall panel, such as 64x128.
std::vector<Page> for_a_column()
{
    return {{text("", "{hostname}"), text("", "{ip}", 1), big("CPU", "{cpu}", 1),
             graph("", "{cpu}", 3), big("Temp", "{temperature}", 1),
             graph("", "{temperature}", 3, temperatures)},
            {big("RAM", "{memory}", 1), bar("", "{memory}"),
             text("", "{memory_used} of {memory_total}"), big("Disk", "{disk}", 1),
             bar("", "{disk}"), text("", "{disk_used} of {disk_total}")},
            {text("In", "{download}", 1), graph("", "{download}", 6), text("Out", "{upload}", 1),
             graph("", "{upload}", 6)},
            {big("", "{time}", 6), text("", "{date}", 1), text("", "Up {uptime}", 1)}};
}

} // namespace

std::vector<Page> default_pages(const Shape& shape)
{
    const bool is_narrow = shape.columns < (shape.has_cells ? 16 : 17);
    const bool is_wide = shape.columns >= 30;
    if (shape.lines < 2)
        return for_one_row();
    if (shape.has_cells && shape.lines < 4)
        return is_narrow ? for_two_short_rows() : is_wide ? for_two_long_rows() : for_two_rows();
    if (shape.has_cells)
        return for_four_rows();
    if (is_narrow)
        return shape.lines < 9 ? for_a_stamp() : for_a_column();
    if (shape.lines < 5)
        return for_a_strip(is_wide);
    return shape.lines < 8 ? for_a_card(is_wide && shape.lines < 6) : for_a_sheet();
}

Page undervoltage_page(const Shape& shape)
{
    if (shape.lines < 2)
        return {text("", "Undervoltage")};
    if (shape.columns < 12)
        return {text("", "Low"), text("", "voltage")};
    const std::string_view advice = shape.columns < 20 ? "Check supply" : "Check power supply";
    return {big("", "Undervoltage", 3), text("", advice, 1)};
}

} // namespace lcdfb::status
