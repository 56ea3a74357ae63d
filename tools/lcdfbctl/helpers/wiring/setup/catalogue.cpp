#include "setup/catalogue.hpp"

#include "base/log.hpp"
#include "base/names.hpp"
#include "base/strings.hpp"
#include "common/command.hpp"
#include "config/document.hpp"
#include "config/load.hpp"

#include <algorithm>
#include <tuple>

namespace lcdfb::setup {
namespace {

Example read_example(const std::string& name, std::string_view text)
{
    Example example{.table = config::parse_document(text, name).table().at(0).table().at(0),
                    .panel = config::parse(text, name).at(0)};
    while (!text.empty())
        example.lines.emplace_back(take_line(text));
    return example;
}

const std::vector<Example>& all_examples()
{
    static const std::vector<Example> examples = [] {
        const std::vector<config::Named<std::string_view>> files{
#include "examples.inc"
        };
        std::vector<Example> read;
        read.reserve(files.size());
        for (const auto& [name, text] : files)
            read.push_back(read_example(std::string(name), text));
        return read;
    }();
    return examples;
}

/// Whether a module has as many chips as the example's, and so as many strobes or selects.
bool is_wired_alike(const controller::Profile& first, const controller::Profile& second)
{
    return first.chip == second.chip && first.chip->count(first) == second.chip->count(second);
}

bool is_part_number(const std::string& module)
{
    return module != lower_case(module);
}

/// A module with a part number has fixed pins, so it offers only the interfaces of its own
/// examples. Any other module, or one without examples, offers every interface of its chip.
bool offers(const Module& module, const Example& example)
{
    const auto is_own = [&](const Example& each) { return each.panel.module == module.name; };
    return is_own(example) || !is_part_number(module.name) ||
           std::ranges::none_of(all_examples(), is_own);
}

const Example* best_example(const Module& module, std::string_view interface)
{
    const auto merit = [&](const config::PanelConfig& panel) {
        return std::tuple(!panel.wiring.device.empty(), panel.module == module.name,
                          panel.module == module.profile.chip->default_module);
    };
    const Example* best = nullptr;
    for (const Example& example : all_examples()) {
        if (example.panel.interface == interface && offers(module, example) &&
            is_wired_alike(example.panel.profile, module.profile) &&
            (best == nullptr || merit(example.panel) > merit(best->panel)))
            best = &example;
    }
    return best;
}

} // namespace

Module find_module(const std::string& name, const config::Names& folders)
{
    try {
        return config::load_module(name, folders);
    } catch (const config::UnknownModule& error) {
        throw commands::UsageError("{}", error.what());
    }
}

std::vector<Module> all_modules(const config::Names& folders)
{
    std::vector<Module> modules;
    for (const std::string& name : config::module_names(folders)) {
        try {
            Module module = find_module(name, folders);
            if (std::ranges::count(modules, module.name, &Module::name) == 0)
                modules.push_back(std::move(module));
        } catch (const Error& error) {
            log::warning("leaving out '{}': {}", name, error.what());
        }
    }
    // Most people have a chip's common board, so those go before part numbers.
    std::ranges::sort(modules, {}, [](const Module& module) {
        const controller::Profile& profile = module.profile;
        return std::tuple(profile.chip->name, is_part_number(module.name), profile.width,
                          profile.height, module.name);
    });
    return modules;
}

std::optional<Module> find_lookalike(const controller::Profile& profile,
                                     const std::vector<Module>& modules)
{
    if (!profile.chip->lookalike)
        return std::nullopt;
    for (const Module& other : modules) {
        if (other.profile.chip->name == profile.chip->lookalike->chip &&
            other.profile.width == profile.width && other.profile.height == profile.height)
            return other;
    }
    return std::nullopt;
}

std::string Example::comment_on(const config::Value& entry) const
{
    const std::string& line = lines.at(entry.line - 1);
    return line.substr(std::min(line.find(" #"), line.size()));
}

config::Names Example::notes_for(const config::PanelConfig& wired) const
{
    config::Names notes;
    for (std::size_t i = 1; lines.at(i).starts_with("# "); ++i) {
        const auto has = [&](const std::string& part) {
            return lines[i].find(part) != std::string::npos;
        };
        // Notes about config.txt are left out. Doctor names the line to add, and only if it is
        // missing.
        if (!has("config.txt") && (wired.module == panel.module || !has(panel.module)))
            notes.push_back(lines[i].substr(2));
    }
    return notes;
}

std::string Example::page() const
{
    return lines.front().substr(lines.front().rfind("modules/"));
}

std::vector<const Example*> examples_for(const Module& module)
{
    std::vector<const Example*> examples;
    for (const controller::ChipInterface& interface : module.profile.chip->interfaces) {
        if (const Example* const example = best_example(module, interface.name))
            examples.push_back(example);
    }
    return examples;
}

} // namespace lcdfb::setup
