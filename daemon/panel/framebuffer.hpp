#pragma once

#include "panel/folder_watch.hpp"
#include "panel/scene.hpp"
#include "panel/shared_file.hpp"

#include <chrono>
#include <vector>

namespace lcdfb::panel {

/// RUNTIME_DIR/PANEL.fb: keeps the scene's bottom layer equal to what programs write there. This
/// class knows when to read and restore the file, and PixelFile and TextFile know how.
///
/// Events only say when to look; each look goes by the file as it is then. The timer runs while the
/// file has a writer, since a mapping changes without events, and until a damaged file is restored.
/// Trouble is only logged.
class Framebuffer : public Interface {
public:
    struct Setup {
        std::string path;
        display::Geometry geometry;
        Scene& scene;
        event::Loop& loop;
        FolderWatch& watch;
        event::Callback on_change;
    };

    /// Leaves the file, for a successor whose writers are to carry on.
    ~Framebuffer() override;

    /// Shows a file that is there already; else creates it.
    void start();

    const std::string& path() const { return setup_.path; }

    /// Call after replacing the scene's background. A file of text waits until its writer has left.
    void store_background();
    /// Ends that wait, since the next daemon knows only the file.
    void store_postponed();
    /// Shows what the file holds now, without waiting for a writer to settle.
    void flush();
    /// Converts the file again if the background came from it.
    void show_again();

protected:
    using Contents = std::vector<std::uint8_t>;

    explicit Framebuffer(Setup setup);

    /// Reads the file, and calls show(). False if the file has to be restored once writers have
    /// left.
    virtual bool take(bool writing) = 0;
    virtual Contents encode(const display::Frame& background) const = 0;
    /// Puts contents into the scene. False if they have nothing to show yet.
    virtual bool draw(const Contents& bytes) = 0;

    /// Brings new contents to the file, now or later.
    virtual void store() { rewrite(); }
    virtual void rewrite() { file_.rewrite(contents_); }
    virtual bool is_out_of_date() const { return false; }

    /// Swaps `reading` in as the contents, unless it is nothing new. `whole` says that it is all of
    /// the file.
    void show(Contents& reading, bool whole);
    bool has_writer() const;
    /// Whether the writer may still be busy with its first steps.
    bool writer_is_new() const;

    const display::Geometry& geometry() const { return setup_.geometry; }
    Scene& scene() const { return setup_.scene; }
    SharedFile& file() { return file_; }
    const Contents& contents() const { return contents_; }

private:
    using Clock = std::chrono::steady_clock;

    void on_events(std::uint32_t events);
    void look();
    void scan();
    void show_contents();
    Duration scan_interval() const;
    void report(const std::exception& error);

    Setup setup_;
    SharedFile file_;
    std::string name_;
    event::Timer timer_;

    /// The background in the file's format. It counts as drawn only once someone writes, so a
    /// background that the format cannot hold stays as it is.
    Contents contents_;
    bool shows_contents_ = false;

    bool writer_by_events_ = false; ///< Our guess where the kernel grants no lease.
    Clock::time_point writer_arrived_;
    Clock::time_point last_written_;
    Clock::time_point last_active_; ///< Of the last event or change.
    Clock::time_point last_scan_;
    std::string last_error_;
};

} // namespace lcdfb::panel
