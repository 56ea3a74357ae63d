#include "config/modules.hpp"

#include "base/names.hpp"
#include "config/document.hpp"
#include "config/part_names.hpp"
#include "config/readers.hpp"

#include <algorithm>
#include <filesystem>

namespace lcdfb::config {
namespace {

const std::vector<Named<std::string_view>> built_in_modules{
#include "modules.inc"
};

std::vector<std::filesystem::path> profile_files(const Names& folders)
{
    std::vector<std::filesystem::path> files;
    for (const std::string& folder : folders) {
        const auto earlier = static_cast<std::ptrdiff_t>(files.size());
        std::error_code error;
        for (const auto& entry : std::filesystem::directory_iterator(folder, error)) {
            if (lower_case(entry.path().extension().string()) == ".toml")
                files.push_back(entry.path());
        }
        if (error && error != std::errc::no_such_file_or_directory &&
            error != std::errc::not_a_directory)
            throw Error("cannot list the profiles in {}: {}; make the folder readable", folder,
                        error.message());
        std::sort(files.begin() + earlier, files.end());
    }
    return files;
}

ModuleFile parse_built_in(const Named<std::string_view>& module)
{
    return {std::string(module.name),
            parse_document(module.value, fmt::format("built-in {}.toml", module.name))};
}

controller::Profile profile_of(const Named<std::string_view>& module)
{
    controller::Profile profile;
    read_profile(parse_built_in(module).table, profile);
    return profile;
}

} // namespace

ModuleFile find_module(const Value& module, const Names& folders)
{
    const std::string wanted = module.word();
    for (const std::filesystem::path& file : profile_files(folders)) {
        if (lower_case(file.stem().string()) == wanted)
            return {file.stem().string(), load_document(file.string())};
    }
    const controller::Chip* const chip = controller::find_chip(wanted);
    for (const auto& each : built_in_modules) {
        if (chip ? each.name == chip->default_module : lower_case(each.name) == wanted)
            return parse_built_in(each);
    }
    module.fail("{} is not a known module; {}", module.describe(),
                suggest_module(module.text, folders));
}

std::optional<std::string> advise_module_for_size(const Value& table,
                                                  const controller::Profile& profile)
{
    const auto bonding = [](const controller::Profile& of) {
        return std::tie(of.column_offset, of.row_offset, of.first_common, of.sequential_commons,
                        of.split_row, of.row_addresses);
    };
    for (const auto& each : built_in_modules) {
        controller::Profile other = profile_of(each);
        if (other.chip != profile.chip || other.width != profile.width ||
            other.height != profile.height)
            continue;
        read_profile(table, other);
        if (bonding(other) != bonding(profile))
            return fmt::format("glass of {}x{} is usually bonded to the {} in another way; if the "
                               "picture is wrong, use module = \"{}\"",
                               profile.width, profile.height, profile.chip->name, each.name);
    }
    return std::nullopt;
}

Module load_module(const std::string& name, const Names& folders)
{
    if (std::ranges::count(module_names(folders), lower_case(name), lower_case) == 0)
        throw UnknownModule("'{}' is not a known module; {}", name, suggest_module(name, folders));

    const ModuleFile file = find_module({.kind = Value::Kind::string, .text = name}, folders);
    Module module{file.name, {}};
    read_profile(file.table, module.profile);
    if (const Value* const contrast = file.table.find("contrast"))
        module.contrast = contrast->integer(0, 100);
    return module;
}

Names module_names(const Names& folders)
{
    Names names = names_of(controller::chips());
    for (const auto& built_in : built_in_modules) {
        if (!controller::find_chip(built_in.name))
            names.emplace_back(built_in.name);
    }
    for (const std::filesystem::path& file : profile_files(folders))
        names.push_back(file.stem().string());
    return names;
}

std::string suggest_module(std::string_view name, const Names& folders)
{
    const Names names = module_names(folders);

    // "CHIP-SIZE" is the general profile, which suits more boards than a part number's profile.
    const std::string part = lower_case(name);
    for (const std::string& chip : {part, part.substr(0, part.find_last_of("0123456789") + 1)}) {
        const auto general = std::ranges::find_if(
            names, [&](const std::string& other) { return other.starts_with(chip + "-"); });
        if (general != names.end() && !controller::find_chip(chip))
            return suggest(*general, names);
    }
    return suggest_part(name, names);
}

std::optional<std::string> advise_higher_voltage(const std::string& module, double volts)
{
    const auto built_in =
        std::ranges::find(built_in_modules, module, &Named<std::string_view>::name);
    if (built_in == built_in_modules.end())
        return std::nullopt;
    const controller::Profile ours = profile_of(*built_in);
    for (const auto& each : built_in_modules) {
        const controller::Profile other = profile_of(each);
        if (other.chip == ours.chip && other.width == ours.width && other.height == ours.height &&
            other.max_voltage > std::max(ours.max_voltage, volts))
            return fmt::format("if your board is not a {}, set module = \"{}\", which goes to {} V",
                               module, each.name, other.max_voltage);
    }
    return std::nullopt;
}

} // namespace lcdfb::config
