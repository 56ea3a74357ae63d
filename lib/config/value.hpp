#pragma once

#include "base/error.hpp"

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lcdfb::config {

using Names = std::vector<std::string>;

/// One value of a setting, and the word for it. If a table has several words for a value, the first
/// word is the one that is printed.
template <typename T>
struct Named {
    std::string_view name;
    T value;
};

/// The `name` of each row of a table.
Names names_of(const auto& table)
{
    Names names;
    names.reserve(table.size());
    for (const auto& row : table)
        names.emplace_back(row.name);
    return names;
}

/// A TOML value, with the file, line and key that it came from. If the value is not what the caller
/// asks for, the accessor throws an Error that names that place.
struct Value {
    enum class Kind { table, array, string, number, boolean, date };

    Kind kind = Kind::table;
    std::string key;  ///< In lower case.
    std::string path; ///< The full key, such as "panel.front.pins.dc".
    std::string file; ///< Empty for a value from a command line. `path` then holds the flag.
    unsigned line = 1;

    std::string text; ///< A string with its outer spaces trimmed, or another scalar as TOML.
    std::vector<Value> children;

    template <typename... Args>
    [[noreturn]] void fail(fmt::format_string<Args...> format, Args&&... args) const
    {
        fail_because(fmt::format(format, std::forward<Args>(args)...));
    }

    const std::vector<Value>& table() const;
    const std::vector<Value>& array() const;
    const std::string& string() const;
    /// A string that may contain backslashes and control characters, unlike a name or a path.
    std::string free_text() const;
    /// A string in lower case. A number counts too, as in `interface = 8080`.
    std::string word() const;
    /// The next three also accept a value in quotes.
    bool boolean() const;
    int integer(int low, int high) const;
    double number(double low, double high) const;

    /// Empty unless this is a whole number, decimal or hexadecimal, quoted or not.
    std::optional<std::int64_t> to_integer() const;
    std::optional<double> to_number() const;

    /// The position of word() in `choices`.
    std::size_t index_in(const Names& choices) const;

    template <typename T, std::size_t Count>
    T choose(const std::array<Named<T>, Count>& choices) const
    {
        return choices[index_in(names_of(choices))].value;
    }

    const Value* find(std::string_view name) const;
    /// `fix` says what to add when the key is missing.
    const Value& require(std::string_view name, std::string_view fix) const;
    /// Fails at the first key of this table that is not one of `names`.
    void allow_only(const Names& names) const;

    /// Describes the value for a message, such as "'spi5'", "12" or "a table".
    std::string describe() const;

private:
    [[noreturn]] void fail_because(const std::string& reason) const;
};

} // namespace lcdfb::config
