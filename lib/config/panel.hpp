#pragma once

#include "controller/chips.hpp"
#include "link/wiring.hpp"
#include "pixel/format.hpp"
#include "pixel/orientation.hpp"

#include <array>
#include <map>
#include <string>

namespace lcdfb::config {

/// How a panel's backlight is switched or dimmed.
struct Backlight {
    enum class Kind { none, gpio, pwm, led, device, backpack };

    Kind kind = Kind::none;
    port::Pin pin;        ///< For the kind gpio.
    std::string name;     ///< For the kinds pwm, led and device.
    unsigned channel = 0; ///< For the kind pwm.
    std::uint32_t hz = 1000;
    bool active_low = false;

    bool is_dimmer() const
    {
        return kind == Kind::pwm || kind == Kind::led || kind == Kind::device;
    }

    bool is_same_dimmer(const Backlight& other) const
    {
        return is_dimmer() && kind == other.kind && name == other.name && channel == other.channel;
    }

    /// Call this only if is_dimmer() is true.
    port::DimmerSettings dimmer_settings() const
    {
        using Dimmer = port::DimmerSettings::Kind;
        const Dimmer dimmer = kind == Kind::pwm   ? Dimmer::pwm
                              : kind == Kind::led ? Dimmer::led
                                                  : Dimmer::backlight_class;
        return {dimmer, name, channel, hz, active_low};
    }

    bool operator==(const Backlight&) const = default;
};

/// A panel's buttons, which close to ground, and its rotary encoder.
struct Keypad {
    std::map<std::string, port::Pin> buttons; ///< By the name of their key.
    std::optional<std::array<port::Pin, 2>> encoder;

    bool empty() const { return buttons.empty() && !encoder; }
    bool operator==(const Keypad&) const = default;
};

/// A period of each day, which may span midnight. Both ends are in minutes after midnight.
struct Hours {
    std::chrono::minutes from{};
    std::chrono::minutes until{};

    bool contains(std::chrono::minutes time) const
    {
        return from < until ? from <= time && time < until : from <= time || time < until;
    }

    bool operator==(const Hours&) const = default;
};

enum class OnExit { off, keep };

/// Which surfaces get the ordered dither.
enum class Dither { colour, all, none };

/// The settings of one `[panel.NAME]` section. They have been checked, and the profile and the
/// defaults have been filled in.
struct PanelConfig {
    std::string name; ///< In lower case, and safe as a file name.
    std::string module;
    std::string interface;
    controller::Profile profile;
    link::Wiring wiring;
    Backlight backlight;
    Keypad keypad;

    pixel::Orientation orientation;
    bool invert = false;
    int contrast = 50;
    controller::Timing timing;
    bool hardware_scroll = true;
    Duration repair = std::chrono::seconds(30); ///< Zero for never.
    OnExit on_exit = OnExit::off;
    pixel::Format fb_format = pixel::Format::gray8; ///< `text` by default on a character panel.
    Dither dither = Dither::colour;
    double max_fps = 60; ///< About the glass's own refresh rate. Zero for as fast as the bus goes.
    Duration idle_off{}; ///< Zero for never, like the next two.
    Duration dark_after{};
    Duration pixel_shift{};
    std::optional<Hours> dark_hours;

    /// Whether the panel has anything that can go dark.
    bool has_light() const
    {
        return backlight.kind != Backlight::Kind::none || profile.chip->emits_light();
    }

    bool operator==(const PanelConfig&) const = default;
};

} // namespace lcdfb::config
