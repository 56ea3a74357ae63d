#include "setup/config_file.hpp"

#include "base/file.hpp"
#include "base/text_file.hpp"
#include "base/unique_fd.hpp"
#include "config/document.hpp"
#include "config/load.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>

namespace lcdfb::setup {
namespace {

/// With a new section it stays within the 256 KiB that the daemon reads.
constexpr std::size_t largest_configuration = 260'000;

[[noreturn]] void fail_to_write(const std::string& path)
{
    const int error = errno;
    throw Error("cannot write {}: {}; {}", path, describe_errno(error),
                error == EACCES   ? "run setup with sudo"
                : error == ENOENT ? "create its folder first"
                                  : "name another file with --config");
}

/// Asked early, so that no one answers the questions in vain.
void require_writable(const std::string& path)
{
    struct stat status {};
    const bool exists = ::stat(path.c_str(), &status) == 0;
    if (exists && !S_ISREG(status.st_mode))
        throw Error("{} is not a regular file; name the configuration file itself", path);
    const std::string folder = path.substr(0, path.rfind('/') + 1) + ".";
    if ((!exists && errno != ENOENT) || ::access((exists ? path : folder).c_str(), W_OK) < 0)
        fail_to_write(path);
}

/// Makes a file that holds `before` hold `after`, and writes only from where they differ.
void overwrite(int file, const std::string& path, std::string_view before, std::string_view after)
{
    const auto same = std::ranges::mismatch(before, after).in1 - before.begin();
    if (::lseek(file, same, SEEK_SET) < 0)
        fail_to_write(path);
    write_all(file, path, after.substr(same));
    if (::ftruncate(file, static_cast<off_t>(after.size())) < 0 || ::fsync(file) < 0)
        fail_to_write(path);
}

} // namespace

ConfigFile::ConfigFile(std::string path, port::Board& board) : path_(std::move(path)), board_(board)
{
    require_writable(path_);
    bytes_ = read_file_if_present(path_, largest_configuration).value_or("");
    panels_ = load(bytes_);
}

const config::PanelConfig* ConfigFile::find(std::string_view name) const
{
    const auto found = std::ranges::find(panels_, name, &config::PanelConfig::name);
    return found == panels_.end() ? nullptr : &*found;
}

config::PanelConfig ConfigFile::preview(std::string_view section) const
try {
    return load(with_paragraph(bytes_, section)).back();
} catch (const Error& error) {
    throw Error("nothing was written, since the file would not load with the new panel: {}",
                error.what());
}

void ConfigFile::add(std::string_view section)
{
    save(with_paragraph(bytes_, section));
}

void ConfigFile::set_module(const std::string& panel, const std::string& module)
{
    const auto module_in = [&](std::string_view bytes) {
        const config::Value document = config::parse_document(bytes, path_);
        const config::Value* const table = document.find("panel")->find(panel);
        return table != nullptr ? table->find("module")->text : "";
    };

    // The old name may stand in comments and in other panels too, so each place is tried.
    const std::string old = encoded_like(bytes_, module_in(bytes_));
    for (std::size_t at = 0; (at = bytes_.find(old, at)) != std::string::npos; ++at) {
        std::string draft = bytes_;
        draft.replace(at, old.size(), encoded_like(bytes_, module));
        try {
            if (module_in(draft) != module)
                continue;
        } catch (const Error&) {
            continue; // It was a panel's name, and is now another's.
        }
        save(draft);
        return;
    }
    throw Error("cannot find the module of panel '{}' in {}; write module = \"{}\" there yourself",
                panel, path_, module);
}

std::vector<config::PanelConfig> ConfigFile::load(std::string_view bytes) const
{
    return config::load_draft(bytes, path_, &board_);
}

void ConfigFile::save(const std::string& bytes)
{
    std::vector<config::PanelConfig> panels = load(bytes);

    // The service's user must be able to read a new file, whatever the umask.
    const mode_t earlier_mask = ::umask(0);
    const UniqueFd file(::open(path_.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0644));
    ::umask(earlier_mask);
    if (!file || ::flock(file.get(), LOCK_EX) < 0)
        fail_to_write(path_);
    if (read_all(file.get(), path_, largest_configuration) != bytes_)
        throw Error("{} has changed meanwhile, so nothing was written; run setup again", path_);

    try {
        overwrite(file.get(), path_, bytes_, bytes);
    } catch (const Error&) {
        overwrite(file.get(), path_, bytes, bytes_);
        throw;
    }
    bytes_ = bytes;
    panels_ = std::move(panels);
}

} // namespace lcdfb::setup
