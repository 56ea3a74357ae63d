#pragma once

#include "common/command.hpp"

#include "config/panel.hpp"
#include "sim/module.hpp"

namespace lcdfb::commands {

/// The module that `--as`, `--interface` and `--backpack` describe.
struct ChosenModule {
    /// Throws UsageError if the module is unknown, or cannot be connected to I2C in that way.
    explicit ChosenModule(const Arguments& arguments);

    std::string name; ///< As the user gave it, without the address.
    controller::Profile profile;
    const controller::ChipInterface* interface = nullptr;
    sim::ModuleSpec spec;
};

/// Warns if the program drives another number of `rows` than the OLED module has, and a module of
/// that height exists. The warning names that module.
void warn_of_other_height(const ChosenModule& module, int rows);

} // namespace lcdfb::commands
