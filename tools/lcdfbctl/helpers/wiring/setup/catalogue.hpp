#pragma once

#include "config/modules.hpp"
#include "config/panel.hpp"
#include "config/value.hpp"

/// This namespace holds the steps of `lcdfbctl setup`. The modules and wirings that it offers come
/// from the profiles and from config/examples.
namespace lcdfb::setup {

using config::Module;

/// Throws UsageError for an unknown name.
Module find_module(const std::string& name, const config::Names& folders);

/// The built-in modules and those in `folders`, chip by chip.
std::vector<Module> all_modules(const config::Names& folders);

/// Some chips are sold under another's name, as the SH1106 is sold as an SSD1306. This finds the
/// module of the same size that the user may really have.
std::optional<Module> find_lookalike(const controller::Profile& profile,
                                     const std::vector<Module>& modules);

/// One file of config/examples: the usual wiring of a chip on one interface.
struct Example {
    config::Names lines;
    config::Value table;
    config::PanelConfig panel;

    /// The comment at the end of an entry's line, with the blank before it.
    std::string comment_on(const config::Value& entry) const;
    /// The comments at the top of the file, except those that are only about another module.
    config::Names notes_for(const config::PanelConfig& wired) const;
    /// The page that its first line names, as "modules/NAME.md".
    std::string page() const;
};

/// Returns an example for each interface on which the module can be wired.
std::vector<const Example*> examples_for(const Module& module);

} // namespace lcdfb::setup
