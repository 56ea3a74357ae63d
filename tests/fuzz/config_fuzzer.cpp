#include "base/error.hpp"
#include "config/load.hpp"

#include <cstdlib>

using namespace lcdfb;

/// Any bytes either load, and then survive being printed, or are refused in one line.
// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size)
{
    std::vector<config::PanelConfig> panels;
    try {
        panels = config::parse({reinterpret_cast<const char*>(data), size}, "fuzz.toml");
    } catch (const Error& error) {
        const std::string_view message = error.what();
        if (!message.starts_with("fuzz.toml:") || message.find('\n') != std::string_view::npos)
            std::abort();
        return 0;
    }
    if (config::parse(config::to_toml(panels), "printed.toml") != panels)
        std::abort();
    return 0;
}
