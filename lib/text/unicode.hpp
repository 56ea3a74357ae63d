#pragma once

#include <array>
#include <string>
#include <string_view>

/// These functions look up the properties of characters in the Unicode database.
namespace lcdfb::text {

/// Converts to NFC, which joins a letter and its accents into one character where Unicode has one.
/// It also drops the marks that a MarkLimit would drop.
std::u32string compose(std::u32string text);

/// Splits one character into its parts (NFKD): é into e and an accent, or ℃ into ° and C. Most
/// characters stay as they are.
class Decomposition {
public:
    explicit Decomposition(char32_t character);

    std::u32string_view parts() const { return {parts_.data(), size_}; }

private:
    static constexpr std::size_t longest = 18;

    std::array<char32_t, longest> parts_{};
    std::size_t size_ = 0;
};

/// False for a private-use character, and for one that Unicode has not assigned yet.
bool is_assigned(char32_t character);
bool is_letter(char32_t character);
/// An accent or the like, which sits on the character before it.
bool is_mark(char32_t character);
/// Joiners, direction marks and variation selectors.
bool is_invisible(char32_t character);
/// Whether a character belongs to the one before it. That is true of marks, invisible characters,
/// the vowel signs of Indic scripts, the later jamo of a Korean syllable, and the skin tones of
/// emoji.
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

/// Limits how many accents, joiners and the like one character can have. No language needs many,
/// and the time to sort or shape them grows with the square of their number.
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
