#include "config/document.hpp"

#include "base/file.hpp"
#include "base/names.hpp"
#include "base/strings.hpp"
#include "base/text_file.hpp"
#include "base/unicode.hpp"

#include <toml++/toml.h>

#include <algorithm>

namespace lcdfb::config {
namespace {

constexpr std::size_t largest_file = std::size_t{256} * 1024;
constexpr std::size_t longest_key = 64;
constexpr int deepest_value = 8;

std::vector<std::string_view> lines_of(std::string_view text)
{
    std::vector<std::string_view> lines;
    while (!text.empty())
        lines.push_back(take_line(text));
    return lines;
}

[[noreturn]] void fail_on_line(const std::string& file, std::size_t line, const std::string& reason)
{
    Value{.file = file, .line = static_cast<unsigned>(line)}.fail("{}", reason);
}

/// toml++ bounds the nesting of brackets but not of dotted keys, and recurses over both.
void refuse_endless_keys(const std::vector<std::string_view>& lines, const std::string& file)
{
    constexpr int most_dots = 64;
    for (std::size_t i = 0; i < lines.size(); ++i) {
        const std::string_view line = trimmed(lines[i]);
        if (!line.starts_with('#') && std::count(line.begin(), line.end(), '.') > most_dots)
            fail_on_line(file, i + 1,
                         "too many dots for a setting; check that this is the right file");
    }
}

/// toml++ 3.3 has undefined behaviour when it tests whether certain non-ASCII characters are white
/// space, so they are replaced with escapes. An escape means the same as its character in a comment
/// or a "string", and is an error anywhere else.
std::string with_ascii_only(std::string_view text)
{
    std::string ascii;
    for (const char32_t character : decode_utf8(text)) {
        if (character < 0x80)
            ascii += static_cast<char>(character);
        else
            ascii += fmt::format("\\U{:08X}", static_cast<std::uint32_t>(character));
    }
    return ascii;
}

std::string_view syntax_fix(std::string_view line, std::string_view description,
                            std::string_view header_fix)
{
    const auto has = [&](std::string_view part) { return line.find(part) != line.npos; };
    if (has("\u201c") || has("\u201d") || has("\u2018") || has("\u2019"))
        return "use straight quotes";
    if (line.starts_with("```"))
        return "remove this line, which was pasted along from Markdown";
    if (line.starts_with(';') || line.starts_with("//"))
        return "start a comment with #";
    if (description.find("existing inline table") != description.npos ||
        (description.find("existing table") != description.npos && !line.starts_with('[')))
        return "that table is begun further up; write all of its keys in one place";
    if (description.find("redefine") != description.npos)
        return line.starts_with('[') ? "merge the two sections" : "keep only one of the two";
    if (line.starts_with('['))
        return header_fix;
    if (description.find("inline table") != description.npos)
        return "write { KEY = VALUE, KEY = VALUE } on one line, with no comma at its end";
    if (lower_case(line).starts_with("address"))
        return "write it in hexadecimal with 0x in front, as in address = 0x3f";
    return "write KEY = VALUE, with text in \"quotes\" and true or false in lower case";
}

toml::table parse_toml(const std::string& text, const std::string& file,
                       std::string_view header_fix)
{
    const std::vector<std::string_view> lines = lines_of(text);
    refuse_endless_keys(lines, file);
    try {
        return toml::parse(with_ascii_only(text));
    } catch (const toml::parse_error& error) {
        std::size_t number = std::max<std::size_t>(
            1, std::min<std::size_t>(error.source().begin.line, lines.size()));
        // toml++ reports a header that conflicts with an earlier one on the line after the header.
        if (number > 1 && error.description().find("table header") != std::string_view::npos &&
            !trimmed(lines[number - 1]).starts_with('[') &&
            trimmed(lines[number - 2]).starts_with('['))
            --number;
        const std::string_view line = lines.empty() ? "" : trimmed(lines[number - 1]);
        const Value quote{.kind = Value::Kind::string, .text = std::string(line)};
        fail_on_line(file, number,
                     fmt::format("{} is not valid TOML ({}); {}", quote.describe(),
                                 error.description(),
                                 syntax_fix(line, error.description(), header_fix)));
    }
}

/// Keys that differ only in case are one key, so [Panel.a] and [panel.b] are in one table.
void add_entry(Value& table, Value entry)
{
    const auto twin = std::ranges::find(table.children, entry.key, &Value::key);
    if (twin == table.children.end()) {
        const auto later = std::ranges::upper_bound(table.children, entry.line, {}, &Value::line);
        table.children.insert(later, std::move(entry));
    } else if (twin->kind == Value::Kind::table && entry.kind == Value::Kind::table) {
        for (Value& child : entry.children)
            add_entry(*twin, std::move(child));
    } else {
        (entry.line > twin->line ? entry : *twin)
            .fail("already set on line {}, and letter case does not count; keep one of the two",
                  std::min(entry.line, twin->line));
    }
}

void convert(const toml::node& node, Value& value, int depth);

void convert_table(const toml::table& table, Value& value, int depth)
{
    constexpr std::size_t most_keys = 256;
    if (table.size() > most_keys)
        value.fail("more than {} keys; check that this is the right file", most_keys);

    for (const auto& [name, node] : table) {
        const std::string key = lower_case(name.str().substr(0, longest_key));
        Value entry{.key = key,
                    .path = value.path.empty() ? key : value.path + "." + key,
                    .file = value.file,
                    .line = name.source().begin.line};
        convert(node, entry, depth + 1);
        add_entry(value, std::move(entry));
    }
}

void convert_array(const toml::array& array, Value& value, int depth)
{
    value.kind = Value::Kind::array;
    for (const toml::node& node : array) {
        Value element{.key = value.key,
                      .path = value.path,
                      .file = value.file,
                      .line = node.source().begin.line};
        convert(node, element, depth + 1);
        value.children.push_back(std::move(element));
    }
}

void convert(const toml::node& node, Value& value, int depth)
{
    const auto set = [&](Value::Kind kind, const auto& scalar) {
        value.kind = kind;
        value.text = fmt::format("{}", scalar);
    };
    if (depth > deepest_value)
        value.fail("nested deeper than any setting; check that this is the right file");

    if (const auto* table = node.as_table())
        convert_table(*table, value, depth);
    else if (const auto* array = node.as_array())
        convert_array(*array, value, depth);
    else if (const auto* string = node.as_string())
        set(Value::Kind::string, trimmed(string->get()));
    else if (const auto* integer = node.as_integer())
        set(Value::Kind::number, integer->get());
    else if (const auto* real = node.as_floating_point())
        set(Value::Kind::number, real->get());
    else if (const auto* boolean = node.as_boolean())
        set(Value::Kind::boolean, boolean->get());
    else
        value.kind = Value::Kind::date;
}

} // namespace

Value parse_document(std::string_view bytes, const std::string& file, std::string_view header_fix)
{
    Value document{.file = file};
    convert(parse_toml(to_plain_text(bytes), file, header_fix), document, 0);
    return document;
}

Value load_document(const std::string& path)
{
    return parse_document(read_file(path, largest_file), path);
}

} // namespace lcdfb::config
