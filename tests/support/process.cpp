#include "support/process.hpp"

#include "base/error.hpp"
#include "base/file.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>

#include <array>
#include <cerrno>
#include <chrono>
#include <csignal>
#include <cstdlib>
#include <thread>

namespace lcdfb::test {
namespace {

int checked(int result, const char* call)
{
    if (result < 0)
        throw Error("{}: {}", call, describe_errno(errno));
    return result;
}

/// Output goes to memory, not a pipe, so that a talkative child never blocks.
UniqueFd capture_file()
{
    UniqueFd file(checked(::memfd_create("output", MFD_CLOEXEC), "memfd_create"));
    checked(::fcntl(file.get(), F_SETFL, O_APPEND), "fcntl");
    return file;
}

std::string captured(const UniqueFd& file)
{
    return read_file(fmt::format("/proc/self/fd/{}", file.get()), std::size_t{1} << 30);
}

} // namespace

Process::Process(const Arguments& command, const Arguments& environment)
    : out_(capture_file()), err_(capture_file())
{
    Arguments words{"env"};
    words.insert(words.end(), environment.begin(), environment.end());
    words.insert(words.end(), command.begin(), command.end());
    std::vector<char*> argv;
    for (std::string& word : words)
        argv.push_back(word.data());
    argv.push_back(nullptr);

    std::array<int, 2> ends{};
    checked(::pipe2(ends.data(), O_CLOEXEC), "pipe2");
    const UniqueFd child_in(ends[0]);
    in_.reset(ends[1]);
    if (std::signal(SIGPIPE, SIG_IGN) == SIG_ERR)
        throw Error("signal: {}", describe_errno(errno));

    pid_ = checked(::fork(), "fork");
    if (pid_ == 0) {
        if (::prctl(PR_SET_PDEATHSIG, SIGKILL) == 0 && std::signal(SIGPIPE, SIG_DFL) != SIG_ERR &&
            ::dup2(child_in.get(), STDIN_FILENO) >= 0 && ::dup2(out_.get(), STDOUT_FILENO) >= 0 &&
            ::dup2(err_.get(), STDERR_FILENO) >= 0)
            ::execv("/usr/bin/env", argv.data());
        ::_exit(127);
    }
}

Process::~Process()
{
    if (status_ < 0 && ::kill(pid_, SIGKILL) == 0)
        ::waitpid(pid_, nullptr, 0);
}

void Process::reap(int options)
{
    int raw = 0;
    if (status_ < 0 && checked(::waitpid(pid_, &raw, options), "waitpid") == pid_)
        status_ = WIFEXITED(raw) ? WEXITSTATUS(raw) : 128 + WTERMSIG(raw);
}

bool Process::running()
{
    reap(WNOHANG);
    return status_ < 0;
}

void Process::signal(int number) const
{
    checked(::kill(pid_, number), "kill");
}

void Process::write(std::string_view bytes) const
{
    write_all(in_.get(), "the child's input", bytes);
}

std::string Process::out() const
{
    return captured(out_);
}

std::string Process::err() const
{
    return captured(err_);
}

Outcome Process::wait()
{
    in_.reset();
    reap(0);
    return {status_, out(), err()};
}

Outcome run(const Arguments& command, const Arguments& environment, std::string_view input)
{
    Process process(command, environment);
    try {
        process.write(input);
    } catch (const Error&) {
        // A child that refuses its input may leave before it has read all of it.
    }
    return process.wait();
}

std::string program_folder()
{
    const char* const other = std::getenv("LCDFB_TEST_PROGRAMS");
    return other != nullptr ? other : LCDFB_BIN_DIR;
}

std::string program(std::string_view name)
{
    return fmt::format("{}/{}", program_folder(), name);
}

bool eventually(const std::function<bool()>& condition)
{
    using namespace std::chrono_literals;
    const auto deadline = std::chrono::steady_clock::now() + 30s;
    while (!condition()) {
        if (std::chrono::steady_clock::now() > deadline)
            return false;
        std::this_thread::sleep_for(5ms);
    }
    return true;
}

} // namespace lcdfb::test
