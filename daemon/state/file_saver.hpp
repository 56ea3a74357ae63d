#pragma once

#include <condition_variable>
#include <functional>
#include <future>
#include <mutex>
#include <optional>
#include <string>
#include <thread>

namespace lcdfb::state {

/// Replaces one file atomically. It writes on its own thread, because an SD card can take seconds.
///
/// A change is written at once. Changes that follow it closely are combined into one further write.
/// A write that fails is tried again at growing intervals, until it succeeds or newer contents
/// replace it.
class FileSaver {
public:
    /// `on_saved` is called on the saver's thread whenever a future from save() becomes ready.
    FileSaver(std::string folder, std::string path, std::function<void()> on_saved = {});
    FileSaver(const FileSaver&) = delete;
    FileSaver& operator=(const FileSaver&) = delete;
    /// Makes a last try to write contents that are still waiting, or whose writes have failed.
    ~FileSaver();

    /// Removes the file if `contents` has no value. The future throws if the first try failed.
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
