#include "link/expander.hpp"

namespace lcdfb::link {

ExpanderLink::ExpanderLink(port::Board& board, const Wiring& wiring, const BusTiming& timing,
                           int bytes_per_step)
    : Link(board, wiring, timing), map_(wiring.backpack),
      queue_(board.open_i2c(wiring.i2c_settings())),
      step_time_(bytes_per_step * queue_.byte_time()),
      idle_steps_(static_cast<int>((execution_ - Duration(1)) / step_time_))
{
}

Duration ExpanderLink::cost(int commands, int data) const
{
    const int setups = int{commands > 0} + int{data > 0};
    return (setups + (commands + data) * (4 + idle_steps_)) * step_time_;
}

void ExpanderLink::set_backlight(bool on)
{
    backlight_ = on;
    step(levels_);
}

void ExpanderLink::write(Register target, Bytes bytes)
{
    for (const std::uint8_t byte : bytes) {
        latch(target, byte >> 4);
        latch(target, byte & 0x0f);
        // Repeating a step gives the chip its execution time without ending the message.
        for (int i = 0; i < idle_steps_; ++i)
            step(levels_);
    }
}

void ExpanderLink::latch(Register target, unsigned nibble)
{
    levels_ = target == Register::data ? 1U << map_.rs : 0;
    for (std::size_t bit = 0; bit < map_.data.size(); ++bit)
        levels_ |= (nibble >> bit & 1) << map_.data[bit];
    if (selected_ != target)
        step(levels_); // RS must be stable before E rises.
    selected_ = target;
    step(levels_ | of_chosen_chips(1U << map_.enable, Backpack::mask_of(map_.second_enable)));
    step(levels_);
}

void ExpanderLink::step(unsigned levels)
{
    set_outputs(backlight_ != map_.backlight_active_low ? levels | map_.backlights : levels);
}

void ExpanderLink::discard()
{
    queue_.discard();
    resynchronise();
}

} // namespace lcdfb::link
