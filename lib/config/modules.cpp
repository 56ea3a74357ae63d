#include "config/modules.hpp"

#include "base/names.hpp"
#include "config/document.hpp"
#include "controller/chips.hpp"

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

} // namespace

ModuleFile find_module(const Value& module, const Names& folders)
{
    const std::string wanted = module.word();
    for (const std::filesystem::path& file : profile_files(folders)) {
        if (lower_case(file.stem().string()) == wanted)
            return {file.stem().string(), load_document(file.string())};
    }
    for (const auto& built_in : built_in_modules) {
        if (lower_case(built_in.name) == wanted)
            return parse_built_in(built_in);
    }
    for (const auto& built_in : built_in_modules) {
        ModuleFile file = parse_built_in(built_in);
        if (file.table.find("controller")->word() == wanted)
            return file;
    }
    module.fail("{} is not a known module; {}", module.describe(),
                suggest(module.text, module_names(folders)));
}

Names module_names(const Names& folders)
{
    Names names;
    for (const controller::Chip& chip : controller::chips())
        names.emplace_back(chip.name);
    for (const auto& built_in : built_in_modules)
        names.emplace_back(built_in.name);
    for (const std::filesystem::path& file : profile_files(folders))
        names.push_back(file.stem().string());
    return names;
}

} // namespace lcdfb::config
