#pragma once

#include <condition_variable>
#include <functional>
#include <future>
#include <mutex>
#include <optional>
#include <string>
#include <thread>

namespace lcdfb::state {

/// Replaces one file atomically, on a thread of its own, since an SD card can take seconds.
/// A change is written at once; those that follow closely share the next write. A write that fails
/// is tried again at growing intervals, until it succeeds or newer contents take its place.
class FileSaver {
public:
    /// `on_saved` is called on that thread when one of save()'s results is ready.
    FileSaver(std::string folder, std::string path, std::function<void()> on_saved = {});
    FileSaver(const FileSaver&) = delete;
    FileSaver& operator=(const FileSaver&) = delete;
    /// Writes what is still waiting, or has failed so far.
    ~FileSaver();

    /// Without contents it removes the file. The result throws if the first try failed.
    std::shared_future<void> save(std::optional<std::string> contents);

private:
    struct Job {
        std::optional<std::string> contents;
        std::promise<void> done;
        std::shared_future<void> result = done.get_future();
    };

    void run();
    /// Returns the failure, if any.
    std::exception_ptr try_to_write(const std::optional<std::string>& contents, bool is_last_try);
    void report(Job& job, const std::exception_ptr& failure) const;
    void write(const std::optional<std::string>& contents) const;

    std::string folder_;
    std::string path_;
    std::function<void()> on_saved_;
    bool failing_ = false;

    std::mutex mutex_;
    std::condition_variable changed_;
    std::unique_ptr<Job> waiting_;
    bool stopping_ = false;
    std::thread thread_;
};

} // namespace lcdfb::state
