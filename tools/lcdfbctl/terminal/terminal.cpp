#include "terminal/terminal.hpp"

#include "base/error.hpp"
#include "base/file.hpp"
#include "base/log.hpp"

#include <sys/ioctl.h>
#include <sys/signalfd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdlib>

namespace lcdfb::terminal {
namespace {

std::string_view variable(const char* name)
{
    const char* value = std::getenv(name);
    return value != nullptr ? value : "";
}

} // namespace

void print(std::string_view text)
{
    write_all(STDOUT_FILENO, "standard output", text);
}

std::string read_standard_input()
{
    std::array<char, 16384> chunk;
    for (;;) {
        const ssize_t count = ::read(STDIN_FILENO, chunk.data(), chunk.size());
        if (count >= 0)
            return {chunk.data(), static_cast<std::size_t>(count)};
        if (errno != EINTR)
            throw Error("cannot read standard input: {}", describe_errno(errno));
    }
}

bool has_terminal()
{
    return ::isatty(STDOUT_FILENO) != 0 && variable("TERM") != "dumb";
}

Screen output_screen()
{
    if (!has_terminal())
        return {};
    Screen screen{80, 24, Colours::palette};
    if (winsize size{};
        ::ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 && size.ws_row > 0) {
        screen.columns = size.ws_col;
        screen.rows = size.ws_row;
    }
    if (!variable("NO_COLOR").empty())
        screen.colours = Colours::none;
    else if (variable("COLORTERM") == "truecolor" || variable("COLORTERM") == "24bit")
        screen.colours = Colours::direct;
    return screen;
}

Tile to_tile(std::string title, Screenshot shot, int levels)
{
    const auto has_dots = [](const std::string& row) {
        return row.find("▒") != std::string::npos; // Stands for a cell that is no character.
    };
    if (std::any_of(shot.text.begin(), shot.text.end(), has_dots))
        shot.text.clear();
    return {std::move(title), std::move(shot.gray), std::move(shot.text), levels};
}

CaughtSignals::CaughtSignals()
{
    sigset_t caught;
    sigemptyset(&caught);
    for (const int number : {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGWINCH})
        sigaddset(&caught, number);
    signals_.reset(::signalfd(-1, &caught, SFD_CLOEXEC));
    if (!signals_ || ::sigprocmask(SIG_BLOCK, &caught, nullptr) < 0)
        throw Error("cannot catch signals: {}", describe_errno(errno));
}

int CaughtSignals::take() const
{
    signalfd_siginfo info{};
    if (::read(signals_.get(), &info, sizeof info) < 0)
        throw Error("cannot read a signal: {}", describe_errno(errno));
    return static_cast<int>(info.ssi_signo);
}

RawMode::RawMode(Keys keys)
{
    // A job in the background, as under timeout(1), would be stopped for touching the keyboard.
    const pid_t foreground = ::tcgetpgrp(STDIN_FILENO);
    termios mode{};
    if ((foreground < 0 || foreground == ::getpgrp()) && ::tcgetattr(STDIN_FILENO, &mode) == 0)
        saved_ = mode;
    mode.c_lflag &= ~(ECHO | ICANON | ISIG);
    if (keys == Keys::all) {
        mode.c_iflag &= ~(ICRNL | IGNCR | INLCR | IXON);
        mode.c_lflag &= ~IEXTEN;
    }
    mode.c_cc[VMIN] = 1;
    mode.c_cc[VTIME] = 0;
    if (saved_ && ::tcsetattr(STDIN_FILENO, TCSANOW, &mode) < 0)
        throw Error("cannot set up the terminal: {}", describe_errno(errno));
}

RawMode::~RawMode()
{
    // EIO means that the terminal has gone.
    if (saved_ && ::tcsetattr(STDIN_FILENO, TCSANOW, &*saved_) < 0 && errno != EIO)
        log::warning("cannot restore the terminal: {}; run `reset`", describe_errno(errno));
}

bool Keyboard::quits(std::string_view key)
{
    return key.size() == 1 && (key == "q" || key == "Q" || key[0] == ctrl_c || key[0] == ctrl_d);
}

FullScreen::FullScreen()
{
    print("\x1b[?1049h\x1b[?25l"); // To the alternate screen; hide the cursor.
}

FullScreen::~FullScreen()
{
    try {
        print("\x1b[m\x1b[?25h\x1b[?1049l");
    } catch (const Error&) {
        // The terminal has gone, and there is nothing left to restore.
    }
}

void FullScreen::show(std::vector<std::string> lines)
{
    std::string update;
    if (shown_.size() != lines.size()) {
        update = "\x1b[2J";
        shown_.assign(lines.size(), "");
    }
    for (std::size_t y = 0; y < lines.size(); ++y) {
        if (lines[y] != shown_[y])
            update += fmt::format("\x1b[{}H{}\x1b[K", y + 1, lines[y]);
    }
    print(update);
    shown_ = std::move(lines);
}

} // namespace lcdfb::terminal
