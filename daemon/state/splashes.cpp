#include "state/splashes.hpp"

#include "base/error.hpp"
#include "base/file.hpp"
#include "base/log.hpp"
#include "display/stored_picture.hpp"

namespace lcdfb::state {
namespace {

std::string_view name_of(Splash when)
{
    return when == Splash::start ? "start" : "stop";
}

} // namespace

Splashes::Splashes(std::string folder, std::string config_path, std::function<void()> on_saved)
    : folder_(std::move(folder)), config_path_(std::move(config_path)),
      on_saved_(std::move(on_saved))
{
}

std::optional<display::Frame> Splashes::load(const std::string& panel, Splash when,
                                             const display::Geometry& geometry) const
{
    const auto read = [&](const std::string& path,
                          std::string_view operand) -> std::optional<display::Frame> {
        try {
            if (const auto bytes = read_file_if_present(path, display::largest_picture))
                return decode_picture(*bytes, geometry);
        } catch (const Error& error) {
            log::warning("panel {0}: ignoring the splash picture {1}: {2}; replace it with "
                         "`lcdfbctl -p {0} splash {3}{4}`",
                         panel, path, error.what(), name_of(when), operand);
        }
        return std::nullopt;
    };
    if (std::optional<display::Frame> stored = read(path_of(panel, when), ""))
        return stored;
    return read(beside(config_path_, display::splash_file_name(panel, name_of(when))),
                " FILE --config " + config_path_);
}

std::shared_future<void> Splashes::save(const std::string& panel, Splash when,
                                        const display::Frame* picture,
                                        const display::Geometry& geometry)
{
    const std::string path = path_of(panel, when);
    FileSaver& saver = savers_.try_emplace(path, folder_, path, on_saved_).first->second;
    return saver.save(picture != nullptr ? std::optional(encode_picture(*picture, geometry))
                                         : std::nullopt);
}

std::string Splashes::path_of(const std::string& panel, Splash when) const
{
    return folder_ + '/' + display::splash_file_name(panel, name_of(when));
}

} // namespace lcdfb::state
