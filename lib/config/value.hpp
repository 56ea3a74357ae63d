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

/// The word for one value of a setting. Where a value has several, the first is the one printed.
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

/// A TOML value that knows where it was written. Each accessor throws an Error that says so.
struct Value {
    enum class Kind { table, array, string, number, boolean, date };

    Kind kind = Kind::table;
    std::string key;  ///< In lower case.
    std::string path; ///< "panel.front.pins.dc".
    std::string file; ///< Empty for a value from a command line, whose flag is then the path.
    unsigned line = 1;

    std::string text; ///< A string without the blanks around it; other scalars as TOML.
    std::vector<Value> children;

    template <typename... Args>
    [[noreturn]] void fail(fmt::format_string<Args...> format, Args&&... args) const
    {
        fail_because(fmt::format(format, std::forward<Args>(args)...));
    }

    const std::vector<Value>& table() const;
    const std::vector<Value>& array() const;
    const std::string& string() const;
    /// Unlike a name or a path, it may have backslashes and control characters.
    std::string free_text() const;
    /// A string in lower case. A number counts too, as in `interface = 8080`.
    std::string word() const;
    /// These three take their value in quotes as well.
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

    /// For messages: "'spi5'", "12", "a table".
    std::string describe() const;

private:
    [[noreturn]] void fail_because(const std::string& reason) const;
};

} // namespace lcdfb::config
