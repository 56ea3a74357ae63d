#pragma once

#include "doctor/examine.hpp"
#include "setup/dialogue.hpp"

namespace lcdfb::setup {

/// Chooses the I2C address for a panel that is wired like `usual`. No other panel has that address,
/// and an address that answers is preferred.
std::uint8_t choose_address(const config::PanelConfig& usual,
                            const std::vector<config::PanelConfig>& others,
                            const doctor::Machine& machine, const Dialogue& dialogue);

} // namespace lcdfb::setup
