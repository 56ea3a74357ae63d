#pragma once

#include "pictures.hpp"

#include <lcdfb.hpp>

#include <gmock/gmock.h>

#include <cstring>

namespace lcdfb::test {

using client::Client;
using client::Format;
using client::Panel;
using client::Surface;

inline void fill(const Surface& surface, std::uint8_t byte)
{
    std::memset(surface.pixels(), byte, surface.stride() * surface.height());
}

inline Surface shown(const Panel& panel, client::Rect area, std::uint8_t gray = pixel::black)
{
    Surface surface(panel, Format::gray8, area);
    fill(surface, gray);
    surface.commit();
    return surface;
}

/// The errno value that `action` fails with, or 0.
inline int failure_of(const std::function<void()>& action)
{
    try {
        action();
        return 0;
    } catch (const client::Error& error) {
        EXPECT_STRNE(error.what(), "");
        return error.code().value();
    }
}

struct Library : testing::Test {
    testing::AssertionResult settles_on(const pixel::Image& expected) const
    {
        panel.wait();
        return shows(daemon, expected);
    }

    void restart_with(const std::string& configuration)
    {
        daemon.stop();
        daemon.folder().write("lcdfb.toml", configuration);
        daemon.start();
    }

    std::string both = panel_config("st7565r") + panel_config("ks0073");
    Daemon daemon{both};
    Client client{daemon.runtime_dir().c_str()};
    Panel panel = client.find_panel("st7565r");
};

} // namespace lcdfb::test
