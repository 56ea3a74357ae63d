#pragma once

#include "port/board.hpp"

#include <map>
#include <mutex>

namespace lcdfb::port {

/// The spidev nodes in use. Panels with chip selects on GPIO lines may share one node, so its lock
/// against other daemons is taken once and lasts until the last of them closes.
class SpiDevices {
public:
    class Node;

    explicit SpiDevices(std::string sys) : sys_(std::move(sys)) {}

    std::unique_ptr<Spi> open(const SpiSettings& settings);

private:
    std::shared_ptr<Node> share(const std::string& device);

    std::string sys_;
    std::mutex mutex_;
    std::map<std::string, std::weak_ptr<Node>> nodes_;
};

} // namespace lcdfb::port
