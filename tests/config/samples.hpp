#pragma once

#include "base/error.hpp"
#include "config/load.hpp"

#include <gmock/gmock.h>

namespace lcdfb::config {

inline const std::string spi_panel = R"([panel.front]
module = "st7565r"
interface = "spi4"
device = "/dev/spidev0.0"
pins = { dc = 24, reset = 25 }
)";

inline const std::string i2c_panel = R"([panel.gray]
module = "st7528"
interface = "i2c"
device = "/dev/i2c-1"
address = 0x3f
)";

inline const std::string backpack_panel = R"([panel.text]
module = "ks0073"
interface = "pcf8574"
device = "/dev/i2c-1"
address = 0x27
)";

/// A panel's first three lines, and then `rest`.
inline std::string panel_text(const std::string& name, const std::string& module,
                              const std::string& interface, const std::string& rest)
{
    return fmt::format("[panel.{}]\nmodule = '{}'\ninterface = '{}'\n{}\n", name, module, interface,
                       rest);
}

inline std::string replaced(std::string text, std::string_view from, std::string_view to)
{
    return text.replace(text.find(from), from.size(), to);
}

/// Also checks that the panels survive being printed.
inline std::vector<PanelConfig> parse_all(const std::string& text)
{
    std::vector<PanelConfig> panels = parse(text, "test.toml");
    EXPECT_TRUE(parse(to_toml(panels), "printed.toml") == panels) << to_toml(panels);
    return panels;
}

inline PanelConfig parse_one(const std::string& text)
{
    return parse_all(text).at(0);
}

template <typename Action>
std::string error_from(Action action)
{
    try {
        action();
    } catch (const Error& error) {
        return error.what();
    }
    return "accepted";
}

inline std::string refusal_of(const std::string& text)
{
    return error_from([&] { parse(text, "f.toml"); });
}

} // namespace lcdfb::config
