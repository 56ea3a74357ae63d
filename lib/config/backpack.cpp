#include "config/readers.hpp"

#include <span>

namespace lcdfb::config {
namespace {

using link::Framing;

constexpr std::size_t most_leds = 3;

int output_count(Framing expander)
{
    return expander == Framing::mcp23017 ? 16 : 8;
}

/// Records which of a port expander's outputs are in use, and refuses an output that is used twice.
class Outputs {
public:
    explicit Outputs(int count) : count_(count) {}

    int take(const Value& value)
    {
        const int output = value.integer(0, count_ - 1);
        if ((taken_ & 1U << output) != 0)
            value.fail("output {} is used twice; give each signal an output of its own", output);
        taken_ |= 1U << output;
        return output;
    }

private:
    int count_;
    unsigned taken_ = 0;
};

/// A list's elements, or a single value.
std::span<const Value> one_or_more(const Value& value)
{
    return value.kind == Value::Kind::array ? std::span(value.children) : std::span(&value, 1);
}

link::Backpack read_backpack_table(const Value& table, const PanelConfig& panel)
{
    table.allow_only(backpack_keys);
    Outputs outputs(output_count(panel.wiring.framing));
    link::Backpack backpack{.rw = std::nullopt, .backlights = 0};

    const Value& data = table.require("data", "list the outputs of DB4 to DB7");
    if (data.array().size() != backpack.data.size())
        data.fail("DB4 to DB7 need four outputs, such as [4, 5, 6, 7]");
    for (std::size_t bit = 0; bit < backpack.data.size(); ++bit)
        backpack.data[bit] = outputs.take(data.children[bit]);
    backpack.rs = outputs.take(table.require("rs", "give its output"));
    if (const Value* const rw = table.find("rw"))
        backpack.rw = outputs.take(*rw);

    const std::span<const Value> enables =
        one_for_each_chip(table.require("e", "give its output"), panel);
    backpack.enable = outputs.take(enables.front());
    if (enables.size() > 1)
        backpack.second_enable = outputs.take(enables.back());

    if (const Value* const backlight = table.find("backlight")) {
        if (one_or_more(*backlight).size() > most_leds)
            backlight->fail("give one output, or up to three for red, green and blue");
        for (const Value& led : one_or_more(*backlight))
            backpack.backlights |= 1U << outputs.take(led);
    }
    if (const Value* const active_low = table.find("active_low"))
        backpack.backlight_active_low = active_low->boolean();
    return backpack;
}

link::Backpack usual_backpack(Framing expander)
{
    if (expander == Framing::pcf8574)
        return {};
    return expander == Framing::mcp23008 ? adafruit_backpack : adafruit_plate;
}

} // namespace

std::span<const Value> one_for_each_chip(const Value& value, const PanelConfig& panel)
{
    const std::span<const Value> each = one_or_more(value);
    const int chips = panel.profile.chip->count(panel.profile);
    if (chips == 1 && value.kind == Value::Kind::array)
        value.fail("a list is for a module with two chips, and {} has one; give a single value",
                   panel.module);
    if (std::ssize(each) != chips)
        value.fail("{} has two chips, which need one each; write {} = [FIRST, SECOND], with the "
                   "left or upper half first",
                   panel.module, value.key);
    return each;
}

link::Backpack read_backpack(const Value& table, const PanelConfig& panel)
{
    const Value* const value = table.find("backpack");
    if (value && value->kind == Value::Kind::table)
        return read_backpack_table(*value, panel);

    if (panel.profile.chip->count(panel.profile) > 1)
        (value ? *value : table)
            .fail("{} has two enables, and no ready-made backpack does; say how yours is wired, as "
                  "in backpack = {{ rs = 0, e = [2, 1], backlight = 3, data = [4, 5, 6, 7] }}",
                  panel.module);
    if (!value)
        return usual_backpack(panel.wiring.framing);

    const link::Backpack backpack = value->choose(backpacks);
    if (backpack.bus_outputs() >> output_count(panel.wiring.framing) != 0)
        value->fail("{} has 16 outputs, and a {} only 8; choose the interface \"mcp23017\"",
                    value->describe(), panel.interface);
    return backpack;
}

} // namespace lcdfb::config
