// This file passes a picture to the program lcdfbctl-pixbuf to be decoded. That program answers
// with an error message, or with a PGM of the grays. A second PGM follows if the picture has
// transparency.

#include "base/log.hpp"
#include "codec/decoders.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>

#include <array>

namespace lcdfb::codec {
namespace {

/// Runs lcdfbctl-pixbuf as a child process. `request` is its input, and `answer` is its output.
class Converter : public Interface {
public:
    Converter(const std::string& name, const DecodeOptions& options)
    {
        // Unlike a pipe, a socket can be written without the risk of SIGPIPE.
        std::array<int, 2> in{-1, -1};
        std::array<int, 2> out{-1, -1};
        int error = ::socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, in.data()) < 0 ||
                            ::pipe2(out.data(), O_CLOEXEC) < 0
                        ? errno
                        : 0;
        const std::array its_ends{UniqueFd(in[0]), UniqueFd(out[1])};
        request.reset(in[1]);
        answer.reset(out[0]);

        std::array words{options.converter, name, std::to_string(options.detail.value_or(0)),
                         std::string(options.all_frames ? "all" : "first")};
        const std::array<char*, 5> argv{words[0].data(), words[1].data(), words[2].data(),
                                        words[3].data()};
        posix_spawn_file_actions_t actions{};
        ::posix_spawn_file_actions_init(&actions);
        for (int fd = 0; fd < 2 && error == 0; ++fd)
            error = ::posix_spawn_file_actions_adddup2(&actions, its_ends[fd].get(), fd);
        // The messages of GLib and its loaders are meant for programmers, so they are discarded.
        if (error == 0)
            error = ::posix_spawn_file_actions_addopen(&actions, 2, "/dev/null", O_WRONLY, 0);
        if (error == 0)
            error = ::posix_spawn(&pid_, argv[0], &actions, nullptr, argv.data(), environ);
        ::posix_spawn_file_actions_destroy(&actions);
        if (error != 0)
            throw Error("cannot start {} for {}: {}; convert the picture to PNG", argv[0], name,
                        describe_errno(error));
    }
    ~Converter() override { wait(); }

    /// Waits for the child to end. Returns the signal that killed it, or 0.
    int wait()
    {
        request.reset();
        answer.reset();
        int status = 0;
        const bool ended = pid_ > 0 && ::waitpid(std::exchange(pid_, 0), &status, 0) > 0;
        return ended && WIFSIGNALED(status) ? WTERMSIG(status) : 0;
    }

    UniqueFd request;
    UniqueFd answer;

private:
    pid_t pid_ = 0;
};

[[noreturn]] void refuse_unanswered(const Input& input, int signal)
{
    if (signal == SIGSEGV || signal == SIGBUS || signal == SIGFPE)
        input.refuse_damaged("its decoder crashed");
    if (signal == SIGXCPU)
        throw Error("{} takes longer to decode than the limit of {} seconds; simplify it, or "
                    "convert it to PNG",
                    input.name(), converter_seconds);
    throw Error("there is too little memory to decode {}: it needs more than the limit of {} MiB, "
                "or than is free; simplify it, or scale it down first",
                input.name(), converter_mebibytes);
}

} // namespace

Picture read_other(Input& input, const DecodeOptions& options)
{
    Converter converter(input.name(), options);
    for (std::string_view bytes; !(bytes = input.peek_arrived(1)).empty();) {
        input.check_size(input.offset(), buffered_bytes);
        // The child stops reading only when it refuses the picture.
        const ssize_t sent =
            ::send(converter.request.get(), bytes.data(), bytes.size(), MSG_NOSIGNAL);
        if (sent < 0 && errno != EINTR)
            break;
        input.skip(std::max<ssize_t>(sent, 0));
    }
    converter.request.reset();

    Input answer(input.name(), std::move(converter.answer));
    if (answer.peek(1).empty())
        refuse_unanswered(input, converter.wait());
    if (answer.peek(3) != "P5\n")
        throw Error("{}", answer.take(65536));
    if (options.all_frames)
        log::warning("only one picture is read from {}; send a run of pictures as PGM, PNG, GIF "
                     "or JPEG",
                     input.name());
    Picture picture = read_pnm(answer, {});
    if (!answer.peek(1).empty())
        picture.alpha = read_pnm(answer, {}).gray;
    return picture;
}

} // namespace lcdfb::codec
