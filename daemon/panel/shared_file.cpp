#include "panel/shared_file.hpp"

#include "base/error.hpp"
#include "base/file.hpp"
#include "base/log.hpp"

#include <fcntl.h>

#include <array>
#include <cerrno>
#include <ctime>
#include <utility>

namespace lcdfb::panel {
namespace {

constexpr mode_t shared_file_mode = 0660;

/// The kernel dates writes by a clock that ticks only every few milliseconds. We set the exact
/// time, so that the file's stamp changes even if the next write comes within the same tick.
void write_whole(const UniqueFd& writer, const std::string& path, std::string_view bytes,
                 std::int64_t old_size)
{
    write_all(writer.get(), path, bytes);
    std::array<timespec, 2> times{{{.tv_nsec = UTIME_OMIT}}};
    if ((old_size > std::ssize(bytes) && ::ftruncate(writer.get(), std::ssize(bytes)) < 0) ||
        ::clock_gettime(CLOCK_REALTIME, &times[1]) < 0 ||
        ::futimens(writer.get(), times.data()) < 0)
        throw Error("cannot write {}: {}", path, describe_errno(errno));
}

} // namespace

SharedFile::SharedFile(std::string path, OldFiles& old_files)
    : path_(std::move(path)), old_files_(old_files), file_(OpenFile::open(path_)),
      ours_(file_ && file_->status().st_uid == ::geteuid() && file_->status().st_nlink == 1 &&
            (file_->status().st_mode & ALLPERMS) == shared_file_mode)
{
}

OpenFile* SharedFile::follow()
{
    struct stat named {};
    const bool regular = ::lstat(path_.c_str(), &named) == 0 && S_ISREG(named.st_mode);
    if (regular && file_ && file_->is_same_file(named)) {
        file_->refresh();
        return &*file_;
    }
    if (std::optional<OpenFile> other = regular ? OpenFile::open(path_) : std::nullopt)
        return &turn_to(std::move(*other));
    if (regular && file_ && ::access(path_.c_str(), R_OK) < 0 && errno == EACCES)
        log::warning("cannot read the file that has replaced {}; write into the panel's file, or "
                     "make the new one readable first",
                     path_);
    let_go();
    return nullptr;
}

OpenFile& SharedFile::turn_to(OpenFile file)
{
    let_go();
    return file_.emplace(std::move(file));
}

void SharedFile::let_go()
{
    ours_ = false;
    if (std::optional<OpenFile> old = std::exchange(file_, std::nullopt))
        old_files_.add_if_deleted(std::move(*old));
}

const OpenFile& SharedFile::rewrite(std::string_view bytes)
{
    OpenFile* file = follow();
    if (file == nullptr || !ours_)
        return create(bytes);

    const UniqueFd writer(
        ::open(path_.c_str(), O_WRONLY | O_NOFOLLOW | O_NONBLOCK | O_NOCTTY | O_CLOEXEC));
    struct stat opened {};
    if (!writer || ::fstat(writer.get(), &opened) < 0 || !file->is_same_file(opened))
        return create(bytes);
    write_whole(writer, path_, bytes, opened.st_size);
    file->refresh();
    return *file;
}

const OpenFile& SharedFile::create(std::string_view bytes)
{
    const std::string draft = path_ + ".new";
    const auto failure = [this] {
        const int cause = errno;
        return Error("cannot write {}: {}{}", path_, describe_errno(cause),
                     cause == EISDIR ? "; remove the folder that is in its way" : "");
    };

    if (::unlink(draft.c_str()) < 0 && errno != ENOENT)
        throw failure();
    UniqueFd writer(::open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600));
    if (!writer || ::fchmod(writer.get(), shared_file_mode) < 0)
        throw failure();
    write_whole(writer, path_, bytes, 0);
    writer.reset();

    std::optional<OpenFile> created = OpenFile::open(draft);
    if (!created || !created->rename(path_))
        throw failure();
    const OpenFile& file = turn_to(std::move(*created));
    ours_ = true;
    return file;
}

} // namespace lcdfb::panel
