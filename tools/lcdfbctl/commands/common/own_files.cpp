#include "common/own_files.hpp"

#include "base/error.hpp"
#include "base/file.hpp"

#include <sys/auxv.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <climits>
#include <cstdlib>

namespace lcdfb::commands {
namespace {

std::string program_path()
{
    // The name that the program was started by serves where /proc is not mounted.
    // NOLINTNEXTLINE(performance-no-int-to-ptr)
    const auto* started_as = reinterpret_cast<const char*>(::getauxval(AT_EXECFN));
    std::array<char, PATH_MAX> buffer{};
    if (::readlink("/proc/self/exe", buffer.data(), buffer.size() - 1) < 0 &&
        ::realpath(started_as, buffer.data()) == nullptr)
        throw Error("cannot find this program's folder: {}; mount /proc", describe_errno(errno));
    return buffer.data();
}

} // namespace

std::string own_file(std::string_view name)
{
    return beside(program_path(), name);
}

std::optional<std::string> find_own_file(std::string_view name,
                                         std::initializer_list<std::string_view> folders)
{
    for (const std::string_view folder : folders) {
        std::string path = own_file(folder).append(name);
        if (::access(path.c_str(), F_OK) == 0)
            return path;
    }
    return std::nullopt;
}

} // namespace lcdfb::commands
