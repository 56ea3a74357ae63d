#pragma once

#include "panel/folder_watch.hpp"
#include "panel/scene.hpp"
#include "panel/shared_file.hpp"

#include <chrono>
#include <vector>

namespace lcdfb::panel {

/// RUNTIME_DIR/PANEL.fb: keeps the scene's bottom layer equal to what programs write there.
///
/// Events only say when to look; each look goes by the file as it is then. The timer runs while the
/// file has a writer, since a mapping changes without events, and until a damaged file is restored.
class Framebuffer {
public:
    /// Shows a file that is there already; else creates it. Trouble is only logged.
    Framebuffer(const config::PanelConfig& panel, Scene& scene, const std::string& path,
                event::Loop& loop, FolderWatch& watch, event::Callback on_change);
    Framebuffer(const Framebuffer&) = delete;
    Framebuffer& operator=(const Framebuffer&) = delete;
    /// Leaves the file, for a successor whose writers are to carry on.
    ~Framebuffer();

    const std::string& path() const { return file_.path(); }

    /// Call after replacing the scene's background. A file of text waits until its writer has left.
    void store_background();
    /// Ends that wait, since the next daemon knows only the file.
    void store_postponed();
    /// Shows what the file holds now, without waiting for a writer to settle.
    void flush();
    /// Converts the file again if the background came from it.
    void show_again();

private:
    using Clock = std::chrono::steady_clock;

    /// The start of a text file, which is out of date but still open.
    struct Replaced {
        std::int64_t size;
        std::vector<std::uint8_t> ending;
        std::vector<std::uint8_t> page; ///< What stands in its place.
    };

    void on_events(std::uint32_t events);
    bool has_writer() const;
    void look();
    void scan();
    bool take_pixels(bool writing);
    bool take_text(bool writing);
    std::vector<std::uint8_t> ending_at(std::int64_t end) const;
    void splice_replacement(std::int64_t offset);
    void keep_utf16_mark();
    void show_reading(bool whole);
    void show_contents();
    Duration scan_interval() const;
    void encode_background();
    void report(const std::exception& error);

    pixel::Format format_;
    display::Geometry geometry_;
    Scene& scene_;
    std::string name_;
    SharedFile file_;
    FolderWatch& watch_;
    event::Callback on_change_;
    event::Timer timer_;

    /// The background in the file's format. It counts as drawn only once someone writes, so a
    /// background that the format cannot hold stays as it is.
    std::vector<std::uint8_t> contents_;
    bool shows_contents_ = false;
    bool more_text_follows_ = false;
    std::vector<std::uint8_t> reading_;
    std::optional<Replaced> replaced_;

    bool writer_by_events_ = false; ///< Our guess where the kernel grants no lease.
    Clock::time_point writer_arrived_;
    Clock::time_point last_written_;
    Clock::time_point last_active_; ///< Of the last event or change.
    Clock::time_point last_scan_;
    std::string last_error_;
};

} // namespace lcdfb::panel
