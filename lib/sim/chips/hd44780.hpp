#pragma once

#include "sim/chips/character_chip.hpp"

namespace lcdfb::sim {

/// Models the HD44780. It is also the base class for chips that drive their glass in the same way.
class Hd44780Chip : public CharacterChip {
public:
    Hd44780Chip(const ModuleSpec& module, Journal& log, const Timing& limits, ExecutionTimes times);

    std::vector<Character> characters() const override;

protected:
    Layout layout() const override { return two_lines_ ? two_lines : one_line; }
    void set_function(int operand) override { two_lines_ = bit(operand, 3); }
    void reset() override;
    void randomise_registers(Random& random) override;

private:
    bool two_lines_ = false;
};

} // namespace lcdfb::sim
