#include "text_rows.hpp"

#include "base/error.hpp"
#include "base/names.hpp"
#include "base/unicode.hpp"
#include "codec/frames.hpp"
#include "text/cells.hpp"

#include <algorithm>

namespace lcdfb::commands {
namespace {

constexpr std::size_t largest_text = std::size_t{1} << 20;

bool is_named_as_text(const codec::Input& input)
{
    return lower_case(input.name()).ends_with(".txt");
}

/// "P1 ready" begins like a PBM file, but such a file goes on with a number or a comment.
bool only_begins_like_pnm(std::string_view start)
{
    const std::size_t next = start.find_first_not_of(" \t\r\n", 2);
    return start.starts_with('P') && !start.starts_with("P7\n") &&
           (next == start.npos || std::string_view("#0123456789").find(start[next]) == start.npos);
}

} // namespace

bool holds_picture(codec::Input& input)
{
    return !is_named_as_text(input) && codec::is_picture(input) &&
           !only_begins_like_pnm(input.peek(64));
}

text::Lines read_text_rows(codec::Input& input)
{
    // An empty file would pass for a blank panel, though it is more likely to be a mistake.
    if (input.peek(1).empty())
        throw Error("{} is empty; check what was to write it{}", input.name(),
                    is_named_as_text(input) ? ", or give one empty line for a blank character panel"
                                            : "");
    TextDecoder decoder;
    std::u32string characters = decoder.feed(input.take_rest(largest_text));
    characters += decoder.finish();
    if (characters.find(U'\0') != characters.npos)
        throw Error("{} is neither a picture nor text; save it as PNG, PGM or UTF-8", input.name());
    // In a file, carriage returns with no line feed are line endings, and not a progress bar.
    if (characters.find(U'\n') == characters.npos)
        std::ranges::replace(characters, U'\r', U'\n');

    text::Lines rows = text::read_lines(encode_utf8(characters));
    for (std::u32string& row : rows) {
        row = text::to_cells(row);
        row.erase(row.find_last_not_of(U' ') + 1);
    }
    while (!rows.empty() && rows.back().empty())
        rows.pop_back();
    return rows;
}

} // namespace lcdfb::commands
