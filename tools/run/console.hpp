#pragma once

#include "common/pseudo_terminal.hpp"

#include <optional>
#include <string>

namespace lcdfb::commands {

/// A pseudo-terminal that stands in for the virtual consoles. Nobody types on it or reads it.
class FakeConsole {
public:
    FakeConsole();

    /// The terminal's path. On a machine without pseudo-terminals it is /dev/null, which is enough
    /// for most programs.
    const std::string& path() const { return path_; }
    /// Throws away what has been written to it, so that no writer blocks.
    void drain() const;

private:
    std::optional<PseudoTerminal> terminal_;
    std::string path_;
};

} // namespace lcdfb::commands
