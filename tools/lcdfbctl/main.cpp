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
constexpr std::string_view this_helper{LCDFB_HELPER};
constexpr bool is_helper = !this_helper.empty();

/// Every command, in the order of the help.
consteval auto command_table()
{
    std::array table{
        Listing{"setup", "Add a panel to the configuration, and show its wiring and a test card",
                setup_command, "wiring"},
        Listing{"list", "List the panels", list_command},
        Listing{"status", "Show state, controls and the last error", status_command},
        Listing{"stats", "Count frames, drops, wire bytes and kernel calls", stats_command},
        Listing{"show", "Show a picture", show_command, "pictures"},
        Listing{"play", "Play an animation or a stream", play_command, "pictures"},
        Listing{"text", "Write text; standard input scrolls as it arrives", text_command},
        Listing{"bar", "Draw a bar", bar_command},
        Listing{"graph", "Draw a graph; standard input scrolls as it arrives", graph_command},
        Listing{"icon", "Draw an icon", icon_command},
        Listing{"grid", "Print how many columns and rows of text fit", grid_command},
        Listing{"term", "Run a program in a terminal on the panel, or show standard input in one",
                term_command, "term"},
        Listing{"clear", "Blank the panel", clear_command},
        Listing{"pattern", "Show a test card for offset, mirroring, gray order and the ROM",
                pattern_command},
        Listing{"splash", "Store a picture to show at boot or at shutdown", splash_command,
                "pictures"},
        Listing{"contrast", "Read or set the contrast, in percent", contrast_command},
        Listing{"backlight", "Read or set the backlight, in percent", backlight_command},
        Listing{"power", "Read the power, or switch the panel on or off", power_command},
        Listing{"invert", "Read or switch reverse video", invert_command},
        Listing{"cursor", "Place or hide a character panel's cursor", cursor_command},
        Listing{"keys", "Print each key on a line as it is pressed", keys_command},
        Listing{"press", "Send a key, as if it were pressed", press_command},
        Listing{"reinit", "Reset the panel and redraw it", reinit_command},
        Listing{"fault", "Unplug a simulated panel, plug it in, or dip its supply", fault_command},
        Listing{"screenshot", "Save what the panel shows", screenshot_command, "pictures"},
        Listing{"watch", "Show the panels live in the terminal, until q", watch_command},
        Listing{"run", "Run a program that draws on /dev/fb0, or drives a module over I2C",
                run_command, "run"},
        Listing{"tune", "Set contrast and backlight by eye, with the arrow keys", tune_command,
                "wiring"},
        Listing{"replay", "Draw a recorded trace with the simulator; needs no daemon",
                replay_command, "pictures"},
        Listing{"doctor", "Find out why a panel shows nothing; needs no daemon", doctor_command,
                "wiring"},
    };
    // The functions of the other programs are not linked into this one.
    for (Listing& listing : table) {
        if (listing.helper != this_helper)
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

std::optional<std::string> find_helper(std::string_view name)
{
    std::optional<std::string> path = find_own_file(fmt::format("lcdfbctl-{}", name),
                                                    {LCDFB_INSTALLED_HELPERS, LCDFB_BUILT_HELPERS});
    // That program has the same commands, for the formats that need no library.
    return !path && name == "pictures" ? find_helper("pnm") : path;
}

[[noreturn]] void refuse_missing_helper(const Listing& command)
{
    const std::string path =
        own_file(fmt::format(LCDFB_INSTALLED_HELPERS "lcdfbctl-{}", command.helper));
    const char* const option = command.helper == "run"    ? "LCDFB_WITH_RUN"
                               : command.helper == "term" ? "LCDFB_WITH_TERM"
                                                          : nullptr;
    if (option == nullptr)
        throw Error("cannot find {}; install lcdfb again", path);
    throw Error("the command '{}' was left out of this lcdfb, which has no {}; install the full "
                "package, or build with -D{}=ON",
                command.name, path, option);
}

/// The helper takes over this process, so signals and the exit status need no passing on. It also
/// gets our argv[0], which is the prefix of its messages.
[[noreturn]] void execute_helper(const Listing& command, char** argv)
{
    if (is_helper)
        throw Error("the helper program lcdfbctl-{} has no command {}; run `lcdfbctl {}`, or else "
                    "install lcdfb again",
                    this_helper, command.name, command.name);
    const std::optional<std::string> path = find_helper(command.helper);
    if (!path)
        refuse_missing_helper(command);
    ::execv(path->c_str(), argv);
    throw Error("cannot execute {}: {}; install lcdfb again", *path, describe_errno(errno));
}

int run_command_line(int argc, char** argv)
{
    open_closed_streams();
    // For `killall lcdfbctl`.
    if (is_helper && ::prctl(PR_SET_NAME, program_invocation_short_name) < 0)
        log::warning("cannot name this process: {}", describe_errno(errno));

    auto table = command_table();
    const Words words = Words(argv, argc).subspan(argc > 0 ? 1 : 0);
    const Listing* const named = named_command(words, table);
    if (named != nullptr && named->define == nullptr)
        execute_helper(*named, argv);
    // Only the list in the help needs to know.
    if (named == nullptr && !is_helper) {
        for (Listing& listing : table)
            listing.is_left_out = listing.define == nullptr && !find_helper(listing.helper);
    }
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
