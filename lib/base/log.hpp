#pragma once

#include <fmt/core.h>

#include <string_view>
#include <utility>

/// The programs' log, which goes to standard error. Any thread may write to it.
namespace lcdfb::log {

/// The values are syslog's, which the journal reads from the start of a line.
enum class Level { error = 3, warning = 4, info = 6, debug = 7 };

/// Debug lines are dropped unless this is set. Call it before starting threads.
void set_verbose(bool verbose);

/// Writes one line to standard error. Control characters are escaped, so that a client's text
/// cannot control the terminal.
void write(Level level, std::string_view message);

template <typename... Args>
void error(fmt::format_string<Args...> format, Args&&... args)
{
    write(Level::error, fmt::format(format, std::forward<Args>(args)...));
}

template <typename... Args>
void warning(fmt::format_string<Args...> format, Args&&... args)
{
    write(Level::warning, fmt::format(format, std::forward<Args>(args)...));
}

template <typename... Args>
void info(fmt::format_string<Args...> format, Args&&... args)
{
    write(Level::info, fmt::format(format, std::forward<Args>(args)...));
}

template <typename... Args>
void debug(fmt::format_string<Args...> format, Args&&... args)
{
    write(Level::debug, fmt::format(format, std::forward<Args>(args)...));
}

} // namespace lcdfb::log
