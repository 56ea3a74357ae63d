#include "keys.hpp"

#include "base/key_names.hpp"

#include <array>
#include <utility>
#include <variant>

namespace lcdfb::commands {
namespace {

using Key = emulator::Emulator::Key;

constexpr std::chrono::milliseconds rest_of_key_time{50};

/// Maps the bytes that the user's terminal sends for a key to what the program should get.
struct Translation {
    std::string_view typed;
    std::variant<Key, std::string_view> meant;

    std::string code_in(emulator::Emulator& emulator) const
    {
        const Key* const key = std::get_if<Key>(&meant);
        return key != nullptr ? emulator.code_of(*key)
                              : std::string(std::get<std::string_view>(meant));
    }
};

// clang-format off
constexpr std::array<Translation, 25> translations{{
    {"\x1b[A", Key::up}, {"\x1b[B", Key::down}, {"\x1b[C", Key::right}, {"\x1b[D", Key::left},
    {"\x1bOA", Key::up}, {"\x1bOB", Key::down}, {"\x1bOC", Key::right}, {"\x1bOD", Key::left},
    {"\x1b[H", Key::home}, {"\x1bOH", Key::home}, {"\x1b[1~", Key::home}, {"\x1b[7~", Key::home},
    {"\x1b[F", Key::end}, {"\x1bOF", Key::end}, {"\x1b[4~", Key::end}, {"\x1b[8~", Key::end},
    // F1 to F5 of the Linux console.
    {"\x1b[[A", "\x1bOP"}, {"\x1b[[B", "\x1bOQ"}, {"\x1b[[C", "\x1bOR"}, {"\x1b[[D", "\x1bOS"},
    {"\x1b[[E", "\x1b[15~"},
    // F1 to F4 of PuTTY and rxvt.
    {"\x1b[11~", "\x1bOP"}, {"\x1b[12~", "\x1bOQ"}, {"\x1b[13~", "\x1bOR"}, {"\x1b[14~", "\x1bOS"},
}};

constexpr std::array<Translation, 6> panel_keys{{
    {"up", Key::up}, {"down", Key::down}, {"right", Key::right}, {"left", Key::left},
    {"enter", "\r"}, {"escape", "\x1b"},
}};
// clang-format on

} // namespace

std::string KeyTranslator::feed(std::string_view bytes, Deadline now)
{
    last_byte_ = now;
    std::string keys;
    for (const char byte : bytes) {
        if (byte == '\x1b')
            keys += flush();
        held_ += byte;
        const auto* const found = std::ranges::find_if(
            translations, [&](const Translation& each) { return each.typed.starts_with(held_); });
        if (found == translations.end()) {
            keys += flush();
        } else if (found->typed == held_) {
            keys += found->code_in(emulator_);
            held_.clear();
        }
    }
    return keys;
}

std::optional<Deadline> KeyTranslator::due() const
{
    return held_.empty() ? std::nullopt : std::optional(last_byte_ + rest_of_key_time);
}

std::string KeyTranslator::flush()
{
    return std::exchange(held_, {});
}

std::string KeyTranslator::from_panel(std::string_view key)
{
    // A terminal has no long press, and a slow press must not be lost.
    if (key.starts_with(long_press_prefix))
        key.remove_prefix(long_press_prefix.size());
    const auto* const found = std::ranges::find(panel_keys, key, &Translation::typed);
    return found != panel_keys.end() ? found->code_in(emulator_) : std::string();
}

} // namespace lcdfb::commands
