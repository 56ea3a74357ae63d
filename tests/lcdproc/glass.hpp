#pragma once

#include "client/client.hpp"
#include "lcdproc_rig/programs.hpp"

#include <gmock/gmock.h>

namespace lcdfb::test {

using Rows = std::vector<std::string>;

inline proxy::Screenshot screenshot_of(const Daemon& daemon)
{
    return proxy::Client(daemon.runtime_dir()).find_panel("lcd").screenshot();
}

inline std::optional<int> backlight_of(const Daemon& daemon)
{
    return proxy::Client(daemon.runtime_dir()).find_panel("lcd").status().control("backlight");
}

/// Waits until the rows of the simulated glass match.
inline testing::AssertionResult shows(const Daemon& daemon, const testing::Matcher<Rows>& wanted)
{
    Rows rows;
    if (eventually([&] { return wanted.Matches(rows = screenshot_of(daemon).text); }))
        return testing::AssertionSuccess();
    return testing::AssertionFailure() << "the glass shows " << testing::PrintToString(rows);
}

/// Likewise for a row that starts with `text`.
inline testing::AssertionResult shows_row(const Daemon& daemon, const std::string& text)
{
    return shows(daemon, testing::Contains(testing::StartsWith(text)));
}

} // namespace lcdfb::test
