#include "setup/config_file.hpp"

#include "base/file.hpp"
#include "base/strings.hpp"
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

/// A file of this size still fits in the 256 KiB that the daemon reads, once a section is added.
constexpr std::size_t largest_configuration = 260'000;

[[noreturn]] void fail_to_write(const std::string& path)
{
    const int error = errno;
    throw Error("cannot write {}: {}; {}", path, describe_errno(error),
                error == EACCES   ? "run setup with sudo"
                : error == ENOENT ? "create its folder first"
                                  : "name another file with --config");
}

/// This is checked early, so that the user does not answer the questions in vain.
void require_writable(const std::string& path)
{
    struct stat status {};
    const bool exists = ::stat(path.c_str(), &status) == 0;
    if (exists && !S_ISREG(status.st_mode))
        throw Error("{} is not a regular file; name the configuration file itself", path);
    const std::string folder = beside(path, ".");
    if ((!exists && errno != ENOENT) || ::access((exists ? path : folder).c_str(), W_OK) < 0)
        fail_to_write(path);
}

/// Changes the file's content from `before` to `after`. It writes only from the first difference
/// on.
void overwrite(int file, const std::string& path, std::string_view before, std::string_view after)
{
    const auto same = std::ranges::mismatch(before, after).in1 - before.begin();
    if (::lseek(file, same, SEEK_SET) < 0)
        fail_to_write(path);
    write_all(file, path, after.substr(same));
    if (::ftruncate(file, static_cast<off_t>(after.size())) < 0 || ::fsync(file) < 0)
        fail_to_write(path);
}

/// The offset after the line with that number, in a file of any encoding.
std::size_t end_of_line(std::string_view bytes, unsigned number)
{
    for (const char* line_end : {"\n", "\r"}) {
        const std::string unit = encoded_like(bytes, line_end);
        unsigned seen = 0;
        for (std::size_t at = 0; at < bytes.size(); at += unit.size()) {
            if (bytes.substr(at, unit.size()) == unit && ++seen == number)
                return at + unit.size();
        }
        if (seen > 0)
            break;
    }
    return bytes.size();
}

config::Value table_of(const std::string& panel, std::string_view bytes, const std::string& path)
{
    const config::Value document = config::parse_document(bytes, path);
    const config::Value* const panels = document.find("panel");
    const config::Value* const table = panels != nullptr ? panels->find(panel) : nullptr;
    return table != nullptr ? *table : config::Value{};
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
        const config::Value table = table_of(panel, bytes, path_);
        const config::Value* const entry = table.find("module");
        return entry != nullptr ? entry->text : "";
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

bool ConfigFile::has_key(const std::string& panel, std::string_view key) const
{
    return table_of(panel, bytes_, path_).find(key) != nullptr;
}

void ConfigFile::add_keys(const std::string& panel, std::string_view lines)
{
    std::vector<config::Value> entries = table_of(panel, bytes_, path_).children;
    std::ranges::sort(entries, std::greater{}, &config::Value::line);

    // The last entry may be a table with a header of its own, so each is tried from the end.
    for (const config::Value& entry : entries) {
        const std::size_t cut = end_of_line(bytes_, entry.line);
        const std::string draft = with_paragraph(bytes_.substr(0, cut), lines) + bytes_.substr(cut);
        try {
            if (table_of(panel, draft, path_).children.size() <= entries.size())
                continue;
        } catch (const Error&) {
            continue; // The entry goes on in the next line.
        }
        save(draft);
        return;
    }
    throw Error("panel '{}' has no [panel.{}] line in {}, so nothing was written; give it these "
                "keys yourself:\n{}",
                panel, panel, path_, trimmed(lines, "\n"));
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
