#pragma once

#include "state/file_saver.hpp"
#include "worker/controls.hpp"

#include <nlohmann/json_fwd.hpp>

#include <string>
#include <vector>

namespace lcdfb::state {

/// The controls that outlast a restart. lcdfbd(8) describes the file: a JSON object a line, so that
/// damage to one line costs no other. No trouble with it is more than a warning.
class SavedState {
public:
    explicit SavedState(const std::string& folder);
    SavedState(const SavedState&) = delete;
    SavedState& operator=(const SavedState&) = delete;
    ~SavedState();

    /// The configured controls, with the saved values that still apply and are safe.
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
    Lines lines_; ///< Whole, with the panels and fields that mean nothing to us.
    bool may_overwrite_ = true;
    FileSaver saver_;
};

} // namespace lcdfb::state
