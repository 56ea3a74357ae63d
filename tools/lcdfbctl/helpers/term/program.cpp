#include "program.hpp"

#include "base/error.hpp"

#include <fcntl.h>
#include <langinfo.h>
#include <sys/epoll.h>
#include <sys/ioctl.h>
#include <termios.h>

#include <cerrno>
#include <clocale>
#include <cstdlib>

namespace lcdfb::commands {
namespace {

int check_setup(int result)
{
    if (result < 0)
        throw Error("cannot set up the program's terminal: {}", describe_errno(errno));
    return result;
}

UniqueFd open_program_side(const PseudoTerminal& terminal, int columns, int rows)
{
    UniqueFd side(check_setup(::open(terminal.path().c_str(), O_RDWR | O_NOCTTY | O_CLOEXEC)));
    const winsize size{static_cast<unsigned short>(rows), static_cast<unsigned short>(columns)};
    check_setup(::ioctl(side.get(), TIOCSWINSZ, &size));
    termios mode{};
    check_setup(::tcgetattr(side.get(), &mode));
    mode.c_iflag |= IUTF8;
    check_setup(::tcsetattr(side.get(), TCSANOW, &mode));
    return side;
}

/// A descriptor that is readable while `watched` is writable.
UniqueFd watch_for_room(int watched)
{
    UniqueFd watch(check_setup(::epoll_create1(EPOLL_CLOEXEC)));
    epoll_event writable{.events = EPOLLOUT};
    check_setup(::epoll_ctl(watch.get(), EPOLL_CTL_ADD, watched, &writable));
    return watch;
}

/// Whether the locale has only ASCII, as in a service, or where the user's locale is not installed.
bool has_only_ascii()
{
    const locale_t locale = ::newlocale(LC_CTYPE_MASK, "", nullptr);
    if (locale == nullptr)
        return true;
    const bool is_ascii = std::string_view(::nl_langinfo_l(CODESET, locale)) == "ANSI_X3.4-1968";
    ::freelocale(locale);
    return is_ascii;
}

Child start_on(const PseudoTerminal& terminal, std::vector<std::string> command)
{
    // These describe our own terminal, and the first two would override the window's size.
    for (const char* name : {"LINES", "COLUMNS", "COLORTERM", "TERMCAP"})
        check_setup(::unsetenv(name));
    check_setup(::setenv("TERM", "xterm", 1));
    if (has_only_ascii())
        check_setup(::setenv("LC_CTYPE", "C.UTF-8", 1));
    return {std::move(command), terminal};
}

} // namespace

TerminalProgram::TerminalProgram(std::vector<std::string> command, int columns, int rows)
    : program_side_(open_program_side(terminal_, columns, rows)),
      room_(watch_for_room(terminal_.fd())), child_(start_on(terminal_, std::move(command)))
{
}

void TerminalProgram::send(std::string_view input)
{
    if (!input.empty())
        last_sent_ = input.back();
    unsent_ += input;
    unsent_.erase(0, terminal_.write(unsent_));
}

void TerminalProgram::interject(std::string_view input)
{
    constexpr std::size_t most_unsent = 65536;
    if (unsent_.size() < most_unsent)
        unsent_ += input;
}

void TerminalProgram::end_input()
{
    // Input that was empty from the start, as in a service, must not end a shell.
    if (!last_sent_ || terminal_.fd() < 0)
        return;
    termios mode{};
    check_setup(::tcgetattr(terminal_.fd(), &mode));
    // Within a line, the first Ctrl-D only sends that line.
    if ((mode.c_lflag & ICANON) != 0)
        send(std::string(last_sent_ == '\n' ? 1 : 2, static_cast<char>(mode.c_cc[VEOF])));
}

void TerminalProgram::hang_up()
{
    terminal_.close();
    unsent_.clear();
}

} // namespace lcdfb::commands
