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

/// Keeps the temporary values that clients have given to a panel's controls, which we call holds.
/// If several clients hold one control, the newest hold applies.
class Holds {
public:
    /// Tells one client from another.
    using Holder = const void*;

    /// Holds `control` at the value that it has in `values`. This replaces the holder's earlier
    /// hold of that control.
    void add(Holder holder, Control control, const worker::Controls& values, std::uint64_t since);
    /// Returns false if the holder did not hold the control.
    bool release(Holder holder, Control control);
    /// Ends every hold of the control.
    void end(Control control);

    bool has(Control control) const;
    /// Returns `controls`, with each held control replaced by its held value.
    worker::Controls over(worker::Controls controls) const;

private:
    struct Hold {
        Holder holder;
        Control control;
        worker::Controls values;
        std::uint64_t since;
    };

    std::vector<Hold> holds_; ///< Oldest first.
};

} // namespace lcdfb::panel
