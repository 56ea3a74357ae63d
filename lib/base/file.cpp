#include "base/file.hpp"

#include "base/error.hpp"
#include "base/unique_fd.hpp"

#include <fcntl.h>
#include <sys/stat.h>

#include <array>
#include <cerrno>
#include <cstdio>

namespace lcdfb {

std::string beside(std::string_view path, std::string_view name)
{
    return std::string(path.substr(0, path.rfind('/') + 1)).append(name);
}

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

std::optional<std::string> read_file_if_present(const std::string& path, std::size_t limit)
{
    const UniqueFd file(::open(path.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC));
    if (file)
        return read_all(file.get(), path, limit);
    if (errno != ENOENT && errno != ENOTDIR)
        throw Error("cannot open {}: {}", path, describe_errno(errno));
    return std::nullopt;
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

void replace_file(const std::string& path, std::string_view bytes)
{
    const std::string draft = path + ".new";
    const auto require = [&](bool done) {
        if (!done)
            throw Error("cannot save {}: {}", path, describe_errno(errno));
    };

    require(::unlink(draft.c_str()) == 0 || errno == ENOENT);
    const UniqueFd file(::open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0644));
    require(static_cast<bool>(file));
    write_all(file.get(), draft, bytes);
    require(::fsync(file.get()) == 0 && std::rename(draft.c_str(), path.c_str()) == 0);
}

void remove_file(const std::string& path)
{
    if (::unlink(path.c_str()) < 0 && errno != ENOENT)
        throw Error("cannot remove {}: {}", path, describe_errno(errno));
}

void make_folders(const std::string& path)
{
    for (std::size_t end = 0; end != std::string::npos;) {
        end = path.find('/', end + 1);
        const std::string folder = path.substr(0, end);
        if (::mkdir(folder.c_str(), 0755) < 0 && errno != EEXIST)
            throw Error("cannot create {}: {}", folder, describe_errno(errno));
    }
}

} // namespace lcdfb
