#include "link/wires.hpp"

#include "base/error.hpp"

#include <algorithm>

namespace lcdfb::link {

Wires::Wires(port::Board& board, const Wiring& wiring, const BusTiming& timing)
{
    const auto wire = [&](const std::optional<port::Pin>& pin, bool idles_high,
                          bool shared = true) -> LineMask {
        return pin ? add(board.find_line(wiring.gpiochip, *pin, wiring.device), idles_high, shared)
                   : 0;
    };

    const Pins& pins = wiring.pins;
    for (const port::Pin& pin : pins.data)
        data |= wire(pin, false);
    dc = wire(pins.dc, false);
    reset = wire(pins.reset, true, false);
    select = wire(pins.cs, !timing.select_active_high, false);
    strobe = wire(pins.strobe, wiring.framing == Framing::parallel_8080);
    if (pins.second_cs || pins.second_strobe) {
        LineMask& both = pins.second_cs ? select : strobe;
        first_chip = both;
        second_chip =
            wire(pins.second_cs ? pins.second_cs : pins.second_strobe, (idle_ & both) != 0, false);
        both |= second_chip;
    }
    clock = wire(pins.sclk, false);
    serial_data = wire(pins.mosi, false);
    power = wire(pins.power, false, false);
    // These stay at their levels for writing, because a 5 V panel must never drive the board's
    // lines.
    wire(pins.rw, false);
    wire(pins.rd, true);

    for (ChipLines& request : requests_)
        request.lines = board.request_lines(request.chip, request.outputs);
    levels_ = idle_;
    known_ = ~LineMask{0};
}

LineMask Wires::add(const port::LineAddress& line, bool idles_high, bool shared)
{
    auto request = std::ranges::find(requests_, line.chip, &ChipLines::chip);
    if (request == requests_.end())
        request = requests_.insert(request, ChipLines{line.chip});
    if (std::ranges::count(request->outputs, line.offset, &port::Output::offset) > 0)
        throw Error("two pins name line {} of {}; give each signal a line of its own", line.offset,
                    line.chip);
    request->map.add(line_count_, request->outputs.size());
    request->outputs.push_back({line.offset, idles_high, shared});

    const LineMask mask = LineMask{1} << line_count_++;
    idle_ |= idles_high ? mask : 0;
    return mask;
}

void Wires::set(LineMask mask, LineMask levels)
{
    for (ChipLines& request : requests_) {
        const LineMask here = mask & request.map.lines();
        if (!would_change(here, levels))
            continue;
        forget(here); // If the call fails, their levels are unknown.
        ++calls_;
        request.lines->set(request.map.translate(here), request.map.translate(levels & here));
        request.lines->settle();
        levels_ = (levels_ & ~here) | (levels & here);
        known_ |= here;
    }
}

} // namespace lcdfb::link
