#include "menu/editor.hpp"

#include "base/unicode.hpp"
#include "layout/picture.hpp"

#include <arpa/inet.h>
#include <fmt/format.h>

#include <array>
#include <charconv>
#include <cstdint>

namespace lcdfb::lcdproc {
namespace {

constexpr char32_t end_mark = U'\0';
constexpr std::u32string_view decimal_digits = U"0123456789";
/// The most characters of a 32-bit number, including its sign.
constexpr std::size_t longest_number = 11;

std::string to_latin1(std::u32string_view characters)
{
    std::string bytes;
    for (const char32_t character : characters)
        bytes += static_cast<char>(character);
    return bytes;
}

/// The four numbers of an IPv4 address, which may have leading zeros.
std::optional<std::array<std::uint8_t, 4>> parse_ipv4(std::string_view text)
{
    std::array<std::uint8_t, 4> numbers{};
    for (std::uint8_t& number : numbers) {
        const std::string_view part = text.substr(0, text.find('.'));
        if (std::from_chars(part.data(), part.data() + part.size(), number).ec != std::errc{})
            return std::nullopt;
        text.remove_prefix(std::min(part.size() + 1, text.size()));
    }
    return numbers;
}

/// An address with all its digits written out. An invalid address becomes all zeros.
std::string spell_out(const Item& item)
{
    if (!item.ipv6) {
        const auto numbers = parse_ipv4(item.text).value_or(std::array<std::uint8_t, 4>{});
        return fmt::format("{:03}", fmt::join(numbers, "."));
    }
    std::array<std::uint16_t, 8> groups{};
    if (::inet_pton(AF_INET6, item.text.c_str(), groups.data()) != 1)
        groups = {};
    for (std::uint16_t& group : groups)
        group = ntohs(group);
    return fmt::format("{:04x}", fmt::join(groups, ":"));
}

} // namespace

std::u32string masked(const Item& item, std::u32string text)
{
    if (const std::u32string mask = read_line(item.password_character); !mask.empty())
        text.assign(text.size(), mask.front());
    return text;
}

Editor::Editor(Item& item) : item_(item), is_utf8_(is_utf8(item.text + item.allowed_extra))
{
    if (item.type == ItemType::ip) {
        cells_ = decode_latin1(spell_out(item));
    } else if (item.type == ItemType::numeric) {
        cells_ = decode_latin1(item.minimum < 0 ? fmt::format("{:+}", item.value)
                                                : fmt::format("{}", std::max(item.value, 0)));
        cells_.resize(longest_number, end_mark);
    } else {
        cells_ = is_utf8_ ? decode_utf8(item.text) : decode_latin1(item.text);
        cells_.resize(item.longest, end_mark);
    }
}

void Editor::change(int direction)
{
    if (cells_.empty())
        return;
    const std::u32string choices = alphabet();
    const std::size_t found = choices.find(cells_[cursor_]);
    const std::size_t present = found == std::u32string::npos ? 0 : found;
    cells_[cursor_] = choices[(present + choices.size() + direction) % choices.size()];
    error_ = {};
}

bool Editor::move(int direction)
{
    if (direction < 0 ? cursor_ == 0 : cursor_ + 1 >= cells_.size() || cells_[cursor_] == end_mark)
        return false;
    cursor_ += direction;
    if (item_.type == ItemType::ip && (cells_[cursor_] == U'.' || cells_[cursor_] == U':'))
        cursor_ += direction;
    return true;
}

bool Editor::confirm()
{
    if (item_.type == ItemType::numeric)
        error_ = store_number(to_latin1(text()));
    else if (item_.type == ItemType::ip)
        error_ = store_address(to_latin1(text()));
    else
        error_ = store_text();
    // A user who has no Left key could not otherwise get back to correct an error.
    cursor_ = 0;
    return error_.empty();
}

std::u32string Editor::shown() const
{
    const std::u32string plain = text();
    std::u32string characters = masked(item_, plain);
    if (cursor_ < plain.size())
        characters[cursor_] = plain[cursor_];
    return read_line(encode_utf8(characters));
}

std::u32string Editor::alphabet() const
{
    if (item_.type == ItemType::ip)
        return std::u32string(decimal_digits) + (item_.ipv6 ? U"abcdef" : U"");
    if (item_.type == ItemType::numeric)
        return cursor_ == 0 && item_.minimum < 0 ? U"+-"
                                                 : end_mark + std::u32string(decimal_digits);

    std::u32string all(1, end_mark);
    if (item_.allow_capitals)
        all += U"ABCDEFGHIJKLMNOPQRSTUVWXYZ";
    if (item_.allow_small_letters)
        all += U"abcdefghijklmnopqrstuvwxyz";
    if (item_.allow_digits)
        all += decimal_digits;
    const std::string& extra = item_.allowed_extra;
    for (const char32_t character : is_utf8_ ? decode_utf8(extra) : decode_latin1(extra)) {
        if (all.find(character) == std::u32string::npos)
            all += character;
    }
    return all;
}

std::u32string Editor::text() const
{
    return cells_.substr(0, cells_.find(end_mark));
}

std::string_view Editor::store_number(std::string_view digits)
{
    if (digits.starts_with('+'))
        digits.remove_prefix(1);
    int number = 0;
    if (std::from_chars(digits.data(), digits.data() + digits.size(), number).ec != std::errc{} ||
        number < item_.minimum || number > item_.maximum)
        return "Out of range";
    item_.value = number;
    return {};
}

std::string_view Editor::store_text()
{
    const std::u32string characters = text();
    if (static_cast<int>(characters.size()) < item_.shortest)
        return "Too short";
    item_.text = is_utf8_ ? encode_utf8(characters) : to_latin1(characters);
    return {};
}

std::string_view Editor::store_address(std::string_view digits)
{
    constexpr std::string_view invalid = "Invalid address";
    if (!item_.ipv6) {
        const auto numbers = parse_ipv4(digits);
        if (!numbers)
            return invalid;
        item_.text = fmt::format("{}", fmt::join(*numbers, "."));
        return {};
    }
    in6_addr address{};
    std::array<char, INET6_ADDRSTRLEN> shortest{};
    if (::inet_pton(AF_INET6, std::string(digits).c_str(), &address) != 1 ||
        ::inet_ntop(AF_INET6, &address, shortest.data(), INET6_ADDRSTRLEN) == nullptr)
        return invalid;
    item_.text = shortest.data();
    return {};
}

} // namespace lcdfb::lcdproc
