#include "base/log.hpp"

#include "base/unicode.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>

namespace lcdfb::log {
namespace {

bool shows_debug = false;

bool stderr_is_journal()
{
    const char* stream = std::getenv("JOURNAL_STREAM");
    struct stat status {};
    return stream != nullptr && ::fstat(STDERR_FILENO, &status) == 0 &&
           fmt::format("{}:{}", status.st_dev, status.st_ino) == stream;
}

} // namespace

void set_verbose(bool verbose)
{
    shows_debug = verbose;
}

void write(Level level, std::string_view message)
{
    if (level == Level::debug && !shows_debug)
        return;
    static const bool journal = stderr_is_journal();
    const std::string line =
        journal ? fmt::format("<{}>{}\n", static_cast<int>(level), printable(message))
                : fmt::format("{}: {}\n", program_invocation_short_name, printable(message));

    // A single write() keeps the lines of different threads apart. If it fails, there is nowhere to
    // report that.
    while (::write(STDERR_FILENO, line.data(), line.size()) < 0 && errno == EINTR) {
    }
}

} // namespace lcdfb::log
