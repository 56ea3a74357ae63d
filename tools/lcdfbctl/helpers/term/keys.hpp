#pragma once

#include "base/poll.hpp"
#include "emulator/emulator.hpp"

namespace lcdfb::commands {

/// Turns the keys of our own terminal, and the panel's, into those of the xterm that the program
/// takes us for.
class KeyTranslator {
public:
    explicit KeyTranslator(emulator::Emulator& emulator) : emulator_(emulator) {}

    /// Holds back what may be the start of a key, since a serial line delivers a key in pieces.
    std::string feed(std::string_view bytes, Deadline now);
    /// When to stop waiting for the rest of that key, and call flush().
    std::optional<Deadline> due() const;
    std::string flush();

    /// Takes a key as lcdfbd names it. Empty for all but the arrows, enter and escape, so that
    /// whoever may press the panel's keys cannot type commands into another user's shell.
    std::string from_panel(std::string_view key);

private:
    emulator::Emulator& emulator_;
    std::string held_;
    Deadline last_byte_;
};

} // namespace lcdfb::commands
