#pragma once

#include "panel/handover.hpp"
#include "panel/old_files.hpp"

#include <vector>

namespace lcdfb::panel {

/// What a panel leaves in the runtime folder for the next daemon: PANEL.fb, and a note beside it.
/// Trouble is only logged.
class RuntimeFiles {
public:
    RuntimeFiles(const std::string& folder, const std::string& panel);

    /// The panels that have left files in `folder`.
    static std::vector<std::string> panels_in(const std::string& folder);

    const std::string& framebuffer_path() const { return framebuffer_; }

    /// What the last daemon left, for a panel that now has this format and geometry. Empty if there
    /// is no PANEL.fb, as after a boot.
    std::optional<Handover> read_note(pixel::Format format,
                                      const display::Geometry& geometry) const;
    void write_note(const Handover& handover, const display::Geometry& geometry) const;
    void remove(OldFiles& old_files) const;

private:
    std::string framebuffer_;
    std::string note_;
};

} // namespace lcdfb::panel
