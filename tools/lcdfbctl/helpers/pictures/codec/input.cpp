#include "codec/input.hpp"

#include "base/error.hpp"
#include "base/log.hpp"

#include <fcntl.h>
#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <utility>

namespace lcdfb::codec {
namespace {

constexpr std::size_t read_size = 65536;

} // namespace

Input::Input(const std::string& path, Await await)
    : name_(path == "-" ? "standard input" : path),
      file_(path == "-" ? ::fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                        : ::open(path.c_str(), O_RDONLY | O_CLOEXEC)),
      await_(std::move(await))
{
    struct stat status {};
    if (!file_ || ::fstat(file_.get(), &status) < 0)
        throw Error("cannot open {}: {}; check the path and its permissions", name_,
                    describe_errno(errno));
    if (S_ISREG(status.st_mode))
        state_ = {status.st_ino, static_cast<std::uint64_t>(status.st_size),
                  status.st_ctim.tv_sec * std::int64_t{1'000'000'000} + status.st_ctim.tv_nsec};
}

std::string_view Input::peek(std::size_t count)
{
    while (buffer_.size() - position_ < count && !ended_) {
        buffer_.erase(0, std::exchange(position_, 0));
        if (await_)
            await_(file_.get());
        std::array<char, read_size> chunk;
        const ssize_t got = ::read(file_.get(), chunk.data(), chunk.size());
        if (got < 0 && errno == EINTR)
            continue;
        if (got < 0)
            throw Error("cannot read {}: {}; check that it is the right file", name_,
                        describe_errno(errno));
        buffer_.append(chunk.data(), static_cast<std::size_t>(got));
        ended_ = got == 0;
    }
    return std::string_view(buffer_).substr(position_, count);
}

std::string_view Input::take(std::size_t count)
{
    const std::string_view bytes = peek(count);
    position_ += bytes.size();
    taken_ += bytes.size();
    return bytes;
}

std::string_view Input::peek_arrived(std::size_t least)
{
    peek(least);
    return std::string_view(buffer_).substr(position_);
}

std::string_view Input::take_exactly(std::size_t count)
{
    const std::string_view bytes = take(count);
    if (bytes.size() < count)
        refuse_cut_short();
    return bytes;
}

void Input::pass(std::uint64_t count, const std::function<void(std::string_view)>& use)
{
    while (count > 0) {
        const auto piece = static_cast<std::size_t>(std::min<std::uint64_t>(count, read_size));
        use(take_exactly(piece));
        count -= piece;
    }
}

void Input::skip(std::uint64_t count)
{
    pass(count, [](std::string_view) {});
}

void Input::skip_rest()
{
    while (!take(read_size).empty()) {
    }
}

std::string Input::take_rest(std::size_t limit)
{
    check_size(state_ ? state_->size : 0, limit);
    check_size(peek(limit + 1).size(), limit);
    buffer_.erase(0, std::exchange(position_, 0));
    return std::exchange(buffer_, {});
}

void Input::check_size(std::uint64_t size, std::size_t limit) const
{
    if (size > limit)
        throw Error("{} is larger than the limit of {} MiB; use a smaller file", name_,
                    limit >> 20);
}

void Input::refuse_cut_short() const
{
    throw Error("{} ends in the middle of a picture; copy or make it again", name_);
}

void Input::refuse_video() const
{
    throw Error("{} is a video; play it with `ffmpeg -re -i FILE -f image2pipe -c:v pgm - | "
                "lcdfbctl play --fps 0 -`",
                name_);
}

void Input::refuse_damaged(std::string_view reason) const
{
    throw Error("cannot decode {}: {}; copy it again, or have another program convert it", name_,
                reason);
}

void Input::warn_damaged(std::string_view reason)
{
    if (!std::exchange(warned_, true))
        log::warning("{} may be damaged: {}; if it looks wrong, copy or make it again", name_,
                     reason);
}

} // namespace lcdfb::codec
