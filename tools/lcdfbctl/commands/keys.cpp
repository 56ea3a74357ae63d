#include "commands.hpp"
#include "common/connect.hpp"

#include "base/log.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

namespace lcdfb::commands {
namespace {

/// The writing end of a pipe is readable only once its reader has gone.
bool writes_to_pipe()
{
    struct stat file {};
    return ::fstat(STDOUT_FILENO, &file) == 0 && S_ISFIFO(file.st_mode) &&
           (::fcntl(STDOUT_FILENO, F_GETFL) & O_ACCMODE) == O_WRONLY;
}

int print_keys(const Arguments& arguments)
{
    ChosenPanel chosen(arguments);
    proxy::KeyListener& keys = chosen.panel.keys();
    std::vector<int> descriptors{keys.fd(), chosen.client.reconnector().fd()};
    // Otherwise `lcdfbctl keys | head -n 1` would end only with the second key.
    if (writes_to_pipe())
        descriptors.push_back(STDOUT_FILENO);

    while (wait_for_input(descriptors) != STDOUT_FILENO) {
        while (const std::optional<std::string> key = keys.wait(SteadyClock::now())) {
            if (const std::uint64_t lost = keys.take_lost(); lost > 0)
                log::warning("{} keys were dropped, because standard output was not read", lost);
            print(*key + '\n');
        }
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
