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

/// Finds the profile that a `module` key names. It looks in `folders` first, and then among the
/// built-in profiles, which a controller's name also selects.
ModuleFile find_module(const Value& module, const Names& folders);

/// A profile that has been checked, with its name.
struct Module {
    std::string name;
    controller::Profile profile;
    std::optional<int> contrast; ///< Its own default, in percent.
};

/// No profile has the name that the user gave.
class UnknownModule : public Error {
public:
    using Error::Error;
};

/// Finds and checks the profile for a name from a command line. Throws UnknownModule.
Module load_module(const std::string& name, const Names& folders);

/// Returns advice if a panel's `table` sets the size of another built-in module, but not that
/// module's offsets and layout. The simulator would not show this mistake.
std::optional<std::string> advise_module_for_size(const Value& table,
                                                  const controller::Profile& profile);

/// Every name that find_module() accepts.
Names module_names(const Names& folders);

/// Suggests a module for an unknown name, as suggest_part() does. For a name such as "st7565", it
/// prefers the general profile "st7565-128x64" to the profile of one part number.
std::string suggest_module(std::string_view name, const Names& folders);

/// Returns advice for a built-in `module` whose picture is too faint at `volts`. The advice names
/// another built-in module that has the same chip and size but allows a higher voltage.
std::optional<std::string> advise_higher_voltage(const std::string& module, double volts);

} // namespace lcdfb::config
