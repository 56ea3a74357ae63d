#pragma once

#include "setup/config_file.hpp"
#include "setup/dialogue.hpp"

namespace lcdfb::setup {

/// Offers the settings against burn-in that an OLED panel lacks, and writes the accepted ones into
/// the file. Returns whether any was accepted.
bool offer_keys_against_burn_in(ConfigFile& file, const std::string& name,
                                const Dialogue& dialogue);

} // namespace lcdfb::setup
