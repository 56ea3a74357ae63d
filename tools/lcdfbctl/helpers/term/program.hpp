#pragma once

#include "common/child.hpp"
#include "common/pseudo_terminal.hpp"

namespace lcdfb::commands {

/// Runs a program on a pseudo-terminal of its own, and carries its input and output. No call waits
/// for the program.
class TerminalProgram {
public:
    TerminalProgram(std::vector<std::string> command, int columns, int rows);

    Child& child() { return child_; }

    /// Readable when read() has output. Negative after hang_up().
    int output_fd() const { return terminal_.fd(); }
    /// Empty if there is no output now.
    std::string read() const { return terminal_.read(); }

    /// Sends what the program has room for, and keeps the rest for the next call.
    void send(std::string_view input);
    /// Queues input that cannot wait at its source, such as the answer to a query or a panel's key.
    /// The input is dropped if the program never reads.
    void interject(std::string_view input);
    bool has_unsent() const { return !unsent_.empty(); }
    /// Readable when send() can pass on more of the queued input.
    int room_fd() const { return room_.get(); }
    /// Types Ctrl-D, if the program has been sent input and reads it as lines.
    void end_input();

    /// Closes the terminal, as closing its window would.
    void hang_up();

private:
    PseudoTerminal terminal_;
    /// Keeping this open keeps the terminal alive if the program closes its own streams.
    UniqueFd program_side_;
    UniqueFd room_;
    Child child_;
    std::string unsent_;
    std::optional<char> last_sent_;
};

} // namespace lcdfb::commands
