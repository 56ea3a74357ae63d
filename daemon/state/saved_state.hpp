#pragma once

#include "state/file_saver.hpp"
#include "worker/controls.hpp"

#include <nlohmann/json_fwd.hpp>

#include <string>
#include <vector>

namespace lcdfb::state {

/// Saves the panels' controls in a file, so that they survive a restart. lcdfbd(8) describes the
/// file. Each line is one JSON object, so damage to one line does not affect the others. Trouble
/// with the file only ever causes a warning.
class SavedState {
public:
    explicit SavedState(const std::string& folder);
    SavedState(const SavedState&) = delete;
    SavedState& operator=(const SavedState&) = delete;
    ~SavedState();

    /// Returns the configured controls, overridden by the saved values that still apply and are
    /// safe.
    worker::Controls restore(const config::PanelConfig& panel);
    void remember(const config::PanelConfig& panel, const worker::Controls& before,
                  const worker::Controls& after);

private:
    using Lines = std::vector<nlohmann::json>;

    void load();
    void parse(std::string_view text);
    void keep_damaged_copy() const;
    Lines::iterator find(const std::string& panel, std::string_view control);
    void save();

    std::string path_;
    /// All the file's lines, including panels and fields that this daemon does not know.
    Lines lines_;
    bool may_overwrite_ = true;
    FileSaver saver_;
};

} // namespace lcdfb::state
