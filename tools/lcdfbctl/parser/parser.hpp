#pragma once

#include "common/command.hpp"

#include <span>
#include <string_view>

/// This file parses the command line of lcdfbctl. The helper programs get the same arguments, and
/// parse them with the same code.
namespace lcdfb::commands {

/// A row of the table of commands.
struct Listing {
    std::string_view name;
    std::string_view summary;
    /// Null if the command is in another program.
    Command (*define)() = nullptr;
    /// The helper program that has the command. Empty for lcdfbctl itself.
    std::string_view helper;
    bool is_left_out = false; ///< Its helper program is not installed.
};

/// The arguments, without the program's name.
using Words = std::span<char* const>;

/// The first command among the words, or null.
const Listing* named_command(Words words, std::span<const Listing> table);

/// Runs the named command, or prints the help or the version, and returns the exit status. Throws
/// UsageError if the words make no sense.
int parse_and_run(Words words, std::span<const Listing> table);

} // namespace lcdfb::commands
