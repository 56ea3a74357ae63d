#pragma once

#include "base/poll.hpp"
#include "emulator/emulator.hpp"

namespace lcdfb::commands {

/// Translates the keys from the user's terminal, and from the panel, into the codes that xterm
/// sends. The program expects those, since its TERM is xterm.
class KeyTranslator {
public:
    explicit KeyTranslator(emulator::Emulator& emulator) : emulator_(emulator) {}

    /// Holds back what may be the start of a key, since a serial line delivers a key in pieces.
    std::string feed(std::string_view bytes, Deadline now);
    /// When to stop waiting for the rest of that key, and call flush().
    std::optional<Deadline> due() const;
    std::string flush();

    /// Takes a key as lcdfbd names it. Only the arrows, enter and escape give a result. That stops
    /// anyone who may press the panel's keys from typing commands into another user's shell.
    std::string from_panel(std::string_view key);

private:
    emulator::Emulator& emulator_;
    std::string held_;
    Deadline last_byte_;
};

} // namespace lcdfb::commands
