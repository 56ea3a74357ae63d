#pragma once

#include <cstdint>

namespace lcdfb::sim {

/// Generates random numbers that are the same on every platform for a given seed. The distributions
/// of <random> do not promise that.
class Random {
public:
    explicit Random(std::uint32_t seed) : state_(seed) {}

    /// SplitMix64.
    std::uint32_t next()
    {
        std::uint64_t mixed = state_ += 0x9e3779b97f4a7c15;
        mixed = (mixed ^ (mixed >> 30)) * 0xbf58476d1ce4e5b9;
        mixed = (mixed ^ (mixed >> 27)) * 0x94d049bb133111eb;
        return static_cast<std::uint32_t>(mixed >> 32);
    }

    int below(int limit) { return static_cast<int>(next() % static_cast<std::uint32_t>(limit)); }
    bool flag() { return below(2) != 0; }
    std::uint8_t byte() { return static_cast<std::uint8_t>(next()); }

private:
    std::uint64_t state_;
};

} // namespace lcdfb::sim
