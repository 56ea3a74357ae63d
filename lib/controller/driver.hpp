#pragma once

#include "controller/chips.hpp"
#include "link/link.hpp"
#include "pixel/packing.hpp"
#include "plan/spans.hpp"

namespace lcdfb::controller {

/// What may change while a panel runs. The ratio and the bias must pass check() in the profile.
struct Settings {
    int contrast = 50; ///< Percent.
    bool invert = false;
    int regulator_ratio = 0;
    int bias = 0;

    bool operator==(const Settings&) const = default;
};

/// One chip's command set. It queues on the link; the caller flushes.
class Driver : public Interface {
public:
    /// From any state, through a reset, to a running supply and a display that is off.
    virtual void power_up() = 0;
    /// Sends every setting again, from any state, without disturbing a healthy picture. It also
    /// wakes the chip, but does not switch the display on.
    virtual void restore() = 0;
    virtual void switch_on() = 0;
    virtual void sleep() = 0;
    virtual void power_down() { sleep(); }

    /// Takes effect with the next power_up(), restore() or send_settings().
    void choose(const Settings& settings)
    {
        settings_ = settings;
        profile_.regulator_ratio = settings.regulator_ratio;
        profile_.bias = settings.bias;
    }
    virtual void send_settings() = 0;

    /// Finds the cheapest way to write these changes, from where the chip's counters stand.
    virtual void plan(plan::Changes changes, plan::Plan& plan) const = 0;
    /// Writes a region, in units, of `ram`, which has a row of bytes for each row of units.
    virtual void write(pixel::Rect region, const pixel::Image& ram) = 0;

protected:
    Driver(Profile profile, link::Link& link) : profile_(std::move(profile)), link_(link) {}

    int volume() const { return contrast_register(profile_, settings_.contrast); }

    /// The link's prices for spans of `unit_bytes`.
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

/// How a graphic chip keeps its dots.
struct RamShape {
    pixel::Packing packing;
    int scroll_step = 1;
    bool has_invert = true;
};

class GraphicDriver : public Driver {
public:
    virtual RamShape shape() const = 0;

    /// The RAM line that stands where line 0 would without a scroll.
    int scroll() const { return scroll_; }
    void scroll_to(int line)
    {
        scroll_ = line;
        send_scroll();
    }
    /// What that adds to an update.
    virtual Duration scroll_cost() const = 0;

protected:
    using Driver::Driver;

    virtual void send_scroll() = 0;
    /// For command bytes that join those of an address.
    Duration cost_of_commands(int bytes) const
    {
        return link_.cost(3 + bytes, 1) - link_.cost(3, 1);
    }

private:
    int scroll_ = 0;
};

/// Its RAM is a code a cell.
class CharacterDriver : public Driver {
public:
    virtual void write_glyph(int slot, const text::Glyph& glyph) = 0;

protected:
    using Driver::Driver;
};

} // namespace lcdfb::controller
