#pragma once

#include "link/wires.hpp"

#include <functional>
#include <initializer_list>
#include <limits>

namespace lcdfb::link {

/// The time of a kernel call on a Raspberry Pi. These times are assumed, and were not measured.
constexpr Duration spi_call_time = std::chrono::microseconds(10);
constexpr Duration i2c_call_time = std::chrono::microseconds(30);
constexpr Duration gpio_call_time = std::chrono::microseconds(2);

/// Thrown in the middle of a long write when the link's owner has asked it to stop. See
/// Link::interrupt_when().
class Interrupted : public std::exception {};

/// Carries commands and data to a chip at a pace that it can take. Bytes may wait in a queue until
/// flush(). After any exception, call abandon() before anything else.
class Link : public Interface {
public:
    void command(std::initializer_list<int> bytes);
    /// Sends half a command byte. Call it only if sends_nibbles() is true.
    virtual void command_nibble(unsigned /*nibble*/) {}
    void data(Bytes bytes);
    /// On a module with two chips, chooses the chip (0 or 1) that the following bytes go to.
    void choose_chip(int chip) { chosen_chip_ = chip; }
    void choose_both_chips() { chosen_chip_.reset(); }
    /// Sends everything that is queued, and ends this panel's turn on the bus. Other panels may
    /// then use shared wires.
    void flush();
    /// Flushes, and then sends nothing for `time`.
    void pause(Duration time);

    /// Pulls the reset line low for `pulse`, and then pauses for `recovery`. It does nothing if no
    /// reset line is wired.
    void reset(Duration pulse, Duration recovery);
    void hold_in_reset();
    bool has_reset() const { return wires_.reset != 0; }

    /// Switches the glass's supply, if a power line is wired, and waits for it to rise or drain.
    void set_power(bool on);
    bool has_power() const { return wires_.power != 0; }

    /// Drops everything that is queued, and returns the wires to their idle levels.
    void abandon();
    /// Completes any block of the framing that was cut short. It is harmless if no block was.
    virtual void resynchronise() {}
    /// False if only a reset can bring the chip back in step after a stray clock pulse.
    virtual bool can_resynchronise() const { return true; }

    /// Returns the bus time of `commands` command bytes followed by `data` data bytes, when they
    /// are sent in the middle of an update.
    virtual Duration cost(int commands, int data) const = 0;
    static constexpr std::size_t unlimited = std::numeric_limits<std::size_t>::max();
    /// The most bytes that one call of data() may carry. Only a framing with length-prefixed blocks
    /// has a limit.
    virtual std::size_t largest_block() const { return unlimited; }
    bool sends_nibbles() const { return nibbles_; }

    /// Only a port expander has a backlight output.
    virtual void set_backlight(bool /*on*/) {}

    port::Traffic traffic() const;
    /// The link calls `wanted` before each run of data, and throws Interrupted if it returns true.
    void interrupt_when(std::function<bool()> wanted) { interrupt_ = std::move(wanted); }

protected:
    enum class Register { command, data };

    Link(port::Board& board, const Wiring& wiring, const BusTiming& timing);

    virtual void write(Register target, Bytes bytes) = 0;
    /// Sends what is queued, and deselects the chip.
    virtual void finish() = 0;
    virtual void discard() = 0;
    virtual port::Traffic bus_traffic() const = 0;

    void wait(Duration time) { clock_.wait_until(clock_.now() + time); }
    LineMask dc_level(Register target) const { return target == Register::data ? wires_.dc : 0; }
    /// `first` and `second` are the lines that address each of two chips. Returns those that the
    /// next byte has to assert.
    unsigned of_chosen_chips(unsigned first, unsigned second) const
    {
        return (chosen_chip_ == 1 ? 0 : first) | (chosen_chip_ == 0 ? 0 : second);
    }

    port::Clock& clock_;
    BusTiming timing_;
    Duration execution_; ///< The chip's execution time, multiplied by its slowness.
    Wires wires_;

private:
    bool nibbles_;
    std::optional<int> chosen_chip_;
    std::function<bool()> interrupt_;
};

/// Opens the devices and lines of a wiring.
std::unique_ptr<Link> open(port::Board& board, const Wiring& wiring, const BusTiming& timing);

} // namespace lcdfb::link
