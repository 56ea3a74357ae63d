#pragma once

#include "kernel/board.hpp"
#include "setup/catalogue.hpp"

namespace lcdfb::setup {

/// A new panel's part of the configuration: an example, moved to wires that are free.
class Section {
public:
    /// Throws if `others`, and whatever else the board has in use, leave too few.
    Section(const Example& example, const std::vector<config::PanelConfig>& others,
            port::KernelBoard& board);

    void set_address(std::uint8_t address);
    std::string to_toml(const std::string& name, const std::string& module) const;

private:
    const Example& example_;
    config::Value table_;
};

} // namespace lcdfb::setup
