#include "draw/big_digits.hpp"

namespace lcdfb::draw {
namespace {

/// The characters that a number can have, in the same order as in DigitArt.
constexpr std::u32string_view number_characters = U"0123456789:.,-+ ";
constexpr std::u32string_view ten_digits = number_characters.substr(0, 10);
/// These take the place of the gap between two digits.
constexpr std::u32string_view separators = U":., ";
constexpr std::size_t longest_unit = 4;

// The digits share the panel's 8 slots with bars and graphs, so they are made of few pieces: a post
// (#), and strokes at the top (-), at the bottom (_) and at both (=).
// clang-format off
constexpr std::array<DigitArt, 3> digits_by_height{{
    {{U"#-# -#  ==# -=# #_# #== #== --# #=# #=# •           _   +    ",
      U"#_# _#_ #__ __#   # __# #_#   # #_# __# •   .   ,            "}},
    {{U"___ __  ___ ___ _ _ ___ ___ ___ ___ ___                      ",
      U"# #  #  __#  _# #_# #__ #__   # #_# #_# •           _   +    ",
      U"#_# _#_ #__ __#   # __# #_#   # #_# __# •   •   ,            "}},
    {{U"#-# _#  --# --# # # #-- #-- --# #-# #-#                      ",
      U"# #  #  __#  _# #_# #__ #__   # #_# #_# •           _   +    ",
      U"# #  #  #     #   #   # # #   # # #   # •                    ",
      U"#_# _#_ #__ __#   # __# #_#   # #_# __#     •   ,            "}}}};
// clang-format on

bool is_among(std::u32string_view characters, char32_t character)
{
    return characters.find(character) != characters.npos;
}

/// A narrow digit has its posts next to its middle cell, and strokes only in that cell.
char32_t piece_for(char32_t symbol, int column, bool in_digit, int rows, Weight weight)
{
    constexpr std::u32string_view symbols = U"#-_=";
    constexpr std::u32string_view thick = U"█▀▄";
    constexpr std::u32string_view thin = U"█\U0001FB82▂\U0001FB80";

    if (weight == Weight::narrow && in_digit && symbol == U'#')
        return column == 0 ? U'▐' : U'▎';
    if (weight == Weight::narrow && in_digit && column != 1)
        return U' ';
    const std::size_t place = symbols.find(symbol);
    if (place == symbols.npos)
        return symbol;
    return (weight == Weight::bold && rows > 2 ? thick : thin).at(place);
}

/// How much of the line is the number: up to its last digit.
std::size_t number_length(std::u32string_view line)
{
    return line.substr(0, line.find_first_not_of(number_characters)).find_last_of(ten_digits) + 1;
}

} // namespace

bool is_number(std::u32string_view line)
{
    const std::size_t length = number_length(line);
    return length > 0 && line.size() - length <= longest_unit &&
           line.find_first_of(ten_digits, length) == line.npos;
}

text::Lines enlarge(std::u32string_view line, int rows, Weight weight)
{
    const DigitArt& art = digits_by_height.at(rows - 2);
    const std::u32string_view number = line.substr(0, number_length(line));
    const std::u32string_view unit = line.substr(number.size());
    // A degree sign belongs at the top, and other units on the baseline.
    const int unit_row = is_among(unit, U'°') ? 0 : rows - 1;

    text::Lines big(rows);
    for (int row = 0; row < rows; ++row) {
        char32_t before = U' ';
        for (const char32_t character : number) {
            if (weight == Weight::bold && !is_among(separators, before) &&
                !is_among(separators, character))
                big[row] += U' ';
            const bool is_digit = is_among(ten_digits, character);
            const auto index = static_cast<int>(number_characters.find(character));
            for (int column = 0; column < (is_digit ? big_digit_columns : 1); ++column)
                big[row] += piece_for(art.at(index, column, row), column, is_digit, rows, weight);
            before = character;
        }
        big[row] += row == unit_row ? std::u32string(unit) : std::u32string(unit.size(), U' ');
    }
    return big;
}

} // namespace lcdfb::draw
