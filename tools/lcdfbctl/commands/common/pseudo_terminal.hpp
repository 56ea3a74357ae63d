#pragma once

#include "base/unique_fd.hpp"

#include <string>
#include <string_view>

namespace lcdfb::commands {

/// Owns the master side of a pseudo-terminal. None of its calls blocks.
class PseudoTerminal {
public:
    /// Throws if the machine has no pseudo-terminals.
    PseudoTerminal();

    /// The path of the side that programs open.
    const std::string& path() const { return path_; }
    /// Negative after close().
    int fd() const { return master_.get(); }

    /// Some of what programs have written. Empty if there is nothing now.
    std::string read() const;
    /// Returns how many of the bytes there was room for.
    std::size_t write(std::string_view bytes) const;
    /// Hangs up on the programs. Whatever is written afterwards is dropped.
    void close() { master_.reset(); }

private:
    UniqueFd master_;
    std::string path_;
};

} // namespace lcdfb::commands
