#include "text/parser.hpp"

#include "base/unicode.hpp"
#include "text/unicode.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace lcdfb::text {
namespace {

constexpr char32_t escape = 0x1b;
constexpr std::size_t tab_stop = 4;
/// More than any sequence has that is acted on.
constexpr std::size_t longest_parameters = 8;
/// The ways to write the first column, or the first row and column.
constexpr std::array<std::u32string_view, 6> first_positions{U"", U"0", U"1", U";", U"0;0", U"1;1"};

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

void Parser::take(char32_t character)
{
    if (state_ != State::text && take_in_sequence(character))
        return;

    switch (character) {
    case escape:
        state_ = State::escape;
        break;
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

/// Follows ECMA-48. False for a character that breaks the sequence off, and so is text.
bool Parser::take_in_sequence(char32_t character)
{
    const State state = std::exchange(state_, State::text);
    if (state == State::control_string) {
        if (character == escape || character == U'\n' || character == U'\a')
            return false;
        state_ = state;
        return true;
    }
    if (character < U' ' || character > U'~')
        return false;

    if (state == State::control_sequence) {
        if (character >= U'@') {
            run_control_sequence(character);
            return true;
        }
        if (parameters_.size() < longest_parameters)
            parameters_ += character;
        state_ = state;
    } else if (character <= U'/') {
        state_ = State::intermediate;
    } else if (state == State::escape) {
        parameters_.clear();
        if (character == U'[')
            state_ = State::control_sequence;
        else if (character == U']' || character == U'P' || character == U'_')
            state_ = State::control_string;
        else if (character == U'c')
            page_is_stale_ = true;
    }
    return true;
}

void Parser::run_control_sequence(char32_t command)
{
    const bool to_start = std::ranges::count(first_positions, parameters_) > 0;
    const bool all = parameters_ == U"2";

    if (((command == U'H' || command == U'f') && to_start) || (command == U'J' && all))
        page_is_stale_ = true;
    else if (command == U'G' && to_start)
        line_is_stale_ = true;
    else if (command == U'K' && (all || line_is_stale_) && !page_is_stale_)
        erase_line();
}

void Parser::print(char32_t character)
{
    turn_page();
    if (line_is_stale_)
        erase_line();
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
