// The main file of lcdfbctl, and of each helper program that it executes. LCDFB_HELPER is the name
// of the helper that is being compiled, and is empty for lcdfbctl itself.

#include "commands.hpp"
#include "common/own_files.hpp"

#include "base/log.hpp"
#include "base/names.hpp"
#include "client/failure.hpp"
#include "parser/parser.hpp"

#include <fcntl.h>
#include <sys/prctl.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <new>

namespace lcdfb::commands {
namespace {

constexpr int exit_failure = 1;
constexpr int exit_usage = 2;
constexpr bool is_helper = !std::string_view(LCDFB_HELPER).empty();

/// Every command, in the order of the help.
consteval auto command_table()
{
    std::array table{
        Listing{"setup", setup_command, "wiring",
                "Add a panel to the configuration, and show its wiring and a test card"},
        Listing{"list", list_command},
        Listing{"status", status_command},
        Listing{"stats", stats_command},
        Listing{"show", show_command, "pictures", "Show a picture"},
        Listing{"play", play_command, "pictures", "Play an animation or a stream"},
        Listing{"text", text_command},
        Listing{"clear", clear_command},
        Listing{"pattern", pattern_command},
        Listing{"splash", splash_command},
        Listing{"contrast", contrast_command},
        Listing{"backlight", backlight_command},
        Listing{"power", power_command},
        Listing{"invert", invert_command},
        Listing{"cursor", cursor_command},
        Listing{"reinit", reinit_command},
        Listing{"screenshot", screenshot_command, "pictures", "Save what the panel shows"},
        Listing{"watch", watch_command},
        Listing{"run", run_command, "run", "Run a program with the panel as its /dev/fb0"},
        Listing{"tune", tune_command, "wiring",
                "Set contrast and backlight by eye, with the arrow keys"},
        Listing{"replay", replay_command, "pictures",
                "Draw a recorded trace with the simulator; needs no daemon"},
        Listing{"doctor", doctor_command, "wiring",
                "Find out why a panel shows nothing; needs no daemon"},
    };
    // The functions of the other programs are not linked into this one.
    for (Listing& listing : table) {
        if (listing.helper != LCDFB_HELPER)
            listing.define = nullptr;
    }
    return table;
}

/// Opens closed standard streams on /dev/null, so that the socket cannot get their descriptors.
void open_closed_streams()
{
    for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
        if (::fcntl(stream, F_GETFD) < 0 && ::open("/dev/null", O_RDWR) != stream)
            throw Error("cannot open /dev/null: {}", describe_errno(errno));
    }
}

/// The helper takes over this process, so signals and the exit status need no passing on. It also
/// gets our argv[0], which is the prefix of its messages.
[[noreturn]] void execute_helper(const Listing& command, char** argv)
{
    if (is_helper)
        throw Error("the helper program lcdfbctl-{} has no command {}; run `lcdfbctl {}`, or else "
                    "install lcdfb again",
                    LCDFB_HELPER, command.name, command.name);
    const std::string path = find_own_file(fmt::format("lcdfbctl-{}", command.helper),
                                           {LCDFB_INSTALLED_HELPERS, LCDFB_BUILT_HELPERS});
    ::execv(path.c_str(), argv);
    throw Error("cannot execute {}: {}; install lcdfb again", path, describe_errno(errno));
}

int run_command_line(int argc, char** argv)
{
    open_closed_streams();
    // For `killall lcdfbctl`.
    if (is_helper && ::prctl(PR_SET_NAME, program_invocation_short_name) < 0)
        log::warning("cannot name this process: {}", describe_errno(errno));

    static constexpr auto table = command_table();
    const Words words = Words(argv, argc).subspan(argc > 0 ? 1 : 0);
    const Listing* const named = named_command(words, table);
    if (named != nullptr && named->define == nullptr)
        execute_helper(*named, argv);
    return parse_and_run(words, table);
}

} // namespace
} // namespace lcdfb::commands

int main(int argc, char** argv)
{
    using namespace lcdfb;
    try {
        return commands::run_command_line(argc, argv);
    } catch (const commands::UsageError& error) {
        log::error("{}", error.what());
        return commands::exit_usage;
    } catch (const proxy::SeveralPanels& error) {
        log::error("there are {} panels; choose one with -p: {}", error.names().size(),
                   list_choices(error.names()));
        return commands::exit_usage;
    } catch (const std::bad_alloc&) {
        log::error("out of memory; use a smaller input, or free some memory");
        return commands::exit_failure;
    } catch (const std::exception& error) {
        log::error("{}", error.what());
        return commands::exit_failure;
    }
}
