#include "as/preloadable.hpp"

#include "base/error.hpp"

#include <link.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <fstream>
#include <optional>
#include <sstream>
#include <vector>

namespace lcdfb::commands {
namespace {

using ElfHeader = ElfW(Ehdr);
using Segment = ElfW(Phdr);
using Section = ElfW(Shdr);

std::optional<std::string> find_program(const std::string& name)
{
    if (name.find('/') != name.npos)
        return name;
    const char* const path = std::getenv("PATH");
    std::istringstream folders(path != nullptr ? path : "/bin:/usr/bin");
    for (std::string folder; std::getline(folders, folder, ':');) {
        const std::string file = (folder.empty() ? "." : folder) + "/" + name;
        if (::access(file.c_str(), X_OK) == 0)
            return file;
    }
    return std::nullopt;
}

/// Empty if the file is too short.
template <typename T>
std::vector<T> read_at(std::ifstream& file, std::uint64_t offset, std::uint16_t count)
{
    std::vector<T> items(count);
    file.seekg(static_cast<std::streamoff>(offset));
    file.read(reinterpret_cast<char*>(items.data()),
              static_cast<std::streamsize>(count * sizeof(T)));
    return file ? items : std::vector<T>();
}

std::optional<ElfHeader> read_header(std::ifstream& file)
{
    const std::vector<ElfHeader> header = read_at<ElfHeader>(file, 0, 1);
    if (header.empty() || std::memcmp(header[0].e_ident, ELFMAG, SELFMAG) != 0)
        return std::nullopt;
    return header[0];
}

bool is_static(std::ifstream& file, const ElfHeader& header)
{
    const std::vector<Segment> segments = read_at<Segment>(file, header.e_phoff, header.e_phnum);
    return !segments.empty() && std::ranges::count(segments, PT_INTERP, &Segment::p_type) == 0;
}

/// Go makes its own system calls, even where it links to the C library.
bool is_written_in_go(std::ifstream& file, const ElfHeader& header)
{
    const std::vector<Section> sections = read_at<Section>(file, header.e_shoff, header.e_shnum);
    if (header.e_shstrndx >= sections.size())
        return false;
    const Section& list = sections[header.e_shstrndx];
    const std::vector<char> names = read_at<char>(
        file, list.sh_offset,
        static_cast<std::uint16_t>(std::min<std::uint64_t>(list.sh_size, UINT16_MAX)));
    return std::string_view(names.data(), names.size()).find(".go.buildinfo") != std::string::npos;
}

/// Empty if nothing is known against the program. Whether it can run at all shows when it starts.
std::optional<std::string_view> obstacle_in(const std::string& path)
{
    struct stat status = {};
    if (::stat(path.c_str(), &status) < 0 || !S_ISREG(status.st_mode))
        return std::nullopt;
    if ((status.st_mode & S_ISUID) != 0)
        return "it is setuid; if it is sudo, put it before lcdfbctl";
    // The loader ignores LD_PRELOAD for a program that gains any privilege.
    if ((status.st_mode & S_ISGID) != 0 ||
        ::getxattr(path.c_str(), "security.capability", nullptr, 0) > 0)
        return "it is setgid or has file capabilities; run a plain copy of it";

    std::ifstream file(path, std::ios::binary);
    std::ifstream own_file("/proc/self/exe", std::ios::binary);
    const std::optional<ElfHeader> header = read_header(file);
    const std::optional<ElfHeader> own = read_header(own_file);
    if (!header || !own)
        return std::nullopt;
    if (header->e_machine != own->e_machine || header->e_ident[EI_CLASS] != own->e_ident[EI_CLASS])
        return "it is for another architecture than lcdfbctl; use a build for this one";
    if (is_written_in_go(file, *header))
        return "it is written in Go, which makes its own system calls; change it to draw on the "
               "/dev/fbN of lcdfb-fbdev(8)";
    if (is_static(file, *header))
        return "it is linked statically; use a dynamically linked build";
    return std::nullopt;
}

} // namespace

void require_preloadable(const std::string& program)
{
    const std::optional<std::string> path = find_program(program);
    if (const std::optional<std::string_view> obstacle = path ? obstacle_in(*path) : std::nullopt)
        throw Error("'{}' was not started, since it would reach the real I2C bus: {}", program,
                    *obstacle);
}

} // namespace lcdfb::commands
