#include "commands.hpp"
#include "common/connect.hpp"

#include "base/log.hpp"

namespace lcdfb::commands {
namespace {

int print_keys(const Arguments& arguments)
{
    ChosenPanel chosen(arguments);
    proxy::KeyListener& keys = chosen.panel.keys();
    while (const std::optional<std::string> key = keys.wait(std::nullopt)) {
        if (const std::uint64_t lost = keys.take_lost(); lost > 0)
            log::warning("{} keys were dropped, because standard output was not read", lost);
        print(*key + '\n');
    }
    return 0;
}

int press(const Arguments& arguments)
{
    const ChosenPanel chosen(arguments);
    for (const std::string& key : arguments.operands)
        chosen.panel.press(key);
    return 0;
}

} // namespace

Command keys_command()
{
    return {{}, {}, print_keys};
}

Command press_command()
{
    return {{"KEY", "Such as up, down, left, right, enter, escape or long-enter", 1, Operands::any},
            {},
            press};
}

} // namespace lcdfb::commands
