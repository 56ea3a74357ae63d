#include "sim/wires/decoder.hpp"

namespace lcdfb::sim {
namespace {

/// Decodes an 8-bit or 4-bit parallel bus, and checks its timing.
class ParallelDecoder final : public Decoder {
public:
    explicit ParallelDecoder(Socket socket)
        : chip_(socket.chip), journal_(socket.journal), timing_(chip_.timing().parallel),
          // The chips pull up the lines that a 4-bit wiring leaves open.
          open_lines_(socket.spec.data.size() == 8 ? 0x00 : 0x0f)
    {
    }

    void pins_changed(Pins pins, Pins changed) override
    {
        const Pins before = pins ^ changed;
        const bool was_active = all_of(before, pin::strobe | pin::select);
        const bool active = all_of(pins, pin::strobe | pin::select);

        if (was_active && !active)
            end_pulse(before, changed);
        else
            check_hold(changed);

        if (changed & pin::data)
            data_changed_ = journal_.now();
        if (changed & address)
            address_changed_ = journal_.now();
        if (changed & pin::select)
            select_changed_ = journal_.now();
        if (active && !was_active)
            start_pulse(changed);
        else if (!active && !was_active && all_of(changed, pin::strobe | pin::select))
            journal_.report(Kind::unstable_data, "the strobe and the select swapped in one call");
        if (reads(pins) && !reads(before))
            journal_.report(Kind::read, "the module drives the data lines");
    }

    void reset() override { first_nibble_.reset(); }

    void scramble(Random& random) override
    {
        reset();
        if (chip_.wants_nibbles() && random.flag())
            first_nibble_ = random.next() & (0xf0 | pin::dc);
    }

private:
    static constexpr Pins address = pin::dc | pin::rw;

    static bool all_of(Pins pins, Pins wanted) { return (pins & wanted) == wanted; }

    static bool reads(Pins pins)
    {
        return all_of(pins, pin::select | pin::rd) ||
               all_of(pins, pin::select | pin::strobe | pin::rw);
    }

    void check_hold(Pins changed)
    {
        if (changed & pin::data)
            journal_.require_elapsed(Kind::unstable_data, "the data hold time", ended_,
                                     timing_.data_hold);
        if (changed & address)
            journal_.require_elapsed(Kind::unstable_data, "the address hold time", ended_,
                                     timing_.address_hold);
    }

    /// A Pi sets the lines of one call one by one, so even a setup time of zero needs two calls.
    void start_pulse(Pins changed)
    {
        journal_.require_elapsed(Kind::strobe_timing, "the strobe cycle", started_, timing_.cycle);
        journal_.require_elapsed(Kind::strobe_timing, "the rest between strobes", ended_,
                                 timing_.rest);
        if (changed & address)
            journal_.report(Kind::unstable_data, "the address changed as the strobe started");
        else
            journal_.require_elapsed(Kind::unstable_data, "the address setup time",
                                     address_changed_, timing_.address_setup);
        journal_.require_elapsed(Kind::unstable_data, "the select setup time", select_changed_,
                                 timing_.select_setup);
        started_ = journal_.now();
    }

    void end_pulse(Pins pins, Pins changed)
    {
        journal_.require_elapsed(Kind::strobe_timing, "the strobe pulse", started_, timing_.pulse);
        journal_.require_elapsed(Kind::unstable_data, "the data setup time", data_changed_,
                                 timing_.data_setup);
        if (address_changed_ > started_)
            journal_.report(Kind::unstable_data, "the address changed during the strobe");
        if ((changed & (pin::data | address)) || all_of(changed, pin::strobe | pin::select))
            journal_.report(Kind::unstable_data, "a line changed together with the latching edge");
        ended_ = journal_.now();

        if (!(pins & pin::rw))
            latch(pins | open_lines_);
    }

    void latch(Pins pins)
    {
        Pins byte = pins & pin::data;
        if (chip_.falls_into_step((pins & pin::dc) != 0, static_cast<int>(byte >> 4)))
            first_nibble_.reset();
        if (const auto first = std::exchange(first_nibble_, std::nullopt)) {
            if ((*first ^ pins) & pin::dc)
                journal_.report(Kind::framing, "one nibble was data and the other an instruction");
            byte = (*first & 0xf0) | byte >> 4;
        } else if (chip_.wants_nibbles()) {
            chip_.check_ready();
            first_nibble_ = pins;
            return;
        }
        chip_.write((pins & pin::dc) != 0, static_cast<std::uint8_t>(byte));
    }

    ChipModel& chip_;
    Journal& journal_;
    ParallelTiming timing_;
    Pins open_lines_;
    Duration started_ = long_ago;
    Duration ended_ = long_ago;
    Duration data_changed_ = long_ago;
    Duration address_changed_ = long_ago;
    Duration select_changed_ = long_ago;
    std::optional<Pins> first_nibble_;
};

} // namespace

std::unique_ptr<Decoder> make_parallel(Socket socket)
{
    return std::make_unique<ParallelDecoder>(socket);
}

} // namespace lcdfb::sim
