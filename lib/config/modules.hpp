#pragma once

#include "config/value.hpp"

namespace lcdfb::config {

/// A profile's file, parsed but not yet checked.
struct ModuleFile {
    std::string name;
    Value table;
};

/// The profile that a `module` key names: a file in one of `folders`, else a built-in one by part
/// number or by controller.
ModuleFile find_module(const Value& module, const Names& folders);

/// Everything that find_module() accepts.
Names module_names(const Names& folders);

} // namespace lcdfb::config
