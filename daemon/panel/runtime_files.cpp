#include "panel/runtime_files.hpp"

#include "base/error.hpp"
#include "base/file.hpp"
#include "base/log.hpp"
#include "display/stored_picture.hpp"
#include "kernel/sysfs.hpp"

#include <utility>

namespace lcdfb::panel {
namespace {

constexpr std::string_view note_prefix = ".note.";
constexpr std::size_t largest_note = 2 * display::largest_picture;

} // namespace

RuntimeFiles::RuntimeFiles(const std::string& folder, const std::string& panel)
    : framebuffer_(fmt::format("{}/{}.fb", folder, panel)),
      note_(fmt::format("{}/{}{}", folder, note_prefix, panel))
{
}

std::vector<std::string> RuntimeFiles::panels_in(const std::string& folder)
{
    std::vector<std::string> names = port::sysfs::list(folder, note_prefix);
    for (std::string& name : names)
        name.erase(0, note_prefix.size());
    return names;
}

std::optional<Handover> RuntimeFiles::read_note(pixel::Format format,
                                                const display::Geometry& geometry) const
{
    struct stat file {};
    if (::stat(framebuffer_.c_str(), &file) < 0)
        return std::nullopt;
    try {
        if (const std::optional<std::string> note = read_file_if_present(note_, largest_note))
            return from_note(*note, geometry);
    } catch (const Error& error) {
        log::warning("ignoring {}: {}", note_, error.what());
    }

    // Without a note, only the file's length tells whether it has the panel's size.
    Layout layout = layout_of(format, geometry);
    if (format != pixel::Format::text &&
        std::cmp_not_equal(file.st_size, stride_of(format, geometry.width) * geometry.height))
        layout.size.clear();
    return Handover{layout};
}

void RuntimeFiles::write_note(const Handover& handover, const display::Geometry& geometry) const
{
    try {
        replace_file(note_, to_note(handover, geometry));
    } catch (const Error& error) {
        log::warning("{}", error.what());
    }
}

void RuntimeFiles::remove(OldFiles& old_files) const
{
    try {
        old_files.retire(framebuffer_);
        remove_file(note_);
    } catch (const Error& error) {
        log::warning("{}", error.what());
    }
}

} // namespace lcdfb::panel
