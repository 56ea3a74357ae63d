#pragma once

#include "setup/dialogue.hpp"

namespace lcdfb::setup {

/// Describes how setup configures and enables lcdfb-status.service.
struct StatusService {
    /// The file from which the service takes its OPTIONS.
    std::string defaults = "/etc/default/lcdfb-status";
    /// Enables the service and restarts it, or throws.
    std::function<void()> enable;
};

/// Offers to enable the service for the panel. Returns whether the user accepted and the service
/// was enabled. OPTIONS that are already in the file are never changed.
bool offer_status_service(const StatusService& service, const std::string& panel,
                          const Dialogue& dialogue);

} // namespace lcdfb::setup
