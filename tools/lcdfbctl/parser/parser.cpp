#include "parser/parser.hpp"

#include "base/names.hpp"

#include <CLI/CLI.hpp>

#include <algorithm>
#include <cctype>

namespace lcdfb::commands {
namespace {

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
std::vector<std::string> shielded_words(Words given)
{
    std::vector<std::string> words;
    bool only_operands = false;
    for (const std::string word : given) {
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

void add_flag(CLI::App& parser, const Flag& flag)
{
    CLI::Option* option = flag.value.empty()
                              ? parser.add_flag(flag.names)->disable_flag_override()
                              : parser.add_option(flag.names)->type_name(flag.value)->take_last();
    option->description(flag.help);
}

CLI::App& add_listing(CLI::App& app, const Listing& listing)
{
    const std::string summary =
        fmt::format("{}{}", listing.summary, listing.is_left_out ? " (left out)" : "");
    return *app.add_subcommand(std::string(listing.name), summary)->group("Commands")->footer("");
}

void add_command(CLI::App& parser, const Command& command, const Flag& panel)
{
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

void refuse_leftovers(const CLI::App& app, std::span<const Listing> table)
{
    std::vector<std::string> names;
    names.reserve(table.size());
    for (const Listing& listing : table)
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

} // namespace

const Listing* named_command(Words words, std::span<const Listing> table)
{
    for (std::size_t i = 0; i < words.size(); ++i) {
        const std::string_view word = words[i];
        if (word == "-p" || word == "--panel")
            ++i;
        const auto found = std::ranges::find(table, word, &Listing::name);
        if (found != table.end())
            return &*found;
    }
    return nullptr;
}

int parse_and_run(Words words, std::span<const Listing> table)
{
    // Defining only the one command saves time.
    const Listing* const named = named_command(words, table);
    const Command command = named != nullptr ? named->define() : Command();
    const Flag panel{"-p,--panel", "PANEL", "The panel; by default $LCDFB_PANEL, or the only one"};

    CLI::App app("Draws on the LCD panels that lcdfbd drives, and controls them.", "lcdfbctl");
    app.get_formatter()->label("SUBCOMMAND", "COMMAND");
    app.footer("`lcdfbctl COMMAND --help` describes a command. LCDFB_RUNTIME_DIR names the folder\n"
               "of the daemon's socket.");
    app.set_version_flag("--version", "lcdfbctl " LCDFB_VERSION);
    app.require_subcommand(0, 1)->allow_extras();
    add_flag(app, panel);
    if (named != nullptr)
        add_command(add_listing(app, *named), command, panel);

    try {
        app.parse(shielded_words(words));
    } catch (const CLI::CallForHelp& request) {
        if (named == nullptr) {
            for (const Listing& listing : table)
                add_listing(app, listing);
        }
        return app.exit(request);
    } catch (const CLI::Success& request) {
        return app.exit(request);
    } catch (const CLI::ParseError& error) {
        const auto chosen = app.get_subcommands();
        throw UsageError("{}; see `lcdfbctl {}--help`", error.what(),
                         chosen.empty() ? "" : chosen.front()->get_name() + " ");
    }
    refuse_leftovers(app, table);

    Arguments arguments;
    collect(app, arguments);
    collect(*app.get_subcommands().front(), arguments);
    return command.run(arguments);
}

} // namespace lcdfb::commands
