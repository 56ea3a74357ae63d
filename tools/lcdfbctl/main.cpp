#include "commands.hpp"

#include "base/log.hpp"
#include "base/names.hpp"
#include "client/failure.hpp"
#include "plugin/plugin.hpp"

#include <CLI/CLI.hpp>

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <cctype>
#include <cerrno>
#include <new>

namespace lcdfb::commands {
namespace {

constexpr int exit_failure = 1;
constexpr int exit_usage = 2;

/// CLI11 gives some words a meaning of their own: it splits "[a,b]", drops "++" and refuses "->". A
/// leading NUL, which no real argument can have, carries such words through it unchanged.
constexpr char shield = '\0';

bool looks_like_flag(std::string_view word)
{
    const std::size_t dashes = word.find_first_not_of('-');
    return (dashes == 1 || dashes == 2) &&
           std::isalpha(static_cast<unsigned char>(word[dashes])) != 0;
}

/// The arguments as CLI11 wants them, last first.
std::vector<std::string> shielded_words(int argc, char** argv)
{
    std::vector<std::string> words;
    bool only_operands = false;
    for (int i = 1; i < argc; ++i) {
        const std::string word = argv[i];
        if (word == "--" && !only_operands)
            only_operands = true;
        else if (only_operands || word.empty() ||
                 (word.find_first_of("[{+%-") == 0 && !looks_like_flag(word)))
            words.push_back(shield + word);
        else
            words.push_back(word);
    }
    std::reverse(words.begin(), words.end());
    return words;
}

std::string unshielded(std::string word)
{
    std::erase(word, shield);
    return word;
}

Command define(const Listing& listing)
{
    if (listing.define != nullptr)
        return listing.define();
    for (Command& command : plugin::load<decltype(plugin_commands)>(listing.plugin)()) {
        if (command.name == listing.name)
            return std::move(command);
    }
    throw Error("the plugin '{}' lacks the command {}; install lcdfb again", listing.plugin,
                listing.name);
}

/// The first command among the arguments. Defining only that one saves time and loads no other's
/// plugin.
std::optional<Command> named_command(int argc, char** argv)
{
    for (int i = 1; i < argc; ++i) {
        const std::string_view word = argv[i];
        if (word == "-p" || word == "--panel")
            ++i;
        for (const Listing& listing : all_commands) {
            if (word == listing.name)
                return define(listing);
        }
    }
    return std::nullopt;
}

void add_flag(CLI::App& parser, const Flag& flag)
{
    CLI::Option* option = flag.value.empty()
                              ? parser.add_flag(flag.names)->disable_flag_override()
                              : parser.add_option(flag.names)->type_name(flag.value)->take_last();
    option->description(flag.help);
}

void add_command(CLI::App& app, const Command& command, const Flag& panel)
{
    CLI::App& parser = *app.add_subcommand(command.name, command.summary)->group("Commands");
    parser.footer("");
    add_flag(parser, panel);
    for (const Flag& flag : command.flags)
        add_flag(parser, flag);

    const Operands& operands = command.operands;
    if (operands.most == 0)
        return;
    CLI::Option* option = parser.add_option(operands.name)->description(operands.help);
    option->required(operands.least > 0);
    if (operands.most > 1)
        option->expected(1, -1)->allow_extra_args();
}

void collect(const CLI::App& parser, Arguments& arguments)
{
    for (const CLI::Option* option : parser.get_options()) {
        for (const std::string& result : option->results()) {
            if (option->get_positional())
                arguments.operands.push_back(unshielded(result));
            else if (option->get_name() == "--panel")
                arguments.panel = unshielded(result);
            else
                arguments.flags[option->get_name()] =
                    option->get_expected() == 0 ? "" : unshielded(result);
        }
    }
}

void refuse_leftovers(const CLI::App& app)
{
    std::vector<std::string> names;
    names.reserve(all_commands.size());
    for (const Listing& listing : all_commands)
        names.emplace_back(listing.name);

    if (app.remaining_size(true) == 0) {
        if (app.get_subcommands().empty())
            throw UsageError("no command given; choose {}, or see `lcdfbctl --help`",
                             list_choices(names));
        return;
    }
    const std::string word = unshielded(app.remaining(true).front());
    if (!app.get_subcommands().empty())
        throw UsageError("{0} does not take '{1}'; see `lcdfbctl {0} --help`",
                         app.get_subcommands().front()->get_name(), word);
    throw UsageError("there is no command '{}'; {}", word, suggest(word, names));
}

/// Opens closed standard streams on /dev/null, so that the socket cannot get their descriptors.
void open_closed_streams()
{
    for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
        if (::fcntl(stream, F_GETFD) < 0 && ::open("/dev/null", O_RDWR) != stream)
            throw Error("cannot open /dev/null: {}", describe_errno(errno));
    }
}

int parse_and_run(int argc, char** argv)
{
    const std::optional<Command> command = named_command(argc, argv);
    const Flag panel{"-p,--panel", "PANEL", "The panel; by default $LCDFB_PANEL, or the only one"};

    CLI::App app("Draws on the LCD panels that lcdfbd drives, and controls them.", "lcdfbctl");
    app.get_formatter()->label("SUBCOMMAND", "COMMAND");
    app.footer("`lcdfbctl COMMAND --help` describes a command. LCDFB_RUNTIME_DIR names the folder\n"
               "of the daemon's socket.");
    app.set_version_flag("--version", "lcdfbctl " LCDFB_VERSION);
    app.require_subcommand(0, 1)->allow_extras();
    add_flag(app, panel);
    if (command)
        add_command(app, *command, panel);

    try {
        app.parse(shielded_words(argc, argv));
    } catch (const CLI::CallForHelp& request) {
        if (!command) {
            for (const Listing& listing : all_commands)
                add_command(app, define(listing), panel);
        }
        return app.exit(request);
    } catch (const CLI::Success& request) {
        return app.exit(request);
    } catch (const CLI::ParseError& error) {
        const auto chosen = app.get_subcommands();
        throw UsageError("{}; see `lcdfbctl {}--help`", error.what(),
                         chosen.empty() ? "" : chosen.front()->get_name() + " ");
    }
    refuse_leftovers(app);

    Arguments arguments;
    collect(app, arguments);
    collect(*app.get_subcommands().front(), arguments);
    return command.value().run(arguments);
}

} // namespace
} // namespace lcdfb::commands

int main(int argc, char** argv)
{
    using namespace lcdfb;
    try {
        commands::open_closed_streams();
        return commands::parse_and_run(argc, argv);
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
