#include "sim/trace.hpp"

#include "base/error.hpp"
#include "sim/words.hpp"

namespace lcdfb::sim {
namespace {

/// Calls `visit` with each key and its field. The keys are part of the trace format.
template <typename Spec, typename Visit>
void visit_fields(Spec& spec, Visit visit)
{
    visit("controller", spec.controller);
    visit("interface", spec.interface);
    visit("width", spec.width);
    visit("height", spec.height);
    visit("column_offset", spec.column_offset);
    visit("row_offset", spec.row_offset);
    visit("reverse_columns", spec.reverse_columns);
    visit("reverse_rows", spec.reverse_rows);
    visit("common_scan", spec.common_scan);
    visit("max_voltage", spec.max_voltage);
    visit("external_supply", spec.external_supply);
    visit("row_addresses", spec.row_addresses);
    visit("slowness", spec.slowness);
    visit("device", spec.device);
    visit("address", spec.address);
    visit("dc", spec.dc);
    visit("reset", spec.reset);
    visit("cs", spec.cs);
    visit("strobe", spec.strobe);
    visit("rw", spec.rw);
    visit("rd", spec.rd);
    visit("sclk", spec.sclk);
    visit("mosi", spec.mosi);
    visit("data", spec.data);
    visit("expander.rs", spec.expander.rs);
    visit("expander.rw", spec.expander.rw);
    visit("expander.enable", spec.expander.enable);
    visit("expander.backlight", spec.expander.backlight);
    visit("expander.db4", spec.expander.db4);
    visit("expander.backlight_active_low", spec.expander.backlight_active_low);
    visit("expander.db5", spec.expander.db5);
    visit("expander.db6", spec.expander.db6);
    visit("expander.db7", spec.expander.db7);
    visit("expander.green", spec.expander.green);
    visit("expander.blue", spec.expander.blue);
    visit("expander.enable2", spec.expander.enable2);
    visit("cs2", spec.cs2);
    visit("strobe2", spec.strobe2);
    visit("cs_active_high", spec.cs_active_high);
    visit("first_common", spec.first_common);
    visit("sequential_commons", spec.sequential_commons);
    visit("rom", spec.rom);
    visit("split_row", spec.split_row);
    visit("power", spec.power);
    visit("gpio_enables_supply", spec.gpio_enables_supply);
    visit("cell_height", spec.cell_height);
}

template <typename Scalar>
std::string to_text(const Scalar& value)
{
    return fmt::format("{}", value);
}

std::string to_text(std::uint8_t address)
{
    return fmt::format("0x{:02x}", address);
}

template <typename Number>
std::string to_text(const std::optional<Number>& line)
{
    return line ? to_text(*line) : "";
}

/// Escapes as %NN each byte that would break the word or the line.
std::string to_text(const std::string& name)
{
    std::string text;
    for (const char character : name) {
        const auto code = static_cast<std::uint8_t>(character);
        const bool plain = code > ' ' && code < 0x7f && character != '%';
        text += plain ? std::string(1, character) : fmt::format("%{:02x}", code);
    }
    return text;
}

template <typename Item>
std::string to_text(const std::vector<Item>& items)
{
    std::string text;
    for (const Item& item : items)
        text += (text.empty() ? "" : ",") + to_text(item);
    return text;
}

template <typename Number, typename... Base>
bool from_text(std::string_view text, Number& field, Base... base)
{
    const auto number = to_number<Number>(text, base...);
    field = number.value_or(field);
    return number.has_value();
}

bool from_text(std::string_view text, bool& field)
{
    field = text == "true";
    return field || text == "false";
}

bool from_text(std::string_view text, std::uint8_t& address)
{
    return text.starts_with("0x") && from_text(text.substr(2), address, 16);
}

template <typename Number>
bool from_text(std::string_view text, std::optional<Number>& line)
{
    line.reset();
    return text.empty() || from_text(text, line.emplace());
}

bool from_text(std::string_view text, std::string& name)
{
    name = take_until(text, '%');
    while (!text.empty()) {
        std::uint8_t code = 0;
        if (text.size() < 2 || !from_text(text.substr(0, 2), code, 16))
            return false;
        text.remove_prefix(2);
        name += static_cast<char>(code);
        name += take_until(text, '%');
    }
    return true;
}

template <typename Item>
bool from_text(std::string_view text, std::vector<Item>& items)
{
    items.clear();
    while (!text.empty()) {
        if (!from_text(take_until(text, ','), items.emplace_back()))
            return false;
    }
    return true;
}

std::vector<std::string> words_of(const ModuleSpec& spec)
{
    std::vector<std::string> words;
    visit_fields(spec, [&](std::string_view key, const auto& field) {
        words.push_back(fmt::format("{}={}", key, to_text(field)));
    });
    return words;
}

void set_field(ModuleSpec& spec, std::string_view key, std::string_view value)
{
    bool found = false;
    visit_fields(spec, [&](std::string_view name, auto& field) {
        if (name == key && !from_text(value, field))
            throw Error("a module's {} cannot be '{}'; record the trace again", key,
                        excerpt(value));
        found = found || name == key;
    });
    if (!found)
        throw Error("a module has no key '{}'; use the lcdfb that recorded the trace",
                    excerpt(key));
}

} // namespace

std::string describe(const ModuleSpec& spec)
{
    const std::vector<std::string> words = words_of(spec);
    const std::vector<std::string> defaults = words_of({});
    std::string line;
    for (std::size_t index = 0; index < words.size(); ++index) {
        if (words[index] != defaults[index])
            line += (line.empty() ? "" : " ") + words[index];
    }
    return line;
}

ModuleSpec parse_spec(std::string_view words)
{
    constexpr std::size_t longest = 4096;
    if (words.size() > longest)
        throw Error("a module's description has over {} bytes; record the trace again", longest);

    ModuleSpec spec;
    for (auto word = take_word(words); !word.empty(); word = take_word(words)) {
        const std::string_view key = take_until(word, '=');
        set_field(spec, key, word);
    }
    return spec;
}

} // namespace lcdfb::sim
