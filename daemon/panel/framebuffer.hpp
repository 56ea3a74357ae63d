#pragma once

#include "panel/folder_watch.hpp"
#include "panel/runtime_files.hpp"
#include "panel/shared_file.hpp"

#include <chrono>
#include <memory>
#include <set>

namespace lcdfb::panel {

/// Keeps a scene's bottom layer and RUNTIME_DIR/PANEL.fb in step, by these rules:
///
/// 1. The bottom layer is what came last: a write to the file, or a client's picture. A bookmark
///    tells what is new in the file, and nothing else in it is ever shown.
/// 2. A client's picture is copied to the file. While that would disturb a writer, or fails, the
///    file is outdated, and the copy is made later.
/// 3. Once no writer is left, a file that is outdated, missing or out of shape is rewritten.
/// 4. The space of what a writer has streamed is freed, even after the file has been replaced.
/// 5. A reload ends a Framebuffer and makes the next from its Handover. A restart does the same,
///    with a gap in between. What was written in the gap is read in the old layout.
/// 6. Then a new size starts with a blank layer and a new file, and a new format with a new file.
///    A blank layer takes on the new paper.
/// 7. After a crash, the Handover has only the layout, unless the file was outdated. A text
///    file is that also once some of its text has been freed.
///
/// Events only say when to look; each look goes by the file as it is then. The timer runs while the
/// file has a writer, since a mapping changes without events, and until rule 3 is met. Trouble
/// with the file is logged, once for each kind.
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
    /// Leaves the file, for a successor whose writers are to carry on.
    ~Framebuffer();

    const std::string& path() const { return file_.path(); }

    /// Shows what the file holds now, without waiting for a writer to settle.
    void flush();
    /// Whether store_background() would leave nothing of what the file holds now. If not, flush()
    /// has to come before the scene's background is changed.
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

    bool writer_by_events_ = false; ///< Our guess where the kernel grants no lease.
    Clock::time_point writer_arrived_;
    Clock::time_point last_written_;
    Clock::time_point last_active_; ///< Of the last event or change.
    Clock::time_point last_scan_;
    std::set<std::string> reported_;
};

} // namespace lcdfb::panel
