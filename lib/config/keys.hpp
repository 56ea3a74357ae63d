#pragma once

#include "config/panel.hpp"
#include "config/value.hpp"

/// This file lists the keys of the configuration, and the words that their values can be. The keys
/// of profiles are not here, because each chip declares its own.
namespace lcdfb::config {

inline const Names wiring_keys{"module",    "interface", "device", "address",
                               "speed_hz",  "gpiochip",  "pins",   "backpack",
                               "backlight", "keys",      "encoder"};

/// A profile may give defaults for these.
inline const Names option_keys{"rotate",     "mirror",          "invert",     "contrast",
                               "timing",     "hardware_scroll", "repair",     "on_exit",
                               "fb_format",  "dither",          "max_fps",    "idle_off",
                               "dark_after", "dark_hours",      "pixel_shift"};

inline const Names backlight_keys{"gpio", "pwm", "led", "device", "channel", "hz", "active_low"};
inline const Names backpack_keys{"rs", "rw", "e", "backlight", "data", "active_low"};

using PinRole = std::optional<port::Pin> link::Pins::*;

/// The keys of `pins`, besides `data` and its single lines, `d0` to `d7`.
constexpr std::array<Named<PinRole>, 9> pin_roles{{
    {"dc", &link::Pins::dc},
    {"reset", &link::Pins::reset},
    {"cs", &link::Pins::cs},
    {"strobe", &link::Pins::strobe},
    {"rw", &link::Pins::rw},
    {"rd", &link::Pins::rd},
    {"sclk", &link::Pins::sclk},
    {"mosi", &link::Pins::mosi},
    {"power", &link::Pins::power},
}};

/// A module with two chips has two `cs` or two `strobe` lines. This returns the second line.
inline std::optional<port::Pin> second_pin(const link::Pins& pins, std::string_view role)
{
    if (role == "cs")
        return pins.second_cs;
    return role == "strobe" ? pins.second_strobe : std::nullopt;
}

/// The labels that are printed beside modules' pins, each with the key that it stands for.
constexpr std::array<Named<std::string_view>, 22> pin_labels{{
    {"a0", "dc"},     {"rs", "dc"},     {"rst", "reset"}, {"res", "reset"}, {"rest", "reset"},
    {"cs1", "cs"},    {"csb", "cs"},    {"xcs", "cs"},    {"ce", "cs"},     {"e", "strobe"},
    {"en", "strobe"}, {"wr", "strobe"}, {"sck", "sclk"},  {"scl", "sclk"},  {"clk", "sclk"},
    {"sda", "mosi"},  {"din", "mosi"},  {"si", "mosi"},   {"sid", "mosi"},  {"e1", "strobe"},
    {"e2", "strobe"}, {"cs2", "cs"},
}};

constexpr link::Backpack adafruit_backpack{
    .rs = 1, .rw = std::nullopt, .enable = 2, .data = {3, 4, 5, 6}, .backlights = 1U << 7};
constexpr link::Backpack adafruit_plate{.rs = 15,
                                        .rw = 14,
                                        .enable = 13,
                                        .data = {12, 11, 10, 9},
                                        .backlights = 1U << 6 | 1U << 7 | 1U << 8,
                                        .backlight_active_low = true};

constexpr std::array<Named<link::Backpack>, 6> backpacks{{
    {"common", {}},
    {"lcm1602", {.backlight_active_low = true}},
    {"mjkdz",
     {.rs = 6,
      .rw = 5,
      .enable = 4,
      .data = {0, 1, 2, 3},
      .backlights = 1U << 7,
      .backlight_active_low = true}},
    {"lcdproc",
     {.rs = 4,
      .rw = 5,
      .enable = 6,
      .data = {0, 1, 2, 3},
      .backlights = 1U << 7,
      .backlight_active_low = true}},
    {"adafruit", adafruit_backpack},
    {"adafruit-plate", adafruit_plate},
}};

/// The keys of `backlight` that say what drives it.
constexpr std::array<Named<Backlight::Kind>, 4> backlight_drivers{{
    {"gpio", Backlight::Kind::gpio},
    {"pwm", Backlight::Kind::pwm},
    {"led", Backlight::Kind::led},
    {"device", Backlight::Kind::device},
}};

constexpr std::array<Named<Backlight::Kind>, 2> backlight_words{{
    {"none", Backlight::Kind::none},
    {"backpack", Backlight::Kind::backpack},
}};

constexpr std::array<Named<OnExit>, 2> exit_policies{
    {{"off", OnExit::off}, {"keep", OnExit::keep}}};

constexpr std::array<Named<Dither>, 3> dithers{{
    {"colour", Dither::colour},
    {"all", Dither::all},
    {"none", Dither::none},
}};

} // namespace lcdfb::config
