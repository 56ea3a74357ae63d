#pragma once

#include "base/unique_fd.hpp"

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

namespace lcdfb::codec {

/// The facts about a regular file that show whether it has changed.
struct FileState {
    std::uint64_t inode = 0;
    std::uint64_t size = 0;
    std::int64_t changed_ns = 0;

    bool operator==(const FileState&) const = default;
};

/// Reads a file or a pipe through a buffer. It never waits for more bytes than the caller asked
/// for.
class Input {
public:
    /// Returns once the descriptor is readable.
    using Await = std::function<void(int fd)>;

    /// `-` is standard input. `await` is called before each read, so that the caller can do other
    /// work while it waits.
    explicit Input(const std::string& path, Await await = {});
    Input(std::string name, UniqueFd file) : name_(std::move(name)), file_(std::move(file)) {}

    /// For messages.
    const std::string& name() const { return name_; }
    /// The file's state when it was opened. Empty for a pipe or a device.
    const std::optional<FileState>& file() const { return state_; }

    /// How many bytes have been taken.
    std::uint64_t offset() const { return taken_; }

    /// The next `count` bytes, or fewer at the end. The view lasts until the next call.
    std::string_view peek(std::size_t count);
    std::string_view take(std::size_t count);
    /// All that has arrived, which is `least` bytes or more unless the input has ended.
    std::string_view peek_arrived(std::size_t least);
    /// Throws if there are fewer.
    std::string_view take_exactly(std::size_t count);
    /// Takes exactly `count` bytes, and hands them to `use` in pieces, so that they need not all be
    /// in memory.
    void pass(std::uint64_t count, const std::function<void(std::string_view)>& use);
    void skip(std::uint64_t count);
    void skip_rest();
    /// All that is left. Throws if that is more than `limit` bytes.
    std::string take_rest(std::size_t limit);

    /// Throws if `size` bytes are more than the limit.
    void check_size(std::uint64_t size, std::size_t limit) const;
    [[noreturn]] void refuse_cut_short() const;
    [[noreturn]] void refuse_video() const;
    [[noreturn]] void refuse_damaged(std::string_view reason) const;
    /// For damage that leaves a picture to show. Only the first call prints.
    void warn_damaged(std::string_view reason);

private:
    std::string name_;
    UniqueFd file_;
    std::optional<FileState> state_;
    Await await_;
    std::string buffer_;
    std::size_t position_ = 0;
    std::uint64_t taken_ = 0;
    bool ended_ = false;
    bool warned_ = false;
};

} // namespace lcdfb::codec
