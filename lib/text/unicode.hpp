#pragma once

#include <array>
#include <string>
#include <string_view>

/// What the Unicode database says of characters.
namespace lcdfb::text {

/// NFC: each letter and its accents as one character, where there is one. It drops the marks that a
/// MarkLimit does.
std::u32string compose(std::u32string text);

/// NFKD of one character: é is e and an accent, ℃ is ° and C, and most are themselves.
class Decomposition {
public:
    explicit Decomposition(char32_t character);

    std::u32string_view parts() const { return {parts_.data(), size_}; }

private:
    static constexpr std::size_t longest = 18;

    std::array<char32_t, longest> parts_{};
    std::size_t size_ = 0;
};

/// Neither for private use nor still without a meaning.
bool is_assigned(char32_t character);
bool is_letter(char32_t character);
/// An accent or the like, which sits on the character before it.
bool is_mark(char32_t character);
/// Joiners, direction marks and variation selectors.
bool is_invisible(char32_t character);
/// Whether it belongs to the character before it. Beside the two kinds above, that holds for the
/// vowel signs of Indic scripts, the later jamo of a Korean syllable, and the skin tones of emoji.
bool is_attached(char32_t character);
/// Twice as wide as a Latin letter: Chinese, Japanese, Korean and emoji.
bool is_wide(char32_t character);
/// The wide twin of an ordinary character, such as Ｆ.
bool is_full_width_form(char32_t character);
bool is_half_width_form(char32_t character);
/// A letter, digit or control that makes a line run other than simply from left to right.
bool is_right_to_left(char32_t character);

inline bool takes_no_room(char32_t character)
{
    return character >= U'\u0300' && (is_mark(character) || is_invisible(character));
}

/// Cuts a run of attached characters short. No language has long runs, and the time that it takes
/// to sort or shape one grows with the square of its length.
class MarkLimit {
public:
    /// As in Unicode's stream-safe format.
    static constexpr int longest_run = 30;

    /// Takes the next character of a text. False if it is to be dropped.
    bool admits(char32_t character);

private:
    int run_ = 0;
};

} // namespace lcdfb::text
