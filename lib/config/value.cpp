#include "config/value.hpp"

#include "base/names.hpp"
#include "base/unicode.hpp"
#include "config/part_names.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

namespace lcdfb::config {
namespace {

template <typename T, typename... Base>
std::optional<T> whole_text_as(std::string_view text, Base... base)
{
    T value{};
    const char* const end = text.data() + text.size();
    const auto result = std::from_chars(text.data(), end, value, base...);
    if (result.ec != std::errc() || result.ptr != end)
        return std::nullopt;
    return value;
}

} // namespace

const std::vector<Value>& Value::table() const
{
    if (kind != Kind::table)
        fail("expected a table, not {}; write {} = {{ KEY = VALUE }} or a [{}] section", describe(),
             key, path);
    return children;
}

const std::vector<Value>& Value::array() const
{
    if (kind != Kind::array)
        fail("expected a list, not {}; write {} = [A, B, ...]", describe(), key);
    return children;
}

const std::string& Value::string() const
{
    if (kind != Kind::string)
        fail("expected text in quotes, not {}", describe());
    if (std::any_of(text.begin(), text.end(), [](unsigned char c) { return c < ' ' || c == 0x7f; }))
        fail("{} has a control character; remove it", describe());
    if (text.find('\\') != std::string::npos)
        fail("no name or path has a backslash; letters outside ASCII need \"double quotes\"");
    return text;
}

std::string Value::free_text() const
{
    std::string_view rest = kind == Kind::string ? text : string();
    // The parser is given each non-ASCII character as an escape. In 'single quotes' it leaves
    // escapes as they are, so they are decoded here.
    constexpr std::size_t length = std::string_view("\\U00000000").size();
    std::string free;
    while (!rest.empty()) {
        const bool may_be_escape = rest.size() >= length && rest.starts_with("\\U00");
        const auto code = may_be_escape
                              ? whole_text_as<std::uint32_t>(rest.substr(2, length - 2), 16)
                              : std::nullopt;
        if (code)
            free += encode_utf8(std::u32string(1, *code));
        else
            free += rest.front();
        rest.remove_prefix(code ? length : 1);
    }
    return free;
}

std::string Value::word() const
{
    return lower_case(text);
}

bool Value::boolean() const
{
    if (word() != "true" && word() != "false")
        fail("expected true or false, not {}", describe());
    return word() == "true";
}

std::optional<double> Value::to_number() const
{
    if (word().starts_with("0x"))
        return whole_text_as<std::uint32_t>(std::string_view(text).substr(2), 16);
    const auto value = whole_text_as<double>(text);
    return value && std::isfinite(*value) ? value : std::nullopt;
}

std::optional<std::int64_t> Value::to_integer() const
{
    constexpr double largest_exact = 0x1p53;
    const auto value = to_number();
    if (!value || *value != std::trunc(*value) || std::abs(*value) > largest_exact)
        return std::nullopt;
    return static_cast<std::int64_t>(*value);
}

int Value::integer(int low, int high) const
{
    const auto value = to_integer();
    if (!value || *value < low || *value > high)
        fail("expected a whole number from {} to {}, not {}", low, high, describe());
    return static_cast<int>(*value);
}

double Value::number(double low, double high) const
{
    const auto value = to_number();
    if (!value || *value < low || *value > high)
        fail("expected a number from {} to {}, not {}", low, high, describe());
    return *value;
}

std::size_t Value::index_in(const Names& choices) const
{
    const auto choice = std::find(choices.begin(), choices.end(), word());
    if (choice == choices.end())
        fail("{} is not a choice; {}", describe(), suggest_part(text, choices));
    return static_cast<std::size_t>(choice - choices.begin());
}

const Value* Value::find(std::string_view name) const
{
    const auto child = std::ranges::find(table(), name, &Value::key);
    return child == children.end() ? nullptr : &*child;
}

const Value& Value::require(std::string_view name, std::string_view fix) const
{
    const Value* const child = find(name);
    if (!child)
        fail("'{}' is missing; {}", name, fix);
    return *child;
}

void Value::allow_only(const Names& names) const
{
    for (const Value& child : table()) {
        if (std::find(names.begin(), names.end(), child.key) == names.end())
            child.fail("unknown key; {}", suggest(child.key, names));
    }
}

std::string Value::describe() const
{
    constexpr std::size_t longest_quote = 60;
    if (kind == Kind::table)
        return "a table";
    if (kind == Kind::array)
        return "a list";
    if (kind == Kind::date)
        return "a date";
    if (kind != Kind::string)
        return text;
    return fmt::format("'{}{}'", text.substr(0, longest_quote),
                       text.size() > longest_quote ? "..." : "");
}

void Value::fail_because(const std::string& reason) const
{
    const std::string place = file.empty() ? "" : fmt::format("{}:{}: ", file, line);
    throw Error("{}",
                printable(fmt::format("{}{}{}{}", place, path, path.empty() ? "" : ": ", reason)));
}

} // namespace lcdfb::config
