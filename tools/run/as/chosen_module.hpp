#pragma once

#include "common/command.hpp"

#include "config/panel.hpp"
#include "sim/module.hpp"

namespace lcdfb::commands {

/// The module that `--as`, `--interface` and `--backpack` describe.
struct ChosenModule {
    /// Throws UsageError for one that cannot be on I2C in that way.
    explicit ChosenModule(const Arguments& arguments);

    std::string name; ///< As the user gave it, without the address.
    controller::Profile profile;
    const controller::ChipInterface* interface = nullptr;
    sim::ModuleSpec spec;
};

/// For an OLED whose program scans that many rows. It names the module that has them, if any does.
void warn_of_other_height(const ChosenModule& module, int rows);

} // namespace lcdfb::commands
