#include "panel/shared_file.hpp"

#include "base/error.hpp"
#include "base/file.hpp"

#include <fcntl.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <ctime>

namespace lcdfb::panel {
namespace {

constexpr mode_t shared_file_mode = 0660;
/// Whatever takes the file's place between a look and an open must not redirect or block us.
constexpr int wary_flags = O_NOFOLLOW | O_NONBLOCK | O_NOCTTY | O_CLOEXEC;
constexpr std::int64_t discard_step = std::int64_t{256} * 1024;

bool is_same_file(const struct stat& a, const struct stat& b)
{
    return a.st_dev == b.st_dev && a.st_ino == b.st_ino;
}

std::string_view as_text(Bytes bytes)
{
    return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

} // namespace

SharedFile::SharedFile(std::string path) : path_(std::move(path))
{
    const bool present = follow();
    ours_ = present && status_.st_uid == ::geteuid() && status_.st_nlink == 1 &&
            (status_.st_mode & ALLPERMS) == shared_file_mode;
}

bool SharedFile::follow()
{
    struct stat named {};
    const bool regular = ::lstat(path_.c_str(), &named) == 0 && S_ISREG(named.st_mode);
    if (regular && reader_ && is_same_file(named, status_)) {
        status_ = named;
        return true;
    }

    ours_ = false;
    reader_.reset(regular ? ::open(path_.c_str(), O_RDONLY | wary_flags) : -1);
    if (reader_ && (::fstat(reader_.get(), &status_) < 0 || !S_ISREG(status_.st_mode)))
        reader_.reset();
    return static_cast<bool>(reader_);
}

/// inotify merges events and does not tell readers from writers, so opens cannot be counted. But
/// the kernel grants a read lease exactly when no writer is left, be it only a mapping. An open in
/// the moment that we hold the lease sends us SIGIO, which the daemon ignores.
std::optional<bool> SharedFile::has_writer() const
{
    if (::fcntl(reader_.get(), F_SETLEASE, F_RDLCK) < 0)
        return errno == EAGAIN ? std::optional(true) : std::nullopt;
    if (::fcntl(reader_.get(), F_SETLEASE, F_UNLCK) < 0)
        throw Error("cannot give up the lease on {}: {}", path_, describe_errno(errno));
    return false;
}

bool SharedFile::has_data(std::int64_t offset, std::int64_t length) const
{
    const off_t data = ::lseek(reader_.get(), offset, SEEK_DATA);
    return data >= 0 && data - offset < length;
}

bool SharedFile::is_filled(std::int64_t offset, std::int64_t length) const
{
    return ::lseek(reader_.get(), offset, SEEK_HOLE) - offset >= length;
}

bool SharedFile::read(std::int64_t offset, std::span<std::uint8_t> bytes) const
{
    const ssize_t count = ::pread(reader_.get(), bytes.data(), bytes.size(), offset);
    if (count < 0)
        throw Error("cannot read {}: {}", path_, describe_errno(errno));
    return static_cast<std::size_t>(count) == bytes.size();
}

void SharedFile::discard_before(std::int64_t offset) const
{
    const std::int64_t end = offset - offset % discard_step;
    if (end == 0 || !has_data(0, end))
        return;
    const UniqueFd writer = open_for_writing();
    if (!writer ||
        ::fallocate(writer.get(), FALLOC_FL_PUNCH_HOLE | FALLOC_FL_KEEP_SIZE, 0, end) < 0)
        throw Error("cannot free the old frames in {}, so it grows until its writer ends; keep "
                    "the runtime folder on a tmpfs, and the file in its place",
                    path_);
}

void SharedFile::rewrite(Bytes bytes)
{
    const UniqueFd writer = follow() && ours_ ? open_for_writing() : UniqueFd();
    if (!writer) {
        create(bytes);
        return;
    }
    write_all(writer.get(), path_, as_text(bytes));
    if (size() > std::ssize(bytes) &&
        ::ftruncate(writer.get(), static_cast<off_t>(bytes.size())) < 0)
        throw Error("cannot resize {}: {}", path_, describe_errno(errno));
    mark_unwritten(writer);
}

/// inotify does not tell our writes from others'. But any write sets the times of modification and
/// of change alike, so we set the first back.
void SharedFile::mark_unwritten(const UniqueFd& writer) const
{
    const std::array<timespec, 2> times{
        {{.tv_nsec = UTIME_OMIT}, {.tv_sec = std::time(nullptr) - 1}}};
    if (::futimens(writer.get(), times.data()) < 0)
        throw Error("cannot set the time of {}: {}", path_, describe_errno(errno));
}

bool SharedFile::was_written() const
{
    return !ours_ || status_.st_mtime >= status_.st_ctime;
}

/// Empty if the path names another file by now, or a stranger's file that has further names.
UniqueFd SharedFile::open_for_writing() const
{
    UniqueFd writer(::open(path_.c_str(), O_WRONLY | wary_flags));
    struct stat opened {};
    if (!writer || ::fstat(writer.get(), &opened) < 0 || !is_same_file(opened, status_) ||
        (!ours_ && opened.st_nlink != 1))
        return {};
    return writer;
}

void SharedFile::create(Bytes bytes)
{
    const std::string draft = path_ + ".new";
    const auto require = [this](bool done) {
        if (!done)
            throw Error("cannot create {}: {}; remove what is in its way", path_,
                        describe_errno(errno));
    };

    require(::unlink(draft.c_str()) == 0 || errno == ENOENT);
    const UniqueFd writer(::open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600));
    struct stat created {};
    require(writer && ::fchmod(writer.get(), shared_file_mode) == 0 &&
            ::fstat(writer.get(), &created) == 0);
    write_all(writer.get(), draft, as_text(bytes));
    mark_unwritten(writer);
    require(std::rename(draft.c_str(), path_.c_str()) == 0);

    const bool present = follow();
    ours_ = present && is_same_file(status_, created);
}

} // namespace lcdfb::panel
