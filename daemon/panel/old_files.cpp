#include "panel/old_files.hpp"

#include "base/error.hpp"
#include "base/file.hpp"
#include "base/log.hpp"
#include "kernel/sysfs.hpp"

#include <cerrno>
#include <ctime>

namespace lcdfb::panel {
namespace {

constexpr std::string_view hidden_prefix = ".old.";
constexpr std::chrono::milliseconds sweep_interval{125};

/// Where the kernel will not say, a file that has just been written is taken to have a writer.
bool may_have_writer(const OpenFile& file)
{
    constexpr std::time_t recent_seconds = 5;
    return file.has_writer().value_or(file.status().st_ctime > std::time(nullptr) - recent_seconds);
}

} // namespace

OldFiles::OldFiles(event::Loop& loop, std::string folder)
    : folder_(std::move(folder)), timer_(loop, [this] { sweep(); })
{
    for (const std::string& name : port::sysfs::list(folder_, hidden_prefix)) {
        const std::string path = folder_ + '/' + name;
        if (std::optional<OpenFile> file = OpenFile::open(path))
            add({std::move(*file), path});
    }
}

void OldFiles::retire(const std::string& path)
{
    std::optional<OpenFile> file = OpenFile::open(path);
    if (!file)
        return;
    if (!may_have_writer(*file)) {
        remove_file(path);
        return;
    }
    const std::string hidden = fmt::format("{}/{}{}.{}", folder_, hidden_prefix,
                                           path.substr(path.rfind('/') + 1), file->stamp().inode);
    if (!file->rename(hidden))
        throw Error("cannot rename {} to {}: {}", path, hidden, describe_errno(errno));
    add({std::move(*file), hidden});
}

void OldFiles::add_if_deleted(OpenFile file)
{
    file.refresh();
    if (file.status().st_nlink == 0 && may_have_writer(file))
        add({std::move(file), {}});
}

void OldFiles::add(Old old)
{
    if (old.file.has_writer() == true)
        log::warning("a program still has the old file {}{} open; what it writes there is thrown "
                     "away, so start the program again",
                     old.file.path(), old.hidden_path.empty() ? " (deleted)" : "");
    files_.push_back(std::move(old));
    if (!timer_.running())
        timer_.start(sweep_interval);
}

void OldFiles::sweep()
{
    files_.remove_if([](Old& old) {
        try {
            old.file.refresh();
            // A file with another hard link belongs to someone else, so we leave its contents
            // alone.
            const nlink_t our_names = old.hidden_path.empty() ? 0 : 1;
            if (old.file.status().st_nlink <= our_names && may_have_writer(old.file)) {
                if (old.file.has_space_to_free(0, old.file.size()))
                    old.file.free_space(0, old.file.size());
                return false;
            }
            if (our_names > 0)
                remove_file(old.hidden_path);
        } catch (const Error& error) {
            log::warning("{}", error.what());
        }
        return true;
    });
    if (!files_.empty())
        timer_.start(sweep_interval);
}

} // namespace lcdfb::panel
