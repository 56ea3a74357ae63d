#pragma once

#include "server/settings.hpp"

namespace lcdfb::lcdproc {

class Client;

/// Rising. The last is the server's alone.
enum class Priority { hidden, background, info, foreground, alert, input, menu };

/// What a client or a screen wants of the backlight.
struct Light {
    enum class Effect { steady, blink, flash };

    Switch base = Switch::open;
    Effect effect = Effect::steady;

    /// Takes on, off, toggle, blink or flash, and returns whether the word was one of those.
    bool apply(std::string_view word);
    bool is_open() const { return base == Switch::open && effect == Effect::steady; }
    bool is_lit(Clock& clock) const;
};

struct Screen {
    Client* owner = nullptr; ///< Null for the server's own.
    std::string id;
    Priority priority = Priority::info;
    Tick duration = 0;
    std::optional<Tick> timeout; ///< What is left of it while the screen waits.
    std::optional<Tick> expiry;  ///< When it runs out, while the screen shows.

    std::optional<int> width; ///< These two are the grid's unless a client sets them.
    std::optional<int> height;
    Switch heartbeat = Switch::open;
    Light light;
    std::optional<GridCursor::Shape> cursor_shape;
    Point cursor{1, 1};
    Widgets widgets;
};

} // namespace lcdfb::lcdproc
