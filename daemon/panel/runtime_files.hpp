#pragma once

#include "panel/handover.hpp"
#include "panel/old_files.hpp"

#include <vector>

namespace lcdfb::panel {

/// Manages the two files that a panel leaves in the runtime folder for the next daemon: PANEL.fb,
/// and the note that holds its Handover. Failures are logged and not thrown.
class RuntimeFiles {
public:
    RuntimeFiles(const std::string& folder, const std::string& panel);

    /// The panels that have left files in `folder`.
    static std::vector<std::string> panels_in(const std::string& folder);

    const std::string& framebuffer_path() const { return framebuffer_; }

    /// Reads what the previous daemon left, for a panel that now has this format and geometry.
    /// Returns nothing if there is no PANEL.fb, as after a boot.
    std::optional<Handover> read_note(pixel::Format format,
                                      const display::Geometry& geometry) const;
    void write_note(const Handover& handover, const display::Geometry& geometry) const;
    void remove(OldFiles& old_files) const;

private:
    std::string framebuffer_;
    std::string note_;
};

} // namespace lcdfb::panel
