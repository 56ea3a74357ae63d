#include "text/parser.hpp"

#include "base/unicode.hpp"

#include <utility>

namespace lcdfb::text {
namespace {

constexpr std::size_t tab_stop = 4;

/// Whether the parameters name the first column, or the first row and column: each is 1, 0 or left
/// out, perhaps after zeros.
bool is_start(std::string_view parameters)
{
    return parameters.find_first_not_of("01;") == parameters.npos &&
           parameters.find("10") == parameters.npos && parameters.find("11") == parameters.npos;
}

/// Whether a terminal would move its cursor, or shift what it shows.
bool is_move(const Escape& escape)
{
    constexpr std::string_view short_moves = "8DEM";
    constexpr std::string_view moves_and_shifts = "ABCDEFGHIZ`adefjkru@LMPST";
    if (!escape.is_control_sequence)
        return escape.parameters.empty() && short_moves.find(escape.command) != short_moves.npos;
    // With other signs among the parameters, the same letters set modes or ask questions.
    return escape.parameters.find_first_not_of("0123456789;") == std::string::npos &&
           moves_and_shifts.find(escape.command) != moves_and_shifts.npos;
}

} // namespace

void Parser::feed(std::string_view bytes)
{
    for (const char32_t character : decoder_.feed(bytes))
        take(character);
}

void Parser::finish()
{
    for (const char32_t character : decoder_.finish())
        take(character);
    turn_page();
    previous_ = {};
}

bool Parser::is_filling() const
{
    const auto length = [](const Page& page) {
        return std::pair(page.whole_lines.size(), !page.open_line.empty());
    };
    return !page_is_stale_ && length(page_) < length(previous_);
}

std::string Parser::summary() const
{
    if (pages_ == 0)
        return {};
    std::u32string text;
    for (const std::u32string& line : page_.whole_lines)
        text.append(line).push_back(U'\n');
    text += page_.open_line;
    if (line_is_stale_)
        text += U'\r';
    if (page_is_stale_)
        text += U'\f';
    return encode_utf8(text);
}

void Parser::replace_past(std::string_view text)
{
    Parser other(kept_lines_);
    other.feed(text);
    other.decoder_ = std::move(decoder_);
    other.escapes_ = std::move(escapes_);
    *this = std::move(other);
}

void Parser::take(char32_t character)
{
    const EscapeReader::Piece piece = escapes_.take(character);
    if (const auto* escape = std::get_if<Escape>(&piece))
        run_escape(*escape);
    if (!std::holds_alternative<char32_t>(piece))
        return;

    switch (character) {
    case U'\n':
        turn_page();
        end_line();
        break;
    case U'\r':
        line_is_stale_ = true;
        break;
    case U'\f':
        page_is_stale_ = true;
        break;
    case U'\b':
        back_space();
        break;
    case U'\t':
        do
            print(U' ');
        while (column_ % tab_stop != 0);
        break;
    default:
        if (!is_control(character) && character != byte_order_mark)
            print(character);
    }
}

void Parser::run_escape(const Escape& escape)
{
    const bool to_start = is_start(escape.parameters);
    const bool all = escape.parameters == "2";
    const char command = escape.command;

    if (!escape.is_control_sequence) {
        page_is_stale_ |= command == 'c' && escape.parameters.empty();
        has_dropped_a_move_ |= is_move(escape);
    } else if (((command == 'H' || command == 'f') && to_start) || (command == 'J' && all)) {
        page_is_stale_ = true;
    } else if (command == 'G' && to_start) {
        line_is_stale_ = true;
    } else if (command == 'K' && (all || line_is_stale_) && !page_is_stale_) {
        erase_line();
    } else {
        has_dropped_a_move_ |= is_move(escape);
    }
}

void Parser::print(char32_t character)
{
    turn_page();
    if (line_is_stale_)
        erase_line();
    if (!marks_.admits(character))
        return;
    if (page_.open_line.size() == longest_line)
        end_line();
    page_.open_line += character;
    column_ += takes_no_room(character) ? 0 : 1;
}

void Parser::back_space()
{
    if (page_is_stale_ || line_is_stale_ || column_ == 0)
        return;
    while (takes_no_room(page_.open_line.back()))
        page_.open_line.pop_back();
    page_.open_line.pop_back();
    --column_;
    marks_ = {};
}

void Parser::end_line()
{
    page_.whole_lines.push_back(page_.open_line);
    if (page_.whole_lines.size() > kept_lines_)
        page_.whole_lines.pop_front();
    erase_line();
}

void Parser::erase_line()
{
    page_.open_line.clear();
    marks_ = {};
    column_ = 0;
    line_is_stale_ = false;
}

/// Begins the new page, if one is due.
void Parser::turn_page()
{
    if (!std::exchange(page_is_stale_, false))
        return;
    previous_ = std::exchange(page_, {});
    erase_line();
    ++pages_;
}

Lines Parser::lines_of(const Page& page) const
{
    Lines all(page.whole_lines.begin(), page.whole_lines.end());
    if (!page.open_line.empty())
        all.push_back(page.open_line);
    if (all.size() > kept_lines_)
        all.erase(all.begin());
    for (std::u32string& line : all)
        line = compose(std::move(line));
    return all;
}

} // namespace lcdfb::text
