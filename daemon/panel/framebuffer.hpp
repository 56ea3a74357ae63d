#pragma once

#include "panel/folder_watch.hpp"
#include "panel/runtime_files.hpp"
#include "panel/shared_file.hpp"

#include <chrono>
#include <memory>
#include <set>

namespace lcdfb::panel {

/// Keeps a scene's bottom layer and the file RUNTIME_DIR/PANEL.fb in step. A "writer" is a program
/// that has the file open or mapped for writing. These are the rules:
///
/// 1. The bottom layer shows whichever came last: a write to the file, or a client's picture. A
///    Bookmark tells what is new in the file, and only what is new is ever shown.
/// 2. A client's picture is copied to the file. If the copy would disturb a writer, or if it fails,
///    the file is marked as outdated and the copy is made later.
/// 3. Once no writer is left, a file that is outdated, missing or of the wrong size is rewritten.
/// 4. When a writer streams into the file, the space of the old data is freed. This goes on even
///    after the file has been replaced.
/// 5. A reload destroys a Framebuffer, and makes the next one from its Handover. A restart does the
///    same, with a gap in between. Whatever was written in the gap is read in the old layout.
/// 6. After that, a new panel size starts with a blank layer and a new file. A new format keeps the
///    layer, and gets a new file. A layer that is blank takes on the new panel's paper colour.
/// 7. After a crash, the Handover has only the layout, unless the file was outdated. A text file
///    also counts as outdated once some of its text has been freed.
///
/// inotify's events only say when to look at the file. Each look acts on the file as it is at that
/// moment. A timer also makes us look while the file has a writer, since writes through a mapping
/// cause no events. The timer keeps running until rule 3 is met. Each kind of trouble with the file
/// is logged once.
class Framebuffer {
public:
    struct Setup {
        const RuntimeFiles& files;
        pixel::Format format;
        display::Geometry geometry;
        Scene& scene;
        event::Loop& loop;
        FolderWatch& watch;
        OldFiles& old_files;
        event::Callback on_change;
    };

    Framebuffer(Setup setup, const Handover& before);
    Framebuffer(const Framebuffer&) = delete;
    Framebuffer& operator=(const Framebuffer&) = delete;
    /// Leaves the file in place, so that its writers can carry on under the next Framebuffer.
    ~Framebuffer();

    const std::string& path() const { return file_.path(); }

    /// Shows what the file holds now, without giving a new writer time to finish.
    void flush();
    /// Whether store_background() would replace everything that the file holds now. If it would
    /// not, call flush() before changing the scene's background.
    bool can_be_overwritten();
    /// Call after changing the scene's background.
    void store_background();
    Handover hand_over() const;

private:
    using Clock = std::chrono::steady_clock;

    void take_over(const Handover& before);
    void use_format(pixel::Format format);
    void on_events(std::uint32_t events);
    void look();
    void scan();
    bool read(OpenFile& file, Writer writer);
    void free_before_bookmark(const OpenFile& file);
    void rewrite();
    void write_note();
    bool has_writer(const OpenFile& file) const;
    Duration scan_interval() const;
    template <typename Action>
    void attempt(Action action);
    void report(const std::exception& error);

    Setup setup_;
    SharedFile file_;
    std::string name_;
    event::Timer timer_;
    std::unique_ptr<FileFormat> format_;
    FileState state_;
    bool note_has_state_ = false;

    /// Whether inotify's events suggest that the file has a writer. It is used when the kernel will
    /// not grant a lease.
    bool writer_by_events_ = false;
    Clock::time_point writer_arrived_;
    Clock::time_point last_written_;
    Clock::time_point last_active_; ///< The time of the last event or change.
    Clock::time_point last_scan_;
    std::set<std::string> reported_;
};

} // namespace lcdfb::panel
