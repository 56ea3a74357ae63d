#pragma once

#include "server/settings.hpp"

namespace lcdfb::lcdproc {

class Client;

/// From the lowest priority to the highest. Clients cannot use the highest.
enum class Priority { hidden, background, info, foreground, alert, input, menu };

/// The backlight setting that a client or a screen has asked for.
struct Light {
    enum class Effect { steady, blink, flash };

    Switch base = Switch::open;
    Effect effect = Effect::steady;

    /// Takes on, off, toggle, blink or flash, and returns whether the word was one of those.
    bool apply(std::string_view word);
    bool is_open() const { return base == Switch::open && effect == Effect::steady; }
    bool is_lit(Clock& clock) const;
};

/// One page of widgets. The screens of all clients take turns on the panel.
struct Screen {
    Client* owner = nullptr; ///< Null for the server's own screens.
    std::string id;
    Priority priority = Priority::info;
    Tick duration = 0;
    std::optional<Tick> timeout; ///< The time left to live. It runs only while shown.
    std::optional<Tick> expiry;  ///< When `timeout` runs out. Set only while shown.

    std::optional<int> width; ///< If the width or height is empty, the grid's is used.
    std::optional<int> height;
    Switch heartbeat = Switch::open;
    Light light;
    std::optional<GridCursor::Shape> cursor_shape;
    Point cursor{1, 1};
    Widgets widgets;
};

} // namespace lcdfb::lcdproc
