#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>

namespace lcdfb {

/// Owns a shared memory mapping, and unmaps it when destroyed.
class Mapping {
public:
    enum class Access { read, read_write };

    Mapping() = default;
    Mapping(int fd, std::size_t size, Access access);
    Mapping(Mapping&& other) noexcept : bytes_(std::exchange(other.bytes_, {})) {}
    Mapping& operator=(Mapping&& other) noexcept
    {
        std::swap(bytes_, other.bytes_);
        return *this;
    }
    ~Mapping();

    std::span<std::uint8_t> bytes() const { return bytes_; }

private:
    std::span<std::uint8_t> bytes_;
};

} // namespace lcdfb
