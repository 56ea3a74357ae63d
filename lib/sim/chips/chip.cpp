#include "sim/chips/chip.hpp"

#include <bit>

namespace lcdfb::sim {

ChipModel::ChipModel(const ModuleSpec& module, Journal& log, const Timing& limits)
    : spec_(module), journal_(log), timing_(limits)
{
}

void ChipModel::power_on(Random& random, Duration time, bool reset_itself)
{
    reset();
    randomise_ram(random, time == long_ago ? Noise::inherited : Noise::expected);
    powered_at_ = time;
    ready_at_ = time + timing_.reset.power_on;
    was_reset_ = reset_itself || !timing_.reset.essential;
    if (!spec_.power || time != long_ago)
        supply_ = !spec_.power;
}

void ChipModel::become_lenient()
{
    lenient_ = true;
    blank_ram();
}

void ChipModel::set_reset(bool asserted)
{
    if (asserted) {
        reset_since_ = journal_.now();
        const bool was_on = switched_on();
        reset();
        note_switch(was_on);
        journal_.notify();
    } else if (reset_since_) {
        journal_.require_elapsed(Kind::strobe_timing, "the reset pulse", *reset_since_,
                                 timing_.reset.pulse);
        ready_at_ = std::max(ready_at_, journal_.now() + timing_.reset.recovery);
        reset_since_.reset();
        reset_ended_at_ = journal_.now();
        was_reset_ = true;
    }
}

void ChipModel::set_supply(bool on)
{
    const std::optional<bool> before = std::exchange(supply_, on);
    if (before == on)
        return;
    if (before && on)
        check_supply_start();
    else if (before)
        check_supply_cut();
    journal_.notify();
}

void ChipModel::check_supply_start()
{
    if (!timing_.supply.follows_reset)
        return;
    if (reset_since_)
        journal_.report(Kind::sequence, "the glass's supply came on while the reset line was low");
    else if (!was_reset_)
        journal_.report(Kind::sequence, "the glass's supply came on before the first reset pulse");
    else
        journal_.require_elapsed(Kind::sequence, "the wait from the reset to the glass's supply",
                                 reset_ended_at_, timing_.reset.recovery);
}

void ChipModel::check_supply_cut()
{
    if (switched_on())
        journal_.report(Kind::sequence, "the glass's supply was cut while the display was on");
    else
        journal_.require_elapsed(Kind::sequence, "the wait from display off to the supply's cut",
                                 switched_off_at_, timing_.supply.discharge);
}

void ChipModel::note_switch(bool was_on)
{
    if (switched_on() == was_on)
        return;
    if (was_on)
        switched_off_at_ = journal_.now();
    else if (!supply_.value_or(true))
        journal_.report(Kind::sequence, "the display went on without the glass's supply");
}

void ChipModel::brown_out(Random& random)
{
    reset();
    randomise_ram(random, Noise::unexpected);
}

void ChipModel::scramble(Random& random)
{
    randomise_ram(random, Noise::unexpected);
    randomise_registers(random);
}

void ChipModel::check_ready()
{
    const auto early = ready_at_.count() - journal_.now().count();
    if (reset_since_)
        journal_.report(Kind::busy, "a write while the reset line was low");
    else if (early > 0)
        journal_.report(Kind::busy, "a write {} ns before the chip was ready", early);
    else if (!was_reset_)
        journal_.report(Kind::sequence, "a write before the first reset pulse");
}

void ChipModel::write(bool is_data, std::uint8_t byte)
{
    check_ready();
    if (reset_since_)
        return;
    if (is_data) {
        announce_store(next_place(), next_inks(byte));
        return store(byte);
    }
    const bool was_on = switched_on();
    execute(byte);
    note_switch(was_on);
}

void ChipModel::announce_store(int place, bool inks) const
{
    if (store_observer_)
        store_observer_(place, inks);
}

void ChipModel::stay_busy(Duration execution_time)
{
    const auto slowed = std::chrono::round<Duration>(execution_time * spec_.slowness);
    ready_at_ = std::max(ready_at_, journal_.now() + slowed);
}

void ChipModel::report_reserved(std::uint8_t opcode)
{
    journal_.report(Kind::reserved_opcode, "0x{:02x} is not in the current instruction set",
                    opcode);
}

void ChipModel::report_argument(std::uint8_t opcode, std::uint8_t argument)
{
    journal_.report(Kind::reserved_opcode, "instruction 0x{:02x} does not take 0x{:02x}", opcode,
                    argument);
}

Instruction decode(std::uint8_t byte, std::span<const OpcodeRange> ranges)
{
    for (const OpcodeRange& range : ranges) {
        if (byte >= range.first && byte <= range.last)
            return {range.first, byte - range.first};
    }
    return {byte, 0};
}

Instruction decode_by_highest_bit(std::uint8_t byte)
{
    const int opcode = std::bit_floor(byte);
    return {opcode, byte - opcode};
}

} // namespace lcdfb::sim
