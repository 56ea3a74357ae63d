#pragma once

#include "worker/controls.hpp"

#include <array>
#include <string_view>
#include <vector>

namespace lcdfb::panel {

/// The controls that can be held.
enum class Control { contrast, backlight, power, invert };

constexpr std::array holdable_controls{Control::contrast, Control::backlight, Control::power,
                                       Control::invert};

/// As the protocol spells it.
std::string_view name_of(Control control);

bool has_control(const config::PanelConfig& panel, Control control);

/// Values that clients lay over a panel's controls for a while. For each control the newest counts.
class Holds {
public:
    /// Tells one client from another.
    using Holder = const void*;

    /// Holds `control` at the value that it has in `values`, in place of the holder's earlier one.
    void add(Holder holder, Control control, const worker::Controls& values, std::uint64_t since);
    /// False if the holder did not hold it.
    bool release(Holder holder, Control control);
    /// Ends everyone's hold of it.
    void end(Control control);

    bool has(Control control) const;
    /// `controls` with the held values in their place.
    worker::Controls over(worker::Controls controls) const;

private:
    struct Hold {
        Holder holder;
        Control control;
        worker::Controls values;
        std::uint64_t since;
    };

    std::vector<Hold> holds_; ///< From the oldest.
};

} // namespace lcdfb::panel
