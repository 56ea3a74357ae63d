#pragma once

#include "port/board.hpp"

#include <map>
#include <mutex>

namespace lcdfb::port {

/// Opens spidev nodes, and keeps track of those in use. Panels with chip selects on GPIO lines may
/// share one node. The node is therefore locked against other daemons only once, and stays locked
/// until the last of those panels closes it.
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
