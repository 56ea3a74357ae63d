#pragma once

#include "config/panel.hpp"

#include <vector>

namespace lcdfb::setup {

/// Reads and edits the user's configuration file. A change is saved only if the result loads. It is
/// written in place, so the file keeps its owner, mode and links. A missing file counts as empty.
class ConfigFile {
public:
    /// Throws if the file does not load, or is not writable.
    ConfigFile(std::string path, port::Board& board);

    const std::string& path() const { return path_; }
    const std::vector<config::PanelConfig>& panels() const { return panels_; }
    const config::PanelConfig* find(std::string_view name) const;

    /// Returns the panel that `section` would describe if it were added to the file. Nothing is
    /// saved.
    config::PanelConfig preview(std::string_view section) const;
    void add(std::string_view section);
    void set_module(const std::string& panel, const std::string& module);
    /// Whether the panel's section itself has that key, with whatever value.
    bool has_key(const std::string& panel, std::string_view key) const;
    /// Adds lines with new keys after the panel's others.
    void add_keys(const std::string& panel, std::string_view lines);

private:
    std::vector<config::PanelConfig> load(std::string_view bytes) const;
    void save(const std::string& bytes);

    std::string path_;
    port::Board& board_;
    std::string bytes_;
    std::vector<config::PanelConfig> panels_;
};

} // namespace lcdfb::setup
