#include "setup/steps.hpp"

#include "base/names.hpp"
#include "common/command.hpp"
#include "config/lines.hpp"
#include "config/load.hpp"
#include "config/part_names.hpp"
#include "setup/address.hpp"
#include "setup/burn_in.hpp"
#include "setup/config_file.hpp"
#include "setup/section.hpp"
#include "setup/wiring_table.hpp"

#include <algorithm>

namespace lcdfb::setup {
namespace {

using commands::UsageError;

/// "128x128 LCD, 16 grays (st7528)".
std::string describe_module(const Module& module)
{
    const controller::Chip& chip = *module.profile.chip;
    std::string text = fmt::format("{}x{} {}", module.profile.width, module.profile.height,
                                   chip.has_cells       ? "characters"
                                   : chip.emits_light() ? "OLED"
                                                        : "LCD");
    if (chip.has_cells && chip.emits_light())
        text += ", OLED";
    if (chip.levels > 2)
        text += fmt::format(", {} grays", chip.levels);
    if (!module.name.starts_with(chip.name))
        text += fmt::format(" ({})", chip.name);
    return text;
}

std::string advice_for_blank(const config::PanelConfig& panel)
{
    const controller::Chip& chip = *panel.profile.chip;
    if (chip.emits_light())
        return "Check the supply and each wire against the table.";
    if (chip.highest_contrast == 0)
        return "Turn the module's contrast potentiometer through its whole range.";
    return fmt::format("Try other contrasts with `sudo lcdfbctl -p {} tune`.", panel.name);
}

/// Takes the user through `lcdfbctl setup`, from choosing a module to checking the test card.
class Steps {
public:
    Steps(const Choices& request, const doctor::Machine& machine, const Dialogue& dialogue,
          const ShowTestCard& show)
        : request_(request), machine_(machine), dialogue_(dialogue), show_(show),
          board_(machine.host), file_(request.path, board_),
          folders_(config::profile_folders(request.path)), modules_(all_modules(folders_))
    {
    }

    std::optional<Result> run()
    {
        const Module module = choose_module();
        const Example& example = choose_example(module);
        std::optional<std::string> name = choose_existing(module, example);
        if (!name)
            name = add_panel(module, example);
        if (!name)
            return std::nullopt;

        const bool healthy = examine(*file_.find(*name));
        if (show_)
            show_card(*file_.find(*name), healthy);
        bool has_seen_card = false;
        if (show_ && dialogue_.may_ask())
            has_seen_card = discuss_card(*name);
        else
            mention_lookalike(*file_.find(*name));

        // These settings darken the panel, so they are not offered if its test card was wrong.
        if (!show_)
            offer_keys_against_burn_in(file_, *name, dialogue_);
        else if (has_seen_card && offer_keys_against_burn_in(file_, *name, dialogue_))
            show_(*file_.find(*name));
        return Result{*file_.find(*name), has_seen_card};
    }

private:
    template <typename... Args>
    void say(fmt::format_string<Args...> format, Args&&... args) const
    {
        dialogue_.say(fmt::format(format, std::forward<Args>(args)...) + '\n');
    }

    Module choose_module() const
    {
        if (request_.module)
            return find_module(*request_.module, folders_);
        if (!dialogue_.may_ask())
            throw UsageError("there is no terminal to ask on; give --interface, and --module {}",
                             list_choices(config::names_of(modules_)));

        std::vector<Choice> choices;
        choices.reserve(modules_.size());
        for (const Module& module : modules_)
            choices.push_back({module.name, describe_module(module)});
        return modules_[dialogue_.choose(
            "Which module is it?", choices, std::nullopt, [&](const std::string& answer) {
                return controller::find_chip(answer) != nullptr ? find_module(answer, folders_).name
                                                                : answer;
            })];
    }

    const Example& choose_example(const Module& module) const
    {
        const std::vector<const Example*> examples = examples_for(module);
        if (examples.empty())
            throw Error("no example shows how {} is wired; add it by hand, as lcdfb.toml(5) says",
                        module.name);
        std::vector<Choice> choices;
        for (const Example* example : examples) {
            if (request_.interface && lower_case(*request_.interface) == example->panel.interface)
                return *example;
            choices.push_back({example->panel.interface, describe_interface(example->panel)});
        }

        const config::Names names = config::names_of(choices);
        if (request_.interface)
            throw UsageError("{} has no wiring for the interface '{}'; {}", module.name,
                             *request_.interface,
                             config::suggest_interface(*request_.interface, names));
        if (examples.size() == 1)
            return *examples.front();
        if (!dialogue_.may_ask())
            throw UsageError("there is no terminal to ask on; give --interface {}",
                             list_choices(names));
        return *examples[dialogue_.choose("How is it connected?", choices)];
    }

    /// Offers a matching panel that is in the file already. A user who had to reboot to enable a
    /// bus runs setup again for the same panel, not for a second one.
    std::optional<std::string> choose_existing(const Module& module, const Example& example) const
    {
        std::vector<Choice> choices;
        for (const config::PanelConfig& panel : file_.panels()) {
            if (panel.module == module.name && panel.interface == example.panel.interface)
                choices.push_back({panel.name, "check this panel again"});
        }
        if (choices.empty() || request_.name || !dialogue_.may_ask())
            return std::nullopt;
        choices.push_back({"new", "add another panel"});
        const std::size_t choice = dialogue_.choose(
            "The configuration has such a panel already. Which is meant?", choices);
        return choice + 1 < choices.size() ? std::optional(choices[choice].name) : std::nullopt;
    }

    std::string free_name(const std::string& usual) const
    {
        if (request_.name) {
            std::string name = lower_case(*request_.name);
            if (!is_plain_name(name))
                throw UsageError("a panel cannot be called '{}'; use a-z, 0-9, '_' and '-'", name);
            if (file_.find(name) != nullptr)
                throw Error("{} has a panel '{}' already; choose another name, or leave out -p",
                            file_.path(), name);
            return name;
        }
        std::string name = usual;
        for (int number = 2; file_.find(name) != nullptr; ++number)
            name = fmt::format("{}-{}", usual, number);
        return name;
    }

    /// On another board the same numbers could be lines that the board itself uses.
    void refuse_foreign_lines(const config::PanelConfig& panel)
    {
        const config::Connections connections = config::connections_of(panel, &board_);
        const bool found = std::ranges::any_of(
            connections.lines, [](const auto& line) { return line.chip.starts_with('/'); });
        if (show_ && found && !board_.header_chip())
            throw Error("setup knows only a Raspberry Pi's header, and this board has none; run it "
                        "with --config {}, and put your own pins there before you reload lcdfbd",
                        file_.path());
    }

    /// A chip's name stands for one of its modules, which need not be the user's.
    void introduce(const Module& module) const
    {
        say("\n{}: {}", module.name, describe_module(module));
        config::Names others;
        for (const Module& other : modules_) {
            if (other.profile.chip == module.profile.chip && other.name != module.name)
                others.push_back(other.name);
        }
        if (!others.empty())
            say("For another module with this chip, choose {}.", list_choices(others));
    }

    std::optional<std::string> add_panel(const Module& module, const Example& example)
    {
        std::string name = free_name(example.panel.name);
        Section section(example, file_.panels(), board_);
        if (link::uses_i2c(example.panel.wiring.framing))
            section.set_address(choose_address(example.panel, file_.panels(), machine_, dialogue_));
        const std::string text = section.to_toml(name, module.name);
        const config::PanelConfig panel = file_.preview(text);
        refuse_foreign_lines(panel);

        introduce(module);
        say("Wire it like this, with the board switched off:\n\n{}", wiring_table(panel, example));
        if (dialogue_.may_ask() &&
            !dialogue_.confirm(fmt::format("Add it to {} as '{}'?", file_.path(), name))) {
            say("Nothing was changed.");
            return std::nullopt;
        }
        file_.add(text);
        say("Added panel '{}' to {}.", name, file_.path());
        return name;
    }

    bool examine(const config::PanelConfig& panel) const
    {
        const auto [text, healthy] =
            doctor::report(panel.name, doctor::examine(panel, file_.panels(), machine_));
        dialogue_.say(text);
        if (healthy)
            say("{}: no problem found", panel.name);
        return healthy;
    }

    void show_card(const config::PanelConfig& panel, bool healthy) const
    try {
        show_(panel);
        say("The test card was sent to '{}'.", panel.name);
    } catch (const Error&) {
        say("The panel stays in the configuration. Once {} is mended, `sudo lcdfbctl -p {} "
            "pattern` "
            "shows the test card.",
            healthy ? "the fault" : "the problem above", panel.name);
        throw;
    }

    /// Returns whether the card is right.
    bool discuss_card(const std::string& name)
    {
        for (;;) {
            const config::PanelConfig panel = *file_.find(name);
            const std::optional<Module> lookalike = find_lookalike(panel.profile, modules_);
            std::vector<Choice> choices{{"card", "The test card, whole and upright"},
                                        {"nothing", "Nothing, or one even shade"},
                                        {"other", "Something else"}};
            if (lookalike)
                choices.insert(choices.begin() + 1,
                               {lookalike->name, std::string(panel.profile.chip->lookalike->sign)});

            const std::size_t seen = dialogue_.choose("What does the panel show?", choices, 0);
            if (!lookalike || seen != 1) {
                if (choices[seen].name == "nothing")
                    say("{}", advice_for_blank(panel));
                else if (choices[seen].name == "other")
                    say("{}/modules/README.md names the setting for each fault of the card.",
                        LCDFB_DOCUMENTS);
                return choices[seen].name == "card";
            }
            file_.set_module(name, lookalike->name);
            say("Changed the module of '{}' to {}.", name, lookalike->name);
            show_card(*file_.find(name), true);
        }
    }

    void mention_lookalike(const config::PanelConfig& panel) const
    {
        if (const std::optional<Module> lookalike = find_lookalike(panel.profile, modules_))
            say("If the test card comes out as \"{}\",\nthe chip is another: write module = "
                "\"{}\".",
                panel.profile.chip->lookalike->sign, lookalike->name);
    }

    const Choices& request_;
    const doctor::Machine& machine_;
    const Dialogue& dialogue_;
    const ShowTestCard& show_;
    port::KernelBoard board_;
    ConfigFile file_;
    config::Names folders_;
    std::vector<Module> modules_;
};

} // namespace

std::optional<Result> set_up(const Choices& request, const doctor::Machine& machine,
                             const Dialogue& dialogue, const ShowTestCard& show)
{
    return Steps(request, machine, dialogue, show).run();
}

} // namespace lcdfb::setup
