#include "child.hpp"

#include "base/error.hpp"
#include "base/log.hpp"

#include <fcntl.h>
#include <grp.h>
#include <sys/prctl.h>
#include <sys/wait.h>

#include <array>
#include <cerrno>
#include <csignal>

namespace lcdfb::status {
namespace {

/// Returns the pipe's write end. Only the read end is non-blocking.
UniqueFd open_pipe(UniqueFd& reader)
{
    std::array<int, 2> ends{};
    if (::pipe2(ends.data(), O_CLOEXEC) < 0)
        throw Error("cannot create a pipe: {}", describe_errno(errno));
    reader.reset(ends[0]);
    UniqueFd writer(ends[1]);
    if (::fcntl(reader.get(), F_SETFL, O_NONBLOCK) < 0)
        throw Error("cannot set up a pipe: {}", describe_errno(errno));
    return writer;
}

std::string start_of(const UniqueFd& pipe)
{
    std::string bytes(1024, '\0');
    const ssize_t count = ::read(pipe.get(), bytes.data(), bytes.size());
    if (count < 0 && errno != EAGAIN)
        throw Error("cannot read from a pipe: {}", describe_errno(errno));
    bytes.resize(std::max<ssize_t>(count, 0));
    return bytes;
}

/// Ends the child process with the message and the status that a shell would give.
[[noreturn]] void give_up(std::string_view action)
{
    log::error("cannot {}: {}", action, describe_errno(errno));
    ::_exit(126);
}

[[noreturn]] void execute(char* const* arguments, Child::User user, int output, int errors)
{
    // The kernel's own number for that user and group, which needs no entry in /etc/passwd.
    constexpr uid_t nobody = 65534;

    sigset_t none;
    ::sigemptyset(&none);
    const int nothing = ::open("/dev/null", O_RDONLY | O_CLOEXEC);
    if (::dup2(errors, STDERR_FILENO) < 0 || ::dup2(output, STDOUT_FILENO) < 0 ||
        ::dup2(nothing, STDIN_FILENO) < 0 || ::setsid() < 0 ||
        ::sigprocmask(SIG_SETMASK, &none, nullptr) < 0)
        give_up("set up a process");
    if (user == Child::User::nobody_for_root && ::geteuid() == 0 &&
        (::setgroups(0, nullptr) < 0 || ::setresgid(nobody, nobody, nobody) < 0 ||
         ::setresuid(nobody, nobody, nobody) < 0))
        give_up("give up root");
    if (::prctl(PR_CAP_AMBIENT, PR_CAP_AMBIENT_CLEAR_ALL, 0UL, 0UL, 0UL) < 0 ||
        ::prctl(PR_SET_NO_NEW_PRIVS, 1UL, 0UL, 0UL, 0UL) < 0)
        give_up("give up privileges");
    ::execvp(arguments[0], arguments);
    give_up(fmt::format("run {}", arguments[0]));
}

} // namespace

Child::Child(const std::vector<std::string>& command, User user)
{
    std::vector<char*> arguments(command.size() + 1);
    for (std::size_t i = 0; i < command.size(); ++i)
        arguments[i] = const_cast<char*>(command[i].c_str());
    const UniqueFd output = open_pipe(output_);
    const UniqueFd errors = open_pipe(errors_);

    pid_ = ::fork();
    if (pid_ < 0)
        throw Error("cannot start a process: {}", describe_errno(errno));
    if (pid_ == 0)
        execute(arguments.data(), user, output.get(), errors.get());
}

Child::~Child()
{
    // A process that hangs in the kernel survives even SIGKILL, so do not wait for it to end.
    kill();
}

void Child::kill() const
{
    if (pid_ == 0)
        return;
    // The process itself comes first, since it may not have made its group yet.
    for (const pid_t target : {pid_, -pid_}) {
        if (::kill(target, SIGKILL) < 0 && errno != ESRCH)
            log::warning("cannot kill process {}: {}", pid_, describe_errno(errno));
    }
}

std::optional<Child::Outcome> Child::finish()
{
    const auto wait = [&](int options) {
        siginfo_t end{};
        if (::waitid(P_PID, pid_, &end, WEXITED | WNOHANG | options) < 0)
            throw Error("cannot wait for process {}: {}", pid_, describe_errno(errno));
        return end;
    };
    if (wait(WNOWAIT).si_pid == 0)
        return std::nullopt;
    // Kill the group before reaping. Until then, no other process group can have this number.
    kill();
    const siginfo_t end = wait(0);
    pid_ = 0;
    return Outcome{end.si_code == CLD_EXITED ? end.si_status : -end.si_status, start_of(output_),
                   start_of(errors_)};
}

} // namespace lcdfb::status
