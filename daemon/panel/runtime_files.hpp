#pragma once

#include "config/panel.hpp"
#include "display/frame.hpp"

#include <optional>
#include <string>
#include <vector>

namespace lcdfb::panel {

/// What a panel leaves in the runtime folder for the next daemon: PANEL.fb, and a note beside it.
/// The note has the file's layout, and after a clean stop the bottom layer, which the file's format
/// may not be able to hold. Trouble is only logged.
class RuntimeFiles {
public:
    RuntimeFiles(const std::string& folder, const std::string& panel);

    /// The panels that have left files in `folder`.
    static std::vector<std::string> panels_in(const std::string& folder);

    const std::string& framebuffer_path() const { return framebuffer_; }
    bool has_framebuffer() const;

    /// Removes a PANEL.fb that has another layout, and returns the noted picture if it fits.
    std::optional<display::Frame> take_over(const config::PanelConfig& panel) const;
    void write_note(const config::PanelConfig& panel, const display::Frame* background) const;
    void remove() const;

private:
    std::string framebuffer_;
    std::string note_;
};

} // namespace lcdfb::panel
