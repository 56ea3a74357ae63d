#pragma once

#include "link/link.hpp"
#include "port/i2c_queue.hpp"

namespace lcdfb::link {

/// A link to a chip whose 4-bit bus is wired to an I2C port expander. One I2C message sets the
/// expander's outputs many times, and each of those settings is called a step.
class ExpanderLink : public Link {
public:
    Duration cost(int commands, int data) const override;
    void resynchronise() override { selected_.reset(); }
    void command_nibble(unsigned nibble) override { latch(Register::command, nibble); }
    void set_backlight(bool on) override;

protected:
    /// `bytes_per_step` is the number of I2C bytes that set the outputs once.
    ExpanderLink(port::Board& board, const Wiring& wiring, const BusTiming& timing,
                 int bytes_per_step);

    /// Bit N of `levels` is output N.
    virtual void set_outputs(unsigned levels) = 0;
    void discard() override;

    Backpack map_;
    port::I2cQueue queue_;

private:
    void write(Register target, Bytes bytes) override;
    void latch(Register target, unsigned nibble);
    void step(unsigned levels);
    void finish() override { queue_.flush(); }
    port::Traffic bus_traffic() const override { return queue_.traffic(); }

    Duration step_time_;
    int idle_steps_;
    bool backlight_ = false;
    unsigned levels_ = 0; ///< The outputs' levels, with E low and without the backlight.
    std::optional<Register> selected_;
};

} // namespace lcdfb::link
