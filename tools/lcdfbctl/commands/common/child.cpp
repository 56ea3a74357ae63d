#include "common/child.hpp"

#include "base/error.hpp"
#include "base/log.hpp"
#include "base/poll.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/prctl.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <utility>

namespace lcdfb::commands {
namespace {

/// Zero for a process that has gone.
pid_t parent_of(const std::filesystem::path& process)
{
    std::string line;
    std::getline(std::ifstream(process / "stat"), line, '\0');
    // "ID (NAME) STATE PARENT", and the name may hold any character.
    std::istringstream fields(line.substr(line.rfind(')') + 1));
    char state = 0;
    pid_t parent = 0;
    fields >> state >> parent;
    return parent;
}

/// Searches /proc, because not every kernel has /proc/PID/task/PID/children.
std::set<pid_t> own_children()
{
    std::set<pid_t> found;
    siginfo_t any{};
    if (::waitid(P_ALL, 0, &any, WEXITED | WNOHANG | WNOWAIT) < 0 && errno == ECHILD)
        return found;
    for (const auto& entry : std::filesystem::directory_iterator("/proc")) {
        pid_t id = 0;
        if (std::istringstream(entry.path().filename()) >> id && parent_of(entry) == ::getpid())
            found.insert(id);
    }
    return found;
}

void send_signal(pid_t process, int number)
{
    if (::kill(process, number) < 0)
        log::warning("cannot pass on signal {}: {}", number, describe_errno(errno));
}

/// A session's leader takes the first terminal that it opens as its own. Returns an errno value.
int open_streams_on(const char* terminal, posix_spawn_file_actions_t& actions)
{
    int code = ::posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, terminal, O_RDWR, 0);
    for (const int stream : {STDOUT_FILENO, STDERR_FILENO}) {
        if (code == 0)
            code = ::posix_spawn_file_actions_adddup2(&actions, STDIN_FILENO, stream);
    }
    return code;
}

} // namespace

bool asks_to_stop(int number)
{
    struct sigaction action = {};
    return number != SIGUSR1 && number != SIGUSR2 && ::sigaction(number, nullptr, &action) == 0 &&
           action.sa_handler != SIG_IGN;
}

int Ending::repeat() const
{
    if (signal == 0)
        return status;

    // A core dump of this process would take the place of the program's.
    sigset_t only{};
    sigemptyset(&only);
    sigaddset(&only, signal);
    if (::prctl(PR_SET_DUMPABLE, 0) < 0 ||
        (signal != SIGKILL && std::signal(signal, SIG_DFL) == SIG_ERR) ||
        ::sigprocmask(SIG_UNBLOCK, &only, nullptr) < 0 || std::raise(signal) != 0)
        log::warning("cannot raise signal {}: {}", signal, describe_errno(errno));
    // The first process of a container cannot kill itself.
    constexpr int killed_by = 128;
    return killed_by + signal;
}

Child::Child(std::vector<std::string> command, std::optional<int> wake_signal)
    : wake_signal_(wake_signal), strangers_(own_children())
{
    if (::prctl(PR_SET_CHILD_SUBREAPER, 1) < 0)
        log::warning("cannot wait for programs in the background: {}", describe_errno(errno));
    start(command, nullptr);
}

Child::Child(std::vector<std::string> command, const PseudoTerminal& terminal)
    : has_own_session_(true), strangers_(own_children())
{
    start(command, terminal.path().c_str());
}

void Child::start(std::vector<std::string>& command, const char* terminal)
{
    sigemptyset(&caught_);
    if (wake_signal_)
        sigaddset(&caught_, *wake_signal_);
    for (const int number : {SIGCHLD, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2})
        sigaddset(&caught_, number);
    signals_ = UniqueFd(::signalfd(-1, &caught_, SFD_CLOEXEC));
    // If our parent ignored SIGCHLD, the kernel would throw the exit status away.
    if (!signals_ || std::signal(SIGCHLD, SIG_DFL) == SIG_ERR ||
        ::sigprocmask(SIG_BLOCK, &caught_, &earlier_mask_) < 0)
        throw Error("cannot take over signals: {}", describe_errno(errno));

    if (const int code = spawn(command, terminal); code != 0) {
        restore_signals();
        throw Error("cannot run '{}': {}; check its name and PATH", command.front(),
                    describe_errno(code));
    }
}

Child::~Child()
{
    restore_signals();
}

std::optional<Ending> Child::wait_for(Duration timeout)
{
    const timespec limit = to_timespec(timeout);
    siginfo_t info{};
    const int number = ::sigtimedwait(&caught_, &info, &limit);
    if (number < 0 && errno != EAGAIN && errno != EINTR)
        throw Error("cannot wait for signals: {}", describe_errno(errno));
    if (number < 0 || number == wake_signal_)
        return std::nullopt;

    if (number == SIGCHLD)
        reap();
    else if (!ending_)
        signal_child(info);
    else if (!signal_orphans(number))
        return ending_;

    if (!ending_ || orphans().empty())
        return ending_;
    if (stopping_)
        end_orphans();
    return std::nullopt;
}

void Child::reap()
{
    int status = 0;
    pid_t ended = 0;
    while ((ended = ::waitpid(-1, &status, WNOHANG)) > 0) {
        strangers_.erase(ended);
        if (ended == pid_ && !ending_)
            ending_ = WIFSIGNALED(status) ? Ending{.signal = WTERMSIG(status)}
                                          : Ending{.status = WEXITSTATUS(status)};
    }
    if (ended < 0 && errno != ECHILD)
        throw Error("cannot wait for the program: {}", describe_errno(errno));
}

void Child::signal_child(const siginfo_t& info)
{
    // Ctrl-C and Ctrl-\ reach our process group straight from the terminal.
    const bool typed = info.si_code == SI_KERNEL && info.si_signo != SIGHUP;
    if (typed && has_own_session_)
        send_signal(-pid_, info.si_signo);
    else if (!typed || ::getpgid(pid_) != ::getpgrp())
        send_signal(pid_, info.si_signo);
    stopping_ = stopping_ || asks_to_stop(info.si_signo);
}

bool Child::signal_orphans(int number)
{
    if (asks_to_stop(number)) {
        ending_ = Ending{.signal = number};
        return !std::exchange(stopping_, true);
    }
    for (const pid_t orphan : orphans())
        send_signal(orphan, number);
    return true;
}

std::set<pid_t> Child::orphans() const
{
    std::set<pid_t> found = own_children();
    std::erase_if(found, [&](pid_t child) { return strangers_.contains(child); });
    return found;
}

/// Sends SIGTERM, since a shell makes its background jobs ignore Ctrl-C.
void Child::end_orphans()
{
    for (const pid_t orphan : orphans()) {
        if (asked_to_end_.insert(orphan).second)
            send_signal(orphan, SIGTERM);
    }
}

/// Returns an errno value.
int Child::spawn(std::vector<std::string>& command, const char* terminal)
{
    std::vector<char*> words;
    words.reserve(command.size() + 1);
    for (std::string& word : command)
        words.push_back(word.data());
    words.push_back(nullptr);

    posix_spawnattr_t attributes;
    int code = ::posix_spawnattr_init(&attributes);
    if (code != 0)
        return code;
    posix_spawn_file_actions_t actions;
    code = ::posix_spawn_file_actions_init(&actions);
    if (code == 0) {
        code = ::posix_spawnattr_setsigmask(&attributes, &earlier_mask_);
        if (code == 0)
            code = ::posix_spawnattr_setflags(
                &attributes, POSIX_SPAWN_SETSIGMASK | (has_own_session_ ? POSIX_SPAWN_SETSID : 0));
        if (code == 0 && has_own_session_)
            code = open_streams_on(terminal, actions);
        if (code == 0)
            code = ::posix_spawnp(&pid_, words[0], &actions, &attributes, words.data(), environ);
        ::posix_spawn_file_actions_destroy(&actions);
    }
    ::posix_spawnattr_destroy(&attributes);
    return code;
}

void Child::restore_signals()
{
    if (::sigprocmask(SIG_SETMASK, &earlier_mask_, nullptr) < 0)
        log::warning("cannot restore signals: {}", describe_errno(errno));
}

} // namespace lcdfb::commands
