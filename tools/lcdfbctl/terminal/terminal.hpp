#pragma once

#include "base/unique_fd.hpp"
#include "screenshot/screenshot.hpp"
#include "terminal/preview.hpp"

#include <termios.h>

#include <optional>

namespace lcdfb::terminal {

/// Writes to standard output at once, or throws.
void print(std::string_view text);

/// What standard input has now. Empty at its end.
std::string read_standard_input();

/// Whether standard output is a terminal that understands escape sequences.
bool has_terminal();

/// Standard output's size and colours; plain and unlimited if it is no terminal.
Screen output_screen();

/// A character panel becomes text, unless it shows dots that text cannot.
Tile to_tile(std::string title, Screenshot shot, int levels);

/// From now on, SIGWINCH and the signals that would end the program come through a descriptor.
class CaughtSignals {
public:
    CaughtSignals();

    int fd() const { return signals_.get(); }
    /// Once fd() is readable.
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

    /// False if standard input is no terminal, or if this is a job in its background.
    bool is_on() const { return saved_.has_value(); }

private:
    std::optional<termios> saved_;
};

/// The keys of our terminal one by one, and the signals that would leave it in that mode.
class Keyboard {
public:
    static constexpr char ctrl_c = 0x03;
    static constexpr char ctrl_d = 0x04;

    /// Whether the key is q, Ctrl-C or Ctrl-D.
    static bool quits(std::string_view key);

    bool is_terminal() const { return mode_.is_on(); }
    int signal_fd() const { return signals_.fd(); }
    /// Once signal_fd() is readable: SIGWINCH, or a request to end.
    int take_signal() const { return signals_.take(); }

private:
    CaughtSignals signals_;
    RawMode mode_{RawMode::Keys::most};
};

/// The terminal's alternate screen, for as long as it lives.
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
