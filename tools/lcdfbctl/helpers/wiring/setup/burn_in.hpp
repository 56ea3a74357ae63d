#pragma once

#include "setup/config_file.hpp"
#include "setup/dialogue.hpp"

namespace lcdfb::setup {

/// Offers an OLED those keys against burn-in that it lacks, and writes the accepted ones into the
/// file. Returns whether there were any.
bool offer_keys_against_burn_in(ConfigFile& file, const std::string& name,
                                const Dialogue& dialogue);

} // namespace lcdfb::setup
