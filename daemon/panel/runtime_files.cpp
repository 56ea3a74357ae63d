#include "panel/runtime_files.hpp"

#include "base/error.hpp"
#include "base/file.hpp"
#include "base/log.hpp"
#include "kernel/sysfs.hpp"
#include "state/stored_picture.hpp"
#include "worker/setup.hpp"

#include <sys/stat.h>

namespace lcdfb::panel {
namespace {

constexpr std::string_view note_prefix = ".note.";

std::string layout_line(const config::PanelConfig& panel)
{
    return fmt::format("{} {}\n", pixel::name_of(panel.fb_format),
                       state::describe_size(worker::geometry_of(panel)));
}

/// All that can be told of a file without a note.
bool has_right_size(const std::string& path, const config::PanelConfig& panel)
{
    const display::Geometry geometry = worker::geometry_of(panel);
    const std::size_t frame = pixel::stride_of(panel.fb_format, geometry.width) * geometry.height;
    struct stat status {};
    return panel.fb_format == pixel::Format::text ||
           (::stat(path.c_str(), &status) == 0 && std::cmp_equal(status.st_size, frame));
}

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

bool RuntimeFiles::has_framebuffer() const
{
    return port::sysfs::exists(framebuffer_);
}

std::optional<display::Frame> RuntimeFiles::take_over(const config::PanelConfig& panel) const
{
    try {
        const std::optional<std::string> note = read_file_if_present(note_, state::largest_picture);
        if (note ? !note->starts_with(layout_line(panel)) : !has_right_size(framebuffer_, panel))
            remove_file(framebuffer_);
        if (const std::size_t picture = note ? note->find('\n') + 1 : 0;
            picture > 0 && picture < note->size())
            return state::decode_picture(note->substr(picture), worker::geometry_of(panel));
    } catch (const Error& error) {
        log::warning("panel {}: cannot show the last picture again: {}", panel.name, error.what());
    }
    return std::nullopt;
}

void RuntimeFiles::write_note(const config::PanelConfig& panel,
                              const display::Frame* background) const
{
    std::string note = layout_line(panel);
    if (background != nullptr)
        note += state::encode_picture(*background, worker::geometry_of(panel));
    try {
        replace_file(note_, note);
    } catch (const Error& error) {
        log::warning("{}", error.what());
    }
}

void RuntimeFiles::remove() const
{
    try {
        remove_file(framebuffer_);
        remove_file(note_);
    } catch (const Error& error) {
        log::warning("{}", error.what());
    }
}

} // namespace lcdfb::panel
