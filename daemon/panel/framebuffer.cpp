#include "panel/framebuffer.hpp"

#include "base/log.hpp"
#include "panel/pixel_file.hpp"
#include "panel/text_file.hpp"

#include <sys/inotify.h>

#include <algorithm>
#include <utility>

namespace lcdfb::panel {
namespace {

constexpr Duration quickest_scan = std::chrono::milliseconds(20);
constexpr Duration slowest_scan = std::chrono::milliseconds(125);
/// Within those limits, the time between scans is the time that the file has been still, divided by
/// this number.
constexpr int scans_per_still_time = 10;
/// How long a writer gets to finish work that takes several steps. It may be writing a page line by
/// line. Or it may be `mv` from another file system, which deletes the file and then fails unless
/// it can create the file itself.
constexpr std::chrono::milliseconds settle_time{100};
constexpr std::chrono::milliseconds retry_time{500};

} // namespace

Framebuffer::Framebuffer(Setup setup, const Handover& before)
    : setup_(std::move(setup)), file_(setup_.files.framebuffer_path(), setup_.old_files),
      name_(path().substr(path().rfind('/') + 1)), timer_(setup_.loop, [this] { look(); })
{
    const Layout layout = layout_of(setup_.format, setup_.geometry);
    const bool same_size = before.layout.size == layout.size;
    if (same_size)
        take_over(before);
    use_format(layout.format);

    const bool same_file = same_size && before.layout.format == layout.format;
    if (!same_file)
        setup_.old_files.retire(path());

    // An LCD's paper would light every dot of an OLED.
    display::Geometry old_glass = setup_.geometry;
    old_glass.paper = before.layout.paper;
    const bool new_paper =
        old_glass != setup_.geometry && setup_.scene.background() == blank_frame(old_glass);
    if (new_paper)
        setup_.scene.set_background(blank_frame(setup_.geometry));

    if (!same_file || new_paper)
        store_background();
    write_note();
    look();
    setup_.watch.add(name_, [this](std::uint32_t events) { on_events(events); });
}

Framebuffer::~Framebuffer()
{
    setup_.watch.remove(name_);
}

void Framebuffer::take_over(const Handover& before)
{
    use_format(before.layout.format);
    if (before.picture)
        setup_.scene.set_background(*before.picture);
    state_ =
        before.file.value_or(FileState{.contents = format_->encode(setup_.scene.background())});
    if (state_.is_source)
        format_->draw_again(state_, setup_.scene);

    OpenFile* file = file_.follow();
    if (file == nullptr)
        return;
    // Up to version 1.5, a note had no bookmark, and the daemon copied its picture to the file.
    if (before.picture && !before.file)
        state_.bookmark = Bookmark::of(*file, 0, state_.contents);
    attempt([&] { read(*file, has_writer(*file) ? Writer::present : Writer::none); });
}

void Framebuffer::use_format(pixel::Format format)
{
    if (format == pixel::Format::text)
        format_ = std::make_unique<TextFile>(setup_.geometry,
                                             [this](const Error& error) { report(error); });
    else
        format_ = std::make_unique<PixelFile>(format, setup_.geometry);
}

Handover Framebuffer::hand_over() const
{
    return {layout_of(setup_.format, setup_.geometry), setup_.scene.background(), state_};
}

void Framebuffer::flush()
{
    writer_arrived_ = {};
    look();
}

bool Framebuffer::can_be_overwritten()
{
    bool can = false;
    attempt([&] {
        const OpenFile* file = file_.follow();
        can = file != nullptr && file_.is_ours() && format_->may_rewrite_under_writer(*file);
    });
    return can;
}

void Framebuffer::store_background()
{
    state_ = {state_.bookmark, format_->encode(setup_.scene.background()), false, true};
    attempt([&] {
        const OpenFile* file = file_.follow();
        if (file == nullptr || format_->may_rewrite_under_writer(*file) || !has_writer(*file))
            rewrite();
        else
            write_note();
    });
}

void Framebuffer::on_events(std::uint32_t events)
{
    const bool writer_left = (events & (IN_CLOSE_WRITE | IN_MOVE | IN_DELETE)) != 0;
    writer_by_events_ = !writer_left && (writer_by_events_ || (events & ~IN_OPEN) != 0);
    if (writer_left || !timer_.running())
        writer_arrived_ = Clock::now();
    // If the timer is not running, the file was intact at the last look. If the next look finds it
    // damaged, a writer has only just begun, and that writer's events are still to come.
    if (events != IN_OPEN || !timer_.running())
        last_written_ = Clock::now();
    last_active_ = Clock::now();

    // Many small writes must not cause as many scans.
    const Duration too_soon = last_scan_ + quickest_scan - Clock::now();
    if (writer_left || !timer_.running() || too_soon <= Duration{})
        look();
    else
        timer_.start(too_soon);
}

void Framebuffer::look()
{
    timer_.stop();
    attempt([&] { scan(); });
    last_scan_ = Clock::now();
}

void Framebuffer::scan()
{
    OpenFile* file = file_.follow();
    if (file != nullptr && has_writer(*file)) {
        last_written_ = Clock::now();
        timer_.start(scan_interval());
        if (read(*file, last_written_ - writer_arrived_ < settle_time ? Writer::arriving
                                                                      : Writer::present))
            timer_.start(quickest_scan);
        free_before_bookmark(*file);
        return;
    }

    if (file != nullptr) {
        read(*file, Writer::none);
        if (file_.is_ours() && !state_.outdated && format_->is_in_shape(*file, state_))
            return;
    }
    if (Clock::now() - last_written_ < settle_time)
        timer_.start(quickest_scan);
    else
        rewrite();
}

bool Framebuffer::read(OpenFile& file, Writer writer)
{
    // The size has to be from after the last writer left.
    file.refresh();
    const bool changed = format_->read(file, writer, state_, setup_.scene);
    if (changed) {
        last_active_ = Clock::now();
        setup_.on_change();
    }
    if (note_has_state_ && !state_.outdated)
        write_note();
    return changed;
}

void Framebuffer::free_before_bookmark(const OpenFile& file)
{
    // An older bookmark may be from before the file was emptied and written anew.
    const Bookmark& mark = state_.bookmark;
    if (mark.stamp != file.stamp() || mark.end > file.size())
        return;
    // Keep the start of a text, because it shows the encoding.
    const std::int64_t begin = format_->is_cumulative() ? 1 : 0;
    if (!file.has_space_to_free(begin, mark.begin))
        return;
    if (format_->is_cumulative()) {
        state_.outdated = true;
        write_note();
    }
    file.free_space(begin, mark.begin);
}

void Framebuffer::rewrite()
{
    try {
        state_.bookmark = Bookmark::of(file_.rewrite(state_.contents), 0, state_.contents);
    } catch (const Error&) {
        // Bookmark whatever our failed write has changed, so that we do not mistake it for a
        // writer's work.
        Bookmark& mark = state_.bookmark;
        if (const OpenFile* file = file_.follow(); file != nullptr && file_.is_ours()) {
            const auto end = std::max<std::int64_t>(mark.end, std::ssize(state_.contents));
            mark = Bookmark::of(*file, mark.begin, file->read(mark.begin, end));
        }
        throw;
    }
    state_.outdated = false;
    if (note_has_state_)
        write_note();
}

/// Writes the note that the next daemon will read if this one crashes.
void Framebuffer::write_note()
{
    note_has_state_ = state_.outdated;
    setup_.files.write_note(note_has_state_ ? hand_over()
                                            : Handover{layout_of(setup_.format, setup_.geometry)},
                            setup_.geometry);
}

bool Framebuffer::has_writer(const OpenFile& file) const
{
    return file.has_writer().value_or(writer_by_events_);
}

Duration Framebuffer::scan_interval() const
{
    return std::clamp<Duration>((Clock::now() - last_active_) / scans_per_still_time, quickest_scan,
                                slowest_scan);
}

template <typename Action>
void Framebuffer::attempt(Action action)
{
    try {
        action();
    } catch (const std::exception& error) {
        report(error);
        if (!timer_.running())
            timer_.start(retry_time);
    }
}

void Framebuffer::report(const std::exception& error)
{
    if (reported_.insert(error.what()).second)
        log::warning("{}", error.what());
}

} // namespace lcdfb::panel
