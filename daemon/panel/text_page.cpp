#include "panel/text_page.hpp"

#include "base/unicode.hpp"
#include "text/cells.hpp"

namespace lcdfb::panel {
namespace {

/// The file cannot hold dots. Whatever stood in for them would show once a line is appended.
char32_t character_of(const text::Cell& cell)
{
    return is_control(cell.character) ? U' ' : cell.character;
}

} // namespace

std::optional<std::u32string> lay_out_page(std::string_view bytes, int columns, int rows,
                                           bool more_follows)
{
    text::Parser parser(rows);
    parser.feed(bytes);
    if (!more_follows)
        parser.finish();
    if (parser.pages() == 0)
        return std::nullopt;
    return text::to_page(parser.lines(), columns, rows);
}

Buffer text_buffer(const std::u32string& page, int columns)
{
    const Bytes bytes(reinterpret_cast<const std::uint8_t*>(page.data()),
                      page.size() * sizeof(char32_t));
    return {pixel::Format::text, columns, static_cast<int>(page.size()) / columns, bytes};
}

std::string page_text(std::span<const text::Cell> cells, int columns)
{
    std::u32string page;
    for (; !cells.empty(); cells = cells.subspan(columns)) {
        for (const text::Cell& cell : cells.first(columns))
            page += character_of(cell);
        page.erase(page.find_last_not_of(U' ') + 1).push_back(U'\n');
    }
    page.erase(page.find_last_not_of(U'\n') + 1);
    return page.empty() ? std::string() : encode_utf8(page) + '\n';
}

} // namespace lcdfb::panel
