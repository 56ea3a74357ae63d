#pragma once

#include "rig.hpp"

#include "base/error.hpp"
#include "base/file.hpp"

#include <fcntl.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include <array>
#include <csignal>

namespace lcdfb::test {

/// lcdfbctl with a pseudo-terminal for its standard input and output.
class OnTerminal {
public:
    OnTerminal(const Daemon& daemon, const char* command,
               std::string_view redirections = R"(<>"$2" >&0)",
               const Arguments& more_environment = {})
        : master_(::posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC))
    {
        if (!master_ || ::unlockpt(master_.get()) < 0)
            throw Error("no pseudo-terminal: {}", describe_errno(errno));
        resize(80, 24);
        Arguments environment = daemon.environment();
        environment.insert(environment.end(), {"TERM=xterm", "NO_COLOR="});
        environment.insert(environment.end(), more_environment.begin(), more_environment.end());
        process_.emplace(Arguments{"sh", "-c", fmt::format(R"(exec "$0" "$1" {})", redirections),
                                   program("lcdfbctl"), command, ::ptsname(master_.get())},
                         environment);
    }

    void resize(unsigned short columns, unsigned short rows)
    {
        const winsize size{rows, columns};
        EXPECT_EQ(::ioctl(master_.get(), TIOCSWINSZ, &size), 0);
        if (process_)
            process_->signal(SIGWINCH);
    }

    void type(std::string_view keys) { write_all(master_.get(), "the terminal", keys); }
    void signal(int number) { process_->signal(number); }
    void hang_up() { master_.reset(); }
    Process& process() { return *process_; }

    bool shows(std::string_view text)
    {
        return eventually([&] { return output().find(text) != std::string::npos; });
    }

    const std::string& output()
    {
        std::array<char, 4096> chunk{};
        for (ssize_t count = 0; (count = ::read(master_.get(), chunk.data(), chunk.size())) > 0;)
            output_.append(chunk.data(), count);
        return output_;
    }

    /// Waits for the end, and checks that the terminal was put back.
    Outcome finish()
    {
        EXPECT_TRUE(shows("\x1b[?25h\x1b[?1049l"));
        Outcome outcome = process_->wait();
        EXPECT_TRUE(is_restored());
        return outcome;
    }

    bool is_restored() const
    {
        termios mode{};
        EXPECT_EQ(::tcgetattr(master_.get(), &mode), 0);
        constexpr tcflag_t usual = ECHO | ICANON | ISIG;
        return (mode.c_lflag & usual) == usual && (mode.c_iflag & ICRNL) != 0;
    }

private:
    UniqueFd master_;
    std::optional<Process> process_;
    std::string output_;
};

} // namespace lcdfb::test
