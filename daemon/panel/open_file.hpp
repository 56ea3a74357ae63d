#pragma once

#include "base/unique_fd.hpp"

#include <sys/stat.h>

#include <cstdint>
#include <optional>
#include <string>

namespace lcdfb::panel {

/// A regular file that other processes may write or resize at any moment. It is read and never
/// mapped, so nothing that they do can raise SIGBUS.
class OpenFile {
public:
    /// Identifies one version of a file. It changes when the file is written to or replaced.
    struct Stamp {
        std::uint64_t inode = 0;
        std::uint64_t modified = 0; ///< In nanoseconds.

        bool operator==(const Stamp&) const = default;
    };

    /// Empty if `path` names no regular file, or one that we may not read.
    static std::optional<OpenFile> open(std::string path);

    /// The last known name of the file.
    const std::string& path() const { return path_; }
    /// False, with errno set, if it fails.
    bool rename(const std::string& path);

    /// These three are as of the last refresh().
    const struct stat& status() const { return status_; }
    std::int64_t size() const { return status_.st_size; }
    Stamp stamp() const;
    void refresh();
    bool is_same_file(const struct stat& other) const;

    /// Whether any process has it open or mapped for writing. Empty where the kernel will not say.
    std::optional<bool> has_writer() const;

    /// has_data() says whether any of a range has been written, and is not a hole. is_filled() says
    /// whether all of it has.
    bool has_data(std::int64_t begin, std::int64_t end) const;
    bool is_filled(std::int64_t begin, std::int64_t end) const;
    /// The result is shorter than the range if the file ends first.
    std::string read(std::int64_t begin, std::int64_t end) const;

    /// These free the storage behind a range, without moving any writer's position. Only whole
    /// blocks are freed, and only in large steps.
    bool has_space_to_free(std::int64_t begin, std::int64_t end) const;
    void free_space(std::int64_t begin, std::int64_t end) const;

private:
    OpenFile(std::string path, UniqueFd reader);

    std::string path_;
    UniqueFd reader_;
    struct stat status_ {};
};

} // namespace lcdfb::panel
