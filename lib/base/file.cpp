#include "base/file.hpp"

#include "base/error.hpp"
#include "base/unique_fd.hpp"

#include <fcntl.h>

#include <array>
#include <cerrno>

namespace lcdfb {

std::string read_all(int fd, std::string_view name, std::size_t limit)
{
    std::string text;
    std::array<char, 16384> chunk{};
    while (const ssize_t count = ::read(fd, chunk.data(), chunk.size())) {
        if (count < 0 && errno == EINTR)
            continue;
        if (count < 0)
            throw Error("cannot read {}: {}", name, describe_errno(errno));
        text.append(chunk.data(), static_cast<std::size_t>(count));
        if (text.size() > limit)
            throw Error("{} is larger than the limit of {} bytes; check that it is the right file",
                        name, limit);
    }
    return text;
}

std::string read_file(const std::string& path, std::size_t limit)
{
    const UniqueFd file(::open(path.c_str(), O_RDONLY | O_CLOEXEC));
    if (!file)
        throw Error("cannot open {}: {}; check the path and its permissions", path,
                    describe_errno(errno));
    return read_all(file.get(), path, limit);
}

void write_all(int fd, std::string_view name, std::string_view bytes)
{
    while (!bytes.empty()) {
        const ssize_t count = ::write(fd, bytes.data(), bytes.size());
        if (count < 0 && errno == EINTR)
            continue;
        if (count < 0)
            throw Error("cannot write {}: {}", name, describe_errno(errno));
        bytes.remove_prefix(static_cast<std::size_t>(count));
    }
}

void write_file(const std::string& path, std::string_view bytes)
{
    const UniqueFd file(::open(path.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666));
    if (!file)
        throw Error("cannot create {}: {}; choose a folder that you can write to", path,
                    describe_errno(errno));
    write_all(file.get(), path, bytes);
}

} // namespace lcdfb
