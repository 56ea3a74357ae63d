#pragma once

#include "base/unique_fd.hpp"
#include "screenshot/screenshot.hpp"
#include "terminal/preview.hpp"

#include <termios.h>

#include <optional>

namespace lcdfb::terminal {

/// Writes to standard output at once, or throws.
void print(std::string_view text);

/// Returns the bytes that standard input has now, or an empty string at its end.
std::string read_standard_input();

/// Whether standard output is a terminal that understands escape sequences.
bool has_terminal();

/// Returns the size and colours of standard output. If it is not a terminal, it has no colours and
/// no limit on its size.
Screen output_screen();

/// Makes a tile of a screenshot. A character panel is shown as text, unless one of its cells has
/// dots that match no character.
Tile to_tile(std::string title, Screenshot shot, int levels);

/// Makes SIGWINCH, and the signals that would end the program, arrive through a descriptor. The
/// signals stay blocked after this object is destroyed.
class CaughtSignals {
public:
    CaughtSignals();

    int fd() const { return signals_.get(); }
    /// Returns the number of the next signal. Call it when fd() is readable.
    int take() const;

private:
    UniqueFd signals_;
};

/// Turns off echo, line editing and Ctrl-C on standard input for as long as it lives. Catch the
/// signals that would end the program first, so that the terminal is always restored.
class RawMode {
public:
    enum class Keys {
        most, ///< Enter is a newline, and Ctrl-S stops the output.
        all,  ///< Every key arrives as it was typed.
    };

    explicit RawMode(Keys keys);
    RawMode(const RawMode&) = delete;
    RawMode& operator=(const RawMode&) = delete;
    ~RawMode();

    /// Returns false if standard input is not a terminal, or if this program runs in the
    /// background.
    bool is_on() const { return saved_.has_value(); }

private:
    std::optional<termios> saved_;
};

/// Sets up the terminal so that keys can be read one at a time. It also catches the signals that
/// would end the program before the terminal is restored.
class Keyboard {
public:
    static constexpr char ctrl_c = 0x03;
    static constexpr char ctrl_d = 0x04;

    /// Whether the key is q, Ctrl-C or Ctrl-D.
    static bool quits(std::string_view key);

    bool is_terminal() const { return mode_.is_on(); }
    int signal_fd() const { return signals_.fd(); }
    /// Returns SIGWINCH, or a signal that asks the program to end. Call it when signal_fd() is
    /// readable.
    int take_signal() const { return signals_.take(); }

private:
    CaughtSignals signals_;
    RawMode mode_{RawMode::Keys::most};
};

/// Switches the terminal to its alternate screen for as long as this object lives, and draws lines
/// of text there.
class FullScreen {
public:
    FullScreen();
    FullScreen(const FullScreen&) = delete;
    FullScreen& operator=(const FullScreen&) = delete;
    ~FullScreen();

    /// Sends only the lines that changed. They must leave the last column free.
    void show(std::vector<std::string> lines);
    /// Makes the next show() redraw everything, as a resize requires.
    void forget() { shown_.clear(); }

private:
    std::vector<std::string> shown_;
};

} // namespace lcdfb::terminal
