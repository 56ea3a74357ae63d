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
    /// Differs once the file has been written to, or is another file.
    struct Stamp {
        std::uint64_t inode = 0;
        std::uint64_t modified = 0; ///< In nanoseconds.

        bool operator==(const Stamp&) const = default;
    };

    /// Empty if `path` names no regular file, or one that we may not read.
    static std::optional<OpenFile> open(std::string path);

    /// The last name that it is known to have had.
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

    /// Whether anything, or everything, in a range was written rather than left as a hole.
    bool has_data(std::int64_t begin, std::int64_t end) const;
    bool is_filled(std::int64_t begin, std::int64_t end) const;
    /// Shorter than the range if the file is.
    std::string read(std::int64_t begin, std::int64_t end) const;

    /// Only whole blocks of a range are freed, and only in large steps. The writers' positions
    /// stay.
    bool has_space_to_free(std::int64_t begin, std::int64_t end) const;
    void free_space(std::int64_t begin, std::int64_t end) const;

private:
    OpenFile(std::string path, UniqueFd reader);

    std::string path_;
    UniqueFd reader_;
    struct stat status_ {};
};

} // namespace lcdfb::panel
