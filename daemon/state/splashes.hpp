#pragma once

#include "display/frame.hpp"
#include "state/file_saver.hpp"

#include <map>

namespace lcdfb::state {

enum class Splash { start, stop };

/// The pictures for boot and for shutdown. Each is a file in the state folder, or else one that the
/// system's image has supplied beside the configuration.
class Splashes {
public:
    /// `on_saved` is called on another thread when one of save()'s results is ready.
    Splashes(std::string folder, std::string config_path, std::function<void()> on_saved);

    /// Empty if there is none. A file that cannot be used is reported and left as it is.
    std::optional<display::Frame> load(const std::string& panel, Splash when,
                                       const display::Geometry& geometry) const;
    /// Stores `picture`, or removes the stored one if it is null.
    std::shared_future<void> save(const std::string& panel, Splash when,
                                  const display::Frame* picture, const display::Geometry& geometry);

private:
    std::string path_of(const std::string& panel, Splash when) const;

    std::string folder_;
    std::string config_path_;
    std::function<void()> on_saved_;
    std::map<std::string, FileSaver> savers_; ///< By path.
};

} // namespace lcdfb::state
