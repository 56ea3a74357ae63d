#pragma once

#include "config/panel.hpp"
#include "config/value.hpp"

/// Every key and word of the configuration, for reading it and for printing it.
namespace lcdfb::config {

inline const Names wiring_keys{"module",   "interface", "device",   "address",  "speed_hz",
                               "gpiochip", "pins",      "backpack", "backlight"};

/// A profile may give defaults for these.
inline const Names option_keys{"rotate",    "mirror",          "invert", "contrast",
                               "timing",    "hardware_scroll", "repair", "on_exit",
                               "fb_format", "dither",          "max_fps"};

/// Every profile has these, and Chip::keys besides. A panel may override any of them.
inline const Names common_profile_keys{"controller", "width", "height"};

inline const Names backlight_keys{"gpio", "pwm", "led", "device", "channel", "hz", "active_low"};
inline const Names backpack_keys{"rs", "rw", "e", "backlight", "data", "active_low"};

using PinRole = std::optional<port::Pin> link::Pins::*;

/// The keys of `pins`, besides `data`.
constexpr std::array<Named<PinRole>, 8> pin_roles{{
    {"dc", &link::Pins::dc},
    {"reset", &link::Pins::reset},
    {"cs", &link::Pins::cs},
    {"strobe", &link::Pins::strobe},
    {"rw", &link::Pins::rw},
    {"rd", &link::Pins::rd},
    {"sclk", &link::Pins::sclk},
    {"mosi", &link::Pins::mosi},
}};

/// What modules have printed beside their pins, and the key that it stands for.
constexpr std::array<Named<std::string_view>, 14> pin_labels{{
    {"a0", "dc"},
    {"rs", "dc"},
    {"rst", "reset"},
    {"res", "reset"},
    {"rest", "reset"},
    {"cs1", "cs"},
    {"csb", "cs"},
    {"xcs", "cs"},
    {"e", "strobe"},
    {"wr", "strobe"},
    {"sck", "sclk"},
    {"scl", "sclk"},
    {"si", "mosi"},
    {"sid", "mosi"},
}};

constexpr std::array<Named<link::Backpack>, 4> backpacks{{
    {"common", {}},
    {"lcm1602", {.backlight_active_low = true}},
    {"mjkdz",
     {.rs = 6,
      .rw = 5,
      .enable = 4,
      .backlight = 7,
      .first_data = 0,
      .backlight_active_low = true}},
    {"lcdproc",
     {.rs = 4,
      .rw = 5,
      .enable = 6,
      .backlight = 7,
      .first_data = 0,
      .backlight_active_low = true}},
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

constexpr std::array<Named<controller::RamFormat>, 2> ram_formats{{
    {"2b3p", controller::RamFormat::two_bytes_three_pixels},
    {"3b3p", controller::RamFormat::three_bytes_three_pixels},
}};

constexpr std::array<Named<text::Charset>, 2> charsets{{
    {"ks0073", text::Charset::ks0073},
    {"hd44780_a00", text::Charset::hd44780_a00},
}};

} // namespace lcdfb::config
