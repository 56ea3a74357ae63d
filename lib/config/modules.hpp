#pragma once

#include "base/error.hpp"
#include "config/value.hpp"
#include "controller/profile.hpp"

namespace lcdfb::config {

/// A profile's file, parsed but not yet checked.
struct ModuleFile {
    std::string name;
    Value table;
};

/// The profile that a `module` key names: a file in one of `folders`, else a built-in one by part
/// number or by controller.
ModuleFile find_module(const Value& module, const Names& folders);

struct Module {
    std::string name;
    controller::Profile profile;
};

class UnknownModule : public Error {
public:
    using Error::Error;
};

/// The same for a name from a command line, with the profile checked. Throws UnknownModule.
Module load_module(const std::string& name, const Names& folders);

/// For a panel whose `table` has changed its module's size to that of a built-in one, but has not
/// changed the rest to match. The simulator would not show the mistake.
std::optional<std::string> advise_module_for_size(const Value& table,
                                                  const controller::Profile& profile);

/// Everything that find_module() accepts.
Names module_names(const Names& folders);

/// As suggest_part(), but a chip's name leads to its general profile.
std::string suggest_module(std::string_view name, const Names& folders);

/// For faint glass at `volts`: which built-in module of the same chip and size as this built-in one
/// goes higher, if any does.
std::optional<std::string> advise_higher_voltage(const std::string& module, double volts);

} // namespace lcdfb::config
