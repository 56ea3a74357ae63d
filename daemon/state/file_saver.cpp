#include "state/file_saver.hpp"

#include "base/error.hpp"
#include "base/file.hpp"
#include "base/log.hpp"
#include "base/unique_fd.hpp"

#include <fcntl.h>

#include <algorithm>
#include <cerrno>

namespace lcdfb::state {
namespace {

constexpr std::chrono::milliseconds pause_between_saves{500};
/// Each try may write to the SD card, so the wait between tries doubles while the disk stays full.
constexpr std::chrono::seconds first_retry{1};
constexpr std::chrono::seconds slowest_retry{600};

} // namespace

FileSaver::FileSaver(std::string folder, std::string path, std::function<void()> on_saved)
    : folder_(std::move(folder)), path_(std::move(path)), on_saved_(std::move(on_saved)),
      thread_([this] { run(); })
{
}

FileSaver::~FileSaver()
{
    {
        const std::lock_guard lock(mutex_);
        stopping_ = true;
    }
    changed_.notify_one();
    thread_.join();
}

std::shared_future<void> FileSaver::save(std::optional<std::string> contents)
{
    const std::lock_guard lock(mutex_);
    if (!waiting_)
        waiting_ = std::make_unique<Job>();
    waiting_->contents = std::move(contents);
    changed_.notify_one();
    return waiting_->result;
}

void FileSaver::run()
{
    const auto has_news = [this] { return waiting_ || stopping_; };
    std::optional<std::string> contents;
    std::chrono::seconds retry{};
    std::unique_lock lock(mutex_);
    for (bool is_last_turn = false; !is_last_turn;) {
        if (failing_)
            changed_.wait_for(lock, retry, has_news);
        else
            changed_.wait(lock, has_news);
        is_last_turn = stopping_;
        const std::unique_ptr<Job> job = std::move(waiting_);
        if (!job && !failing_)
            return;
        lock.unlock();

        if (job)
            contents = std::move(job->contents);
        const std::exception_ptr failure = try_to_write(contents, is_last_turn);
        retry = job ? first_retry : std::min(2 * retry, slowest_retry);
        if (!failure)
            contents.reset();
        if (job)
            report(*job, failure);

        lock.lock();
        changed_.wait_for(lock, pause_between_saves, [this] { return stopping_; });
    }
}

std::exception_ptr FileSaver::try_to_write(const std::optional<std::string>& contents,
                                           bool is_last_try)
{
    try {
        write(contents);
        if (std::exchange(failing_, false))
            log::info("{} is up to date again", path_);
        return nullptr;
    } catch (const std::exception& error) {
        if (is_last_try)
            log::warning("{}; the change is lost, since lcdfbd is stopping", error.what());
        else if (!std::exchange(failing_, true))
            log::warning("{}; lcdfbd keeps trying until it stops, so see that --state-dir can be "
                         "written to and has room",
                         error.what());
        return std::current_exception();
    }
}

void FileSaver::report(Job& job, const std::exception_ptr& failure) const
{
    if (failure)
        job.done.set_exception(failure);
    else
        job.done.set_value();
    if (on_saved_)
        on_saved_();
}

void FileSaver::write(const std::optional<std::string>& contents) const
{
    make_folders(folder_);
    if (contents)
        replace_file(path_, *contents);
    else
        remove_file(path_);

    const UniqueFd folder(::open(folder_.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
    if (!folder || ::fsync(folder.get()) < 0)
        throw Error("cannot save {}: {}", path_, describe_errno(errno));
}

} // namespace lcdfb::state
