#pragma once

#include "kernel/board.hpp"
#include "setup/catalogue.hpp"

namespace lcdfb::setup {

/// Builds a new panel's section of the configuration. It starts from an example's wiring, and
/// replaces the pins that are in use with free ones.
class Section {
public:
    /// Throws if the other panels and the board's own drivers leave too few pins free.
    Section(const Example& example, const std::vector<config::PanelConfig>& others,
            port::KernelBoard& board);

    void set_address(std::uint8_t address);
    std::string to_toml(const std::string& name, const std::string& module) const;

private:
    const Example& example_;
    config::Value table_;
};

} // namespace lcdfb::setup
