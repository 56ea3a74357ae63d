#include "panel/open_file.hpp"

#include "base/error.hpp"

#include <fcntl.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>

namespace lcdfb::panel {
namespace {

constexpr std::int64_t freeing_step = std::int64_t{256} * 1024;

std::int64_t round_up(std::int64_t offset, std::int64_t block)
{
    return (offset + block - 1) / block * block;
}

} // namespace

OpenFile::OpenFile(std::string path, UniqueFd reader)
    : path_(std::move(path)), reader_(std::move(reader))
{
    refresh();
}

std::optional<OpenFile> OpenFile::open(std::string path)
{
    // A link or a FIFO in the file's place must not redirect or block us.
    UniqueFd reader(
        ::open(path.c_str(), O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_NOCTTY | O_CLOEXEC));
    if (!reader && (errno == EMFILE || errno == ENFILE || errno == ENOMEM))
        throw Error("cannot open {}: {}", path, describe_errno(errno));
    if (!reader)
        return std::nullopt;
    OpenFile file(std::move(path), std::move(reader));
    return S_ISREG(file.status_.st_mode) ? std::optional(std::move(file)) : std::nullopt;
}

bool OpenFile::rename(const std::string& path)
{
    if (std::rename(path_.c_str(), path.c_str()) < 0)
        return false;
    path_ = path;
    return true;
}

OpenFile::Stamp OpenFile::stamp() const
{
    constexpr std::uint64_t nanoseconds = 1'000'000'000;
    const timespec& time = status_.st_mtim;
    return {status_.st_ino, static_cast<std::uint64_t>(time.tv_sec) * nanoseconds +
                                static_cast<std::uint64_t>(time.tv_nsec)};
}

void OpenFile::refresh()
{
    if (::fstat(reader_.get(), &status_) < 0)
        throw Error("cannot look at {}: {}", path_, describe_errno(errno));
}

bool OpenFile::is_same_file(const struct stat& other) const
{
    return other.st_dev == status_.st_dev && other.st_ino == status_.st_ino;
}

/// inotify merges events and does not tell readers from writers, so we cannot count the opens.
/// Instead we ask for a read lease, which the kernel grants only if no process has the file open or
/// mapped for writing. If a process opens the file while we hold the lease, we get SIGIO, which the
/// daemon ignores.
std::optional<bool> OpenFile::has_writer() const
{
    if (::fcntl(reader_.get(), F_SETLEASE, F_RDLCK) < 0)
        return errno == EAGAIN ? std::optional(true) : std::nullopt;
    if (::fcntl(reader_.get(), F_SETLEASE, F_UNLCK) < 0)
        throw Error("cannot give up the lease on {}: {}", path_, describe_errno(errno));
    return false;
}

bool OpenFile::has_data(std::int64_t begin, std::int64_t end) const
{
    const off_t data = ::lseek(reader_.get(), begin, SEEK_DATA);
    return data >= 0 && data < end;
}

bool OpenFile::is_filled(std::int64_t begin, std::int64_t end) const
{
    return ::lseek(reader_.get(), begin, SEEK_HOLE) >= end;
}

std::string OpenFile::read(std::int64_t begin, std::int64_t end) const
{
    std::string bytes(static_cast<std::size_t>(std::max<std::int64_t>(end - begin, 0)), '\0');
    const ssize_t count = ::pread(reader_.get(), bytes.data(), bytes.size(), begin);
    if (count < 0)
        throw Error("cannot read {}: {}", path_, describe_errno(errno));
    bytes.resize(static_cast<std::size_t>(count));
    return bytes;
}

bool OpenFile::has_space_to_free(std::int64_t begin, std::int64_t end) const
{
    return has_data(round_up(begin, status_.st_blksize), end - end % freeing_step);
}

void OpenFile::free_space(std::int64_t begin, std::int64_t end) const
{
    begin = round_up(begin, status_.st_blksize);
    end -= end % freeing_step;
    // The file may have no name any more.
    const std::string link = fmt::format("/proc/self/fd/{}", reader_.get());
    const UniqueFd writer(::open(link.c_str(), O_WRONLY | O_NONBLOCK | O_CLOEXEC));
    if (!writer || ::fallocate(writer.get(), FALLOC_FL_PUNCH_HOLE | FALLOC_FL_KEEP_SIZE, begin,
                               end - begin) < 0)
        throw Error("cannot free the old frames in {}: {}; it grows until its writer ends, so keep "
                    "the runtime folder on a tmpfs, and the file in its place",
                    path_, describe_errno(errno));
}

} // namespace lcdfb::panel
