#include "port/i2c_queue.hpp"

#include "base/log.hpp"

#include <algorithm>
#include <array>

namespace lcdfb::port {
namespace {

constexpr int clocks_per_byte = 9;

/// The Pi's adapter times out after one second, and a call cannot be interrupted. The size of a
/// call therefore assumes the slowest likely bus, whereas the chips' waits assume the fastest.
std::size_t bytes_per_call(const I2cAdapter& adapter)
{
    constexpr std::uint32_t standard_mode_hz = 100'000;
    constexpr int calls_per_second = 4;
    constexpr std::size_t fewest = 64;
    const std::uint32_t hz =
        adapter.hz_is_assumed ? std::min(adapter.hz, standard_mode_hz) : adapter.hz;
    return std::max<std::size_t>(hz / clocks_per_byte / calls_per_second, fewest);
}

/// No ioctl tells an adapter's limit. The DLN-2 takes 256 bytes, the CP2112 61 and the CP2615 54.
std::size_t likely_limit_below(std::size_t refused)
{
    constexpr std::array<std::size_t, 7> limits{1024, 256, 128, 61, 54, 32, 16};
    const auto* limit = std::ranges::find_if(limits, [&](auto each) { return each < refused; });
    return limit == limits.end() ? I2c::short_message : *limit;
}

} // namespace

I2cQueue::I2cQueue(std::unique_ptr<I2c> i2c)
    : i2c_(std::move(i2c)), hz_(i2c_->adapter().hz),
      longest_(std::min(i2c_->adapter().bytes_per_message, bytes_per_call(i2c_->adapter())))
{
    bytes_.reserve(longest_);
}

Duration I2cQueue::byte_time() const
{
    return clocks_per_byte * Duration(std::chrono::seconds(1)) / hz_;
}

void I2cQueue::begin(Bytes header, bool alternates)
{
    flush();
    bytes_.assign(header.begin(), header.end());
    header_size_ = header.size();
    alternates_ = alternates;
}

void I2cQueue::append(Bytes bytes)
{
    while (!bytes.empty()) {
        while (bytes_.size() >= longest_)
            send_piece();
        const Bytes part = bytes.first(std::min(bytes.size(), longest_ - bytes_.size()));
        bytes_.insert(bytes_.end(), part.begin(), part.end());
        bytes = bytes.subspan(part.size());
    }
}

void I2cQueue::flush()
{
    while (bytes_.size() > header_size_)
        send_piece();
    discard();
}

void I2cQueue::discard()
{
    bytes_.clear();
    header_size_ = 0;
}

void I2cQueue::send_piece()
{
    const std::size_t size = std::min(bytes_.size(), longest_);
    if (!i2c_->send(Bytes(bytes_).first(size))) {
        longest_ = likely_limit_below(size);
        log::debug("an I2C adapter refused a message of {} bytes; going on with {}", size,
                   longest_);
        return;
    }
    constexpr std::size_t address_bytes = 1;
    traffic_ += {size + address_bytes, 1};

    if (header_size_ > 0) {
        const bool other_of_pair = alternates_ && (size - header_size_) % 2 == 1;
        bytes_[0] = bytes_[header_size_ - 1] ^ std::uint8_t{other_of_pair};
        header_size_ = 1;
    }
    bytes_.erase(bytes_.begin() + static_cast<std::ptrdiff_t>(header_size_),
                 bytes_.begin() + static_cast<std::ptrdiff_t>(size));
}

} // namespace lcdfb::port
