#include "settings.hpp"

#include "base/names.hpp"
#include "base/unicode.hpp"
#include "config/document.hpp"
#include "host.hpp"

#include <algorithm>

namespace lcdfb::status {
namespace {

using config::Names;
using config::Value;

constexpr std::array<config::Named<Kind>, 4> kinds{
    {{"text", Kind::text}, {"big", Kind::big}, {"bar", Kind::bar}, {"graph", Kind::graph}}};

Duration seconds_of(const Value& value, double least)
{
    constexpr double day = 86400;
    return std::chrono::round<Duration>(std::chrono::duration<double>(value.number(least, day)));
}

Source read_source(const Value& section)
{
    section.allow_only({"command", "file", "every", "timeout"});
    if (!is_plain_name(section.key))
        section.fail("a page could not name this value; use a-z, 0-9, '_' and '-'");
    const Value* const file = section.find("file");
    if (file && section.find("command"))
        file->fail("the value has a command too; keep one of the two");
    const Value& origin =
        file ? *file : section.require("command", R"(add command = "..." or file = "PATH")");

    Source source{section.key, origin.free_text(), file != nullptr};
    if (source.text.empty())
        origin.fail("it is empty; give a {}", file ? "path" : "command for the shell");
    if (const Value* every = section.find("every"))
        source.every = seconds_of(*every, 0.1);
    if (const Value* timeout = section.find("timeout"))
        source.timeout = seconds_of(*timeout, 0.1);
    return source;
}

Pattern read_pattern(const Value& value, const Names& names, bool is_one_name = false)
{
    std::string text = value.free_text();
    if (std::ranges::any_of(decode_utf8(text), is_control))
        value.fail("{} has a control character; give each line a row of its own", value.describe());
    if (is_one_name && !text.starts_with('{'))
        text = "{" + text + "}";

    Pattern pattern;
    try {
        pattern = Pattern(text);
    } catch (const Error& error) {
        value.fail("in {}, {}", value.describe(), error.what());
    }
    if (is_one_name && (pattern.pieces().size() != 1 || !pattern.pieces().front().is_name))
        value.fail("expected the name of one value, not {}; put other text in `label`",
                   value.describe());
    for (const Pattern::Piece& piece : pattern.pieces()) {
        if (piece.is_name && std::ranges::count(names, piece.text) == 0)
            value.fail("there is no value '{0}'; {1}, or add [value.{0}]", piece.text,
                       suggest(piece.text, names));
    }
    return pattern;
}

Range read_range(const Value& value)
{
    constexpr double largest = 1e15;
    const std::vector<Value>& ends = value.array();
    if (ends.size() == 2) {
        const Range range{ends[0].number(-largest, largest), ends[1].number(-largest, largest)};
        if (range.low < range.high)
            return range;
    }
    value.fail("expected a low number and a higher one; write range = [0, 100]");
}

Row read_row(const Value& value, const Names& names)
{
    if (value.kind != Value::Kind::table)
        return {.content = read_pattern(value, names)};

    value.allow_only({"text", "big", "bar", "graph", "label", "range"});
    const auto is_there = [&](const auto& kind) { return value.find(kind.name) != nullptr; };
    if (std::ranges::count_if(kinds, is_there) != 1)
        value.fail(
            R"(a row needs exactly one of text, big, bar and graph; write {{ bar = "cpu" }})");
    const auto [key, kind] = *std::ranges::find_if(kinds, is_there);
    const bool is_meter = kind == Kind::bar || kind == Kind::graph;

    Row row{.kind = kind,
            .content = read_pattern(*value.find(key), names, is_meter),
            .weight = kind == Kind::big || kind == Kind::graph ? 1 : 0};
    if (const Value* label = value.find("label"))
        row.label = read_pattern(*label, names);
    if (const Value* range = value.find("range")) {
        if (!is_meter)
            range->fail("only a bar or a graph has a range; remove it");
        row.range = read_range(*range);
    }
    return row;
}

Page read_page(const Value& section, const Names& names)
{
    section.allow_only({"rows"});
    const Value& rows = section.require("rows", R"(add rows = ["{hostname}", "{ip}"])");
    Page page;
    for (const Value& row : rows.array())
        page.push_back(read_row(row, names));
    if (page.empty())
        rows.fail(R"(the page has no rows; add one, such as "{{hostname}}")");
    return page;
}

} // namespace

Settings parse_settings(std::string_view bytes, const std::string& file)
{
    const Value document = config::parse_document(
        bytes, file, "the sections are [value.NAME] and [[page]], as in lcdfb-status(8)");
    document.allow_only({"seconds", "value", "page"});

    Settings settings;
    if (const Value* seconds = document.find("seconds"); seconds && seconds->to_number() == 0)
        settings.page_time = {};
    else if (seconds)
        settings.page_time = seconds_of(*seconds, 0.1);

    Names names = Host::names();
    if (const Value* values = document.find("value")) {
        for (const Value& section : values->table()) {
            settings.sources.push_back(read_source(section));
            names.push_back(section.key);
        }
    }
    if (const Value* pages = document.find("page")) {
        // A single page may be written as [page] instead of [[page]].
        for (const Value& page :
             pages->kind == Value::Kind::table ? std::vector{*pages} : pages->array())
            settings.pages.push_back(read_page(page, names));
    }
    return settings;
}

} // namespace lcdfb::status
