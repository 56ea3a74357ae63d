#pragma once

#include "config/modules.hpp"
#include "config/panel.hpp"
#include "config/value.hpp"

/// The steps of `lcdfbctl setup`. What it offers comes from the profiles and the examples.
namespace lcdfb::setup {

using config::Module;

/// Throws UsageError for an unknown name.
Module find_module(const std::string& name, const config::Names& folders);

/// The built-in modules and those in `folders`, chip by chip.
std::vector<Module> all_modules(const config::Names& folders);

/// The module of the same size with the chip that is sold as this one's, if there is one.
std::optional<Module> find_lookalike(const controller::Profile& profile,
                                     const std::vector<Module>& modules);

/// One file of config/examples: the usual wiring of a chip on one interface.
struct Example {
    config::Names lines;
    config::Value table;
    config::PanelConfig panel;

    /// The comment behind an entry of `table`, with the blank before it.
    std::string comment_on(const config::Value& entry) const;
    /// Its opening comments, less those that are only about another module.
    config::Names notes_for(const config::PanelConfig& wired) const;
    /// The page that its first line names, as "modules/NAME.md".
    std::string page() const;
};

/// One for each interface on which the module can be wired.
std::vector<const Example*> examples_for(const Module& module);

} // namespace lcdfb::setup
