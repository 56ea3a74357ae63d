#include "sim/kernel.hpp"

#include <algorithm>

namespace lcdfb::sim {
namespace {

constexpr std::size_t most_spi_transfers = 511;
constexpr std::size_t spi_alignment = 128;
constexpr std::size_t most_i2c_bytes = 8192;
constexpr Duration longest_i2c_call = std::chrono::seconds(1);
constexpr std::size_t most_lines_in_request = 32;

[[noreturn]] void throw_injected_fault(std::string_view device)
{
    throw Error("{}: input/output error, injected by the simulator", device);
}

/// Simulates a spidev device. It checks each message against the kernel's limits on size, and
/// clocks the bytes out to the modules.
class SimulatedSpi final : public port::Spi {
public:
    SimulatedSpi(Kernel& kernel, const port::SpiSettings& settings)
        : kernel_(kernel),
          device_(settings.device), clocking_{static_cast<std::uint32_t>(
                                                  settings.hz * kernel.options.spi_clock_scale),
                                              settings.mode}
    {
        if (clocking_.hz == 0 || settings.mode < 0 || settings.mode > 3)
            throw Error("{}: cannot set mode {} at {} Hz; give a mode from 0 to 3 and a clock",
                        device_, settings.mode, settings.hz);
    }

    std::size_t buffer_size() const override { return kernel_.options.spi_buffer_size; }

    void send(std::span<const port::SpiTransfer> transfers) override
    {
        const auto held = kernel_.begin_call();
        kernel_.require_present(device_);
        check_size(transfers);
        ++kernel_.traffic.spi_calls;

        const bool whole = std::ranges::all_of(transfers, [&](const port::SpiTransfer& transfer) {
            return send(&transfer == &transfers.back() ? as_last(transfer) : transfer);
        });
        kernel_.bench.release_spi(device_);
        kernel_.spend(kernel_.options.spi_call);
        if (!whole)
            throw_injected_fault(device_);
    }

private:
    void check_size(std::span<const port::SpiTransfer> transfers) const
    {
        if (transfers.size() > most_spi_transfers)
            throw Error("{}: a message of {} transfers; the kernel takes {}", device_,
                        transfers.size(), most_spi_transfers);

        const std::size_t step = std::min(spi_alignment, buffer_size());
        std::size_t total = 0;
        for (const port::SpiTransfer& transfer : transfers)
            total += (transfer.bytes.size() + step - 1) / step * step;
        if (total > buffer_size())
            throw Error("{}: message too long: {} bytes after rounding, in a buffer of {}", device_,
                        total, buffer_size());
    }

    port::SpiTransfer as_last(port::SpiTransfer transfer) const
    {
        const bool waits = std::uint64_t{transfer.delay_us} * clocking_.hz >= 8'000'000;
        if (kernel_.options.spi_ends_early && !waits && !transfer.bytes.empty())
            transfer.bytes = transfer.bytes.first(transfer.bytes.size() - 1);
        return transfer;
    }

    bool send(const port::SpiTransfer& transfer)
    {
        const std::size_t count = kernel_.admit(transfer.bytes.size());
        kernel_.traffic.spi_bytes += count;
        kernel_.bench.send_spi(device_, clocking_, kernel_.after_loss(transfer.bytes.first(count)));
        if (count < transfer.bytes.size())
            return false;
        kernel_.spend(std::chrono::microseconds(transfer.delay_us));
        return true;
    }

    Kernel& kernel_;
    std::string device_;
    Clocking clocking_;
};

/// Simulates an I2C adapter that writes to one address. Like a real adapter, it refuses a message
/// that is too long, and fails if no module answers or a call takes more than a second.
class SimulatedI2c final : public port::I2c {
public:
    SimulatedI2c(Kernel& kernel, port::I2cSettings settings)
        : kernel_(kernel), settings_(std::move(settings))
    {
        const BoardOptions& options = kernel.options;
        adapter_ = {options.i2c_hz != 0 ? options.i2c_hz : settings_.assumed_hz,
                    options.smbus_message_bytes != 0 ? options.smbus_message_bytes
                                                     : most_i2c_bytes};
        if (adapter_.hz == 0)
            throw Error("{}: the bus has no clock; give one above 0 Hz", settings_.device);
    }

    port::I2cAdapter adapter() const override
    {
        port::I2cAdapter told = adapter_;
        told.hz_is_assumed = !kernel_.options.i2c_tells_hz;
        told.hz = told.hz_is_assumed ? settings_.assumed_hz : adapter_.hz;
        return told;
    }

    bool send(Bytes message) override
    {
        const auto held = kernel_.begin_call();
        kernel_.require_present(settings_.device);
        if (message.size() > adapter_.bytes_per_message)
            throw Error("{}: invalid call; the adapter takes a message of up to {} bytes",
                        settings_.device, adapter_.bytes_per_message);
        if (message.size() > std::max(kernel_.options.i2c_hidden_limit, short_message)) {
            ++kernel_.traffic.i2c_refusals;
            return false;
        }

        ++kernel_.traffic.i2c_calls;
        const Duration start = kernel_.bench.now();
        transmit(message);
        if (kernel_.bench.now() - start > longest_i2c_call)
            throw Error("{}: timed out; the adapter gives a call one second", settings_.device);
        kernel_.spend(kernel_.options.i2c_call);
        return true;
    }

private:
    void transmit(Bytes message)
    {
        if (admit(1) == 0)
            throw_injected_fault(settings_.device);
        const bool answered = kernel_.bench.answers_i2c(settings_.device, settings_.address);
        const std::size_t count = answered ? admit(message.size()) : 0;
        kernel_.bench.send_i2c(settings_.device, settings_.address, adapter_.hz,
                               kernel_.after_loss(message.first(count)));
        if (!answered)
            throw Error("{}: no answer at address 0x{:02x}; check the address and the wiring",
                        settings_.device, settings_.address);
        if (count < message.size())
            throw_injected_fault(settings_.device);
    }

    std::size_t admit(std::size_t wanted)
    {
        const std::size_t count = kernel_.admit(wanted);
        kernel_.traffic.i2c_bytes += count;
        return count;
    }

    Kernel& kernel_;
    port::I2cSettings settings_;
    port::I2cAdapter adapter_;
};

/// Simulates a request for GPIO output lines. No other request can have these lines until this one
/// is destroyed.
class SimulatedLines final : public port::Lines {
public:
    SimulatedLines(Kernel& kernel, std::span<const port::Output> outputs) : kernel_(kernel)
    {
        if (outputs.empty() || outputs.size() > most_lines_in_request)
            throw Error("cannot request {} lines; ask for 1 to {}", outputs.size(),
                        most_lines_in_request);

        std::set<unsigned> held = kernel.held_lines;
        for (const port::Output& output : outputs) {
            if (output.offset >= line_limit)
                throw Error("there is no line {}; give an offset on the chip", output.offset);
            if (!held.insert(output.offset).second)
                throw Error("line {} is busy; choose another pin", output.offset);
            offsets_.push_back(output.offset);
        }
        kernel.held_lines = std::move(held);
        kernel.bench.drive(outputs);
        if (kernel.options.posted_gpio)
            posted_.reserve(most_posted);
    }

    ~SimulatedLines() override
    {
        const auto held = kernel_.lock();
        deliver_posted();
        for (const unsigned offset : offsets_)
            kernel_.held_lines.erase(offset);
    }

    void set(port::LineMask mask, port::LineMask levels) override
    {
        const auto held = kernel_.begin_call();
        kernel_.require_present("the GPIO chip");
        ++kernel_.traffic.gpio_calls;
        if (kernel_.admit(1) == 0)
            throw_injected_fault("the GPIO chip");

        if (!kernel_.options.posted_gpio) {
            deliver({mask, levels});
        } else {
            if (posted_.size() == most_posted)
                deliver_posted();
            posted_.push_back({mask, levels});
        }
        kernel_.spend(kernel_.options.gpio_call);
    }

    void settle() override
    {
        if (!kernel_.options.posted_gpio)
            return;
        const auto held = kernel_.lock();
        ++kernel_.traffic.gpio_calls;
        deliver_posted();
        kernel_.spend(kernel_.options.gpio_call);
    }

private:
    struct Set {
        port::LineMask mask;
        port::LineMask levels;
    };

    static constexpr std::size_t most_posted = 1024;

    void deliver(Set set)
    {
        std::size_t count = 0;
        for (std::size_t index = 0; index < offsets_.size(); ++index) {
            if ((set.mask >> index) & 1)
                outputs_[count++] = {offsets_[index], ((set.levels >> index) & 1) != 0};
        }
        kernel_.bench.drive({outputs_.data(), count});
    }

    void deliver_posted()
    {
        for (const Set set : posted_)
            deliver(set);
        posted_.clear();
    }

    Kernel& kernel_;
    std::vector<unsigned> offsets_;
    std::array<port::Output, most_lines_in_request> outputs_{};
    std::vector<Set> posted_;
};

/// Simulates a backlight's dimmer. It only records the level, for Board::dimmer().
class SimulatedDimmer final : public port::Dimmer {
public:
    explicit SimulatedDimmer(Kernel& kernel) : kernel_(kernel) {}

    void set(double fraction) override
    {
        const auto held = kernel_.lock();
        kernel_.require_present("the backlight");
        kernel_.dimmer = fraction;
    }

private:
    Kernel& kernel_;
};

} // namespace

std::unique_ptr<port::Spi> make_spi(Kernel& kernel, const port::SpiSettings& settings)
{
    return std::make_unique<SimulatedSpi>(kernel, settings);
}

std::unique_ptr<port::I2c> make_i2c(Kernel& kernel, const port::I2cSettings& settings)
{
    return std::make_unique<SimulatedI2c>(kernel, settings);
}

std::unique_ptr<port::Lines> make_lines(Kernel& kernel, std::span<const port::Output> outputs)
{
    return std::make_unique<SimulatedLines>(kernel, outputs);
}

std::unique_ptr<port::Dimmer> make_dimmer(Kernel& kernel)
{
    return std::make_unique<SimulatedDimmer>(kernel);
}

} // namespace lcdfb::sim
