#pragma once

#include "display/frame.hpp"
#include "state/file_saver.hpp"

#include <map>

namespace lcdfb::state {

enum class Splash { start, stop };

/// Loads and saves the pictures that panels show at boot and at shutdown. A picture is a file in
/// the state folder. If there is none, a file that the system image supplies beside the
/// configuration is used.
class Splashes {
public:
    /// `on_saved` is called on another thread whenever a future from save() becomes ready.
    Splashes(std::string folder, std::string config_path, std::function<void()> on_saved);

    /// Returns nothing if there is no such picture. A file that cannot be used causes a warning,
    /// and is left as it is.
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
