#pragma once

#include "doctor/examine.hpp"
#include "setup/dialogue.hpp"

namespace lcdfb::setup {

/// The I2C address for a panel that is wired like `usual`: one that no other panel has, and that
/// answers if any does.
std::uint8_t choose_address(const config::PanelConfig& usual,
                            const std::vector<config::PanelConfig>& others,
                            const doctor::Machine& machine, const Dialogue& dialogue);

} // namespace lcdfb::setup
