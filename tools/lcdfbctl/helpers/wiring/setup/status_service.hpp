#pragma once

#include "setup/dialogue.hpp"

namespace lcdfb::setup {

/// lcdfb-status.service, as far as setup deals with it.
struct StatusService {
    /// The file from which it takes its OPTIONS.
    std::string defaults = "/etc/default/lcdfb-status";
    /// Enables it and starts it anew, or throws.
    std::function<void()> enable;
};

/// Returns whether the user accepted, and the service was enabled for that panel. OPTIONS that are
/// in the file already are never changed.
bool offer_status_service(const StatusService& service, const std::string& panel,
                          const Dialogue& dialogue);

} // namespace lcdfb::setup
