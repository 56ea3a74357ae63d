#pragma once

#include "controller/chips.hpp"
#include "link/link.hpp"
#include "plan/spans.hpp"

namespace lcdfb::controller {

using namespace std::chrono_literals;

/// The hardware cursor of a character chip. The top left cell is (0, 0).
struct CellCursor {
    int column = 0;
    int row = 0;
    bool blink = false;

    bool operator==(const CellCursor&) const = default;
};

/// The settings that may change while a panel runs. The profile must still pass check() with
/// `values` put into it.
struct Settings {
    int contrast = 50; ///< Percent.
    bool invert = false;
    ControlValues values{};
    std::optional<CellCursor> cursor;

    bool operator==(const Settings&) const = default;
};

/// Turns operations on a panel into one chip's commands. A driver only queues bytes on the link,
/// and its caller flushes them.
class Driver : public Interface {
public:
    /// Resets the chip from any state, and starts its supply. The display stays off.
    virtual void power_up() = 0;
    /// Sends every setting again, from any state, without disturbing a healthy picture. It also
    /// wakes the chip, but does not switch the display on.
    virtual void restore() = 0;
    virtual void switch_on() = 0;
    virtual void sleep() = 0;
    virtual void power_down() { sleep(); }

    /// Stores the settings. They take effect with the next power_up(), restore() or
    /// send_settings().
    void choose(const Settings& settings)
    {
        settings_ = settings;
        set_control_values(profile_, settings.values);
    }
    virtual void send_settings() = 0;
    /// Moves the chip's address counter back to the cursor. The cursor shows wherever that counter
    /// points, so call this after each write. switch_on() sends the cursor's shape.
    virtual void place_cursor() {}

    /// Finds the cheapest way to write these changes.
    virtual void plan(plan::Changes changes, plan::Plan& plan) const = 0;
    /// Writes one region of `ram` to the chip. The region is measured in units, and `ram` has a row
    /// of bytes for each row of units.
    virtual void write(pixel::Rect region, const pixel::Image& ram) = 0;
    /// Makes the next write() send a full address.
    virtual void forget_address() {}

protected:
    Driver(Profile profile, link::Link& link) : profile_(std::move(profile)), link_(link) {}

    /// Pulses the reset line, and then switches on the glass's supply. In this order, the chip is
    /// sure to be idle when the supply comes, and the voltage is steady before any command needs
    /// it.
    void reset_and_power(Duration pulse, Duration recovery)
    {
        link_.reset(pulse, recovery);
        link_.set_power(true);
    }

    int volume() const { return contrast_register(profile_, settings_.contrast); }

    /// Returns the cost of spans on this link, for units of `unit_bytes` bytes.
    plan::SpanModel span_model(plan::Addressing addressing, int columns, int unit_bytes) const
    {
        plan::SpanModel model{addressing, columns};
        model.unit = link_.cost(0, 2 * unit_bytes) - link_.cost(0, unit_bytes);
        for (int bytes = 0; bytes < std::ssize(model.start); ++bytes)
            model.start[bytes] = link_.cost(bytes, unit_bytes) - model.unit;
        return model;
    }

    Profile profile_;
    Settings settings_;
    link::Link& link_;
};

/// The driver of a chip whose RAM holds dots. It adds the hardware scroll to Driver.
class GraphicDriver : public Driver {
public:
    /// By how many lines the RAM is scrolled.
    int scroll() const { return scroll_; }
    void scroll_to(int line)
    {
        scroll_ = line;
        send_scroll();
    }
    /// The bus time that scroll_to() adds to an update. It is Duration::max() on a chip that cannot
    /// scroll.
    virtual Duration scroll_cost() const { return Duration::max(); }

protected:
    using Driver::Driver;

    virtual void send_scroll() {}
    /// The bus time of `bytes` extra command bytes, when they are sent together with an address.
    Duration cost_of_commands(int bytes) const
    {
        return link_.cost(3 + bytes, 1) - link_.cost(3, 1);
    }

private:
    int scroll_ = 0;
};

/// The driver of a chip whose RAM holds one character code for each cell.
class CharacterDriver : public Driver {
public:
    virtual void write_glyph(int slot, const text::Glyph& glyph) = 0;

protected:
    using Driver::Driver;
};

/// Makes a driver of the given class. A Chip points to this function.
template <typename Concrete, typename Kind = GraphicDriver>
std::unique_ptr<Kind> make_driver(const Profile& profile, link::Link& link)
{
    return std::make_unique<Concrete>(profile, link);
}

} // namespace lcdfb::controller
