#pragma once

#include "base/error.hpp"
#include "base/types.hpp"
#include "terminal/terminal.hpp"

#include <limits>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace lcdfb::commands {

using terminal::print;

/// Thrown for a wrong command line, which gives exit status 2. Any other exception gives 1.
class UsageError : public Error {
public:
    using Error::Error;
};

/// The options and operands that the user gave a command. The getters throw UsageError for a value
/// of the wrong kind.
struct Arguments {
    std::optional<std::string> panel;
    std::vector<std::string> operands;
    /// By long name: "--json". A flag that takes no value has an empty one.
    std::map<std::string, std::string, std::less<>> flags;

    bool has(std::string_view flag) const { return flags.contains(flag); }
    std::optional<std::string> text(std::string_view flag) const;
    std::optional<double> number(std::string_view flag, double low, double high) const;
    std::optional<int> integer(std::string_view flag, int low, int high) const;
    /// The flag's value as a time in seconds.
    std::optional<Duration> seconds(std::string_view flag) const;
    /// Which of `choices` the flag names.
    std::optional<std::size_t> choice(std::string_view flag,
                                      const std::vector<std::string>& choices) const;
};

/// Empty unless the whole text is a finite number.
std::optional<double> parse_number(const std::string& text);
/// Like parse_number(), but allows blanks around the number and a percent sign after it, as other
/// programs print them.
std::optional<double> parse_reading(const std::string& text);

/// Empty unless the text is two whole numbers, 0 or more, with `separator` between them.
std::optional<std::pair<int, int>> parse_pair(std::string_view text, char separator);

struct Flag {
    std::string names; ///< "--json", or "-o,--output".
    std::string value; ///< Its name in the help; empty if the flag takes none.
    std::string help;
};

struct Operands {
    static constexpr int any = std::numeric_limits<int>::max();

    std::string name;
    std::string help;
    int least = 0;
    int most = 0;
};

/// The definition of a command: what it accepts, and the function that carries it out. Its name and
/// summary are in the table in main.cpp.
struct Command {
    Operands operands;
    std::vector<Flag> flags;
    /// Returns the exit status, or throws.
    int (*run)(const Arguments&) = nullptr;
};

} // namespace lcdfb::commands
