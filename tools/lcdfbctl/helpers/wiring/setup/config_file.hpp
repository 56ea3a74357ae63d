#pragma once

#include "config/panel.hpp"

#include <vector>

namespace lcdfb::setup {

/// The user's configuration. Changes are made in place, so the file keeps its owner, mode and
/// links, and only if the result loads. A file that is missing counts as empty.
class ConfigFile {
public:
    /// Throws if it does not load, or could not be written.
    ConfigFile(std::string path, port::Board& board);

    const std::string& path() const { return path_; }
    const std::vector<config::PanelConfig>& panels() const { return panels_; }
    const config::PanelConfig* find(std::string_view name) const;

    /// The panel that this text would be at the end of the file.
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
