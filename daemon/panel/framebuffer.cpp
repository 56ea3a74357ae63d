#include "panel/framebuffer.hpp"

#include "base/decoder.hpp"
#include "base/log.hpp"
#include "display/frame.hpp"
#include "panel/text_page.hpp"

#include <sys/inotify.h>

#include <algorithm>
#include <array>
#include <utility>

namespace lcdfb::panel {
namespace {

constexpr Duration quickest_scan = std::chrono::milliseconds(20);
constexpr Duration slowest_scan = std::chrono::milliseconds(125);
/// Between those, a still file is scanned this often in the time that it has been still.
constexpr int scans_per_still_time = 10;
/// Time for a writer to finish what takes several steps: the lines of a page, or `mv` from another
/// file system, which deletes the file and then insists on creating it.
constexpr std::chrono::milliseconds settle_time{100};

/// How much of the end of a text file is read, and past what size the rest is cut off.
constexpr std::int64_t text_tail = std::int64_t{16} * 1024;
constexpr std::int64_t longest_text = 4 * text_tail;

} // namespace

Framebuffer::Framebuffer(const config::PanelConfig& panel, Scene& scene, const std::string& path,
                         event::Loop& loop, FolderWatch& watch, event::Callback on_change)
    : format_(panel.fb_format), geometry_(worker::geometry_of(panel)), scene_(scene),
      name_(path.substr(path.rfind('/') + 1)), file_(path), watch_(watch),
      on_change_(std::move(on_change)), timer_(loop, [this] { look(); })
{
    encode_background();
    look();
    watch_.add(name_, [this](std::uint32_t events) { on_events(events); });
}

Framebuffer::~Framebuffer()
{
    watch_.remove(name_);
}

void Framebuffer::store_background()
{
    encode_background();
    try {
        replaced_.reset();
        // A writer of text would go on at its old offset, in the middle of the new lines.
        if (format_ == pixel::Format::text && file_.follow() && has_writer())
            replaced_ = {file_.size(), ending_at(file_.size()), contents_};
        else
            file_.rewrite(contents_);
    } catch (const std::exception& error) {
        report(error);
    }
}

void Framebuffer::store_postponed()
{
    try {
        if (std::exchange(replaced_, std::nullopt))
            file_.rewrite(contents_);
    } catch (const std::exception& error) {
        report(error);
    }
}

void Framebuffer::flush()
{
    writer_arrived_ = {};
    look();
}

void Framebuffer::show_again()
{
    if (shows_contents_)
        show_contents();
}

void Framebuffer::on_events(std::uint32_t events)
{
    const bool writer_left = (events & (IN_CLOSE_WRITE | IN_MOVE | IN_DELETE)) != 0;
    writer_by_events_ = !writer_left && (writer_by_events_ || (events & ~IN_OPEN) != 0);
    if (writer_left || !timer_.running())
        writer_arrived_ = Clock::now();
    if (events != IN_OPEN)
        last_written_ = Clock::now();
    last_active_ = Clock::now();

    // A stream of small writes must not make for a stream of scans.
    const Duration too_soon = last_scan_ + quickest_scan - Clock::now();
    if (writer_left || !timer_.running() || too_soon <= Duration{})
        look();
    else
        timer_.start(too_soon);
}

bool Framebuffer::has_writer() const
{
    return file_.has_writer().value_or(writer_by_events_);
}

Duration Framebuffer::scan_interval() const
{
    return std::clamp<Duration>((Clock::now() - last_active_) / scans_per_still_time, quickest_scan,
                                slowest_scan);
}

void Framebuffer::look()
{
    timer_.stop();
    last_scan_ = Clock::now();
    try {
        scan();
    } catch (const std::exception& error) {
        report(error);
    }
}

void Framebuffer::scan()
{
    const bool writing = file_.follow() && has_writer();
    if (writing) {
        last_written_ = Clock::now();
        timer_.start(scan_interval());
    }

    // The size has to be from after the last writer left.
    const bool in_shape = file_.follow() && (format_ == pixel::Format::text ? take_text(writing)
                                                                            : take_pixels(writing));
    if (writing || (in_shape && file_.is_ours() && !replaced_))
        return;
    if (Clock::now() - last_written_ < settle_time) {
        timer_.start(quickest_scan);
    } else {
        replaced_.reset();
        file_.rewrite(contents_);
    }
}

/// Shows the newest whole frame. True if the file is exactly that.
bool Framebuffer::take_pixels(bool writing)
{
    const std::int64_t frame = std::ssize(contents_);
    const std::int64_t size = file_.size();
    // A short file is most likely still being written. If not, it covers the top, as on /dev/fb.
    if (size < frame && writing)
        return false;
    const std::int64_t length = std::min(size, frame);

    // Holes come from resizing. They read as black, but nobody drew them.
    const std::int64_t newest = std::max<std::int64_t>(size / frame - 1, 0) * frame;
    const std::int64_t offset = newest > 0 && file_.is_filled(newest, frame) ? newest : 0;
    if (!file_.has_data(offset, length))
        return false;

    reading_ = contents_;
    if (file_.read(offset, std::span(reading_).first(static_cast<std::size_t>(length))))
        show_reading(size == frame);
    if (writing)
        file_.discard_before(offset);
    return size == frame;
}

/// Shows the last lines. True unless the file has grown too long.
bool Framebuffer::take_text(bool writing)
{
    if (writing && Clock::now() - writer_arrived_ < settle_time)
        return false;
    const std::int64_t length = std::min(file_.size(), text_tail);
    const std::int64_t offset = file_.size() - length;

    reading_.resize(static_cast<std::size_t>(length));
    if (length > 0 && file_.has_data(offset, length) && file_.read(offset, reading_)) {
        if (offset > 0)
            keep_utf16_mark();
        splice_replacement(offset);
        // The end of the text can change what it shows, though no byte has changed.
        const bool ended = std::exchange(more_text_follows_, writing) && !writing;
        if (ended && shows_contents_ && reading_ == contents_)
            show_contents();
        else
            show_reading(!replaced_);
    }
    if (writing)
        file_.discard_before(offset);
    return file_.size() <= longest_text;
}

/// Enough of the file before `end` to tell that it has only grown since.
std::vector<std::uint8_t> Framebuffer::ending_at(std::int64_t end) const
{
    constexpr std::int64_t longest = 256;
    std::vector<std::uint8_t> bytes(static_cast<std::size_t>(std::min(end, longest)));
    if (!file_.read(end - std::ssize(bytes), bytes))
        bytes.clear();
    return bytes;
}

/// Makes the reading, which starts at `offset`, what it would be had the file been rewritten.
void Framebuffer::splice_replacement(std::int64_t offset)
{
    if (!replaced_)
        return;
    // The first lines in an empty file are a new page.
    const std::int64_t old_bytes = replaced_->size - offset;
    if (old_bytes <= 0 || old_bytes > std::ssize(reading_) ||
        ending_at(replaced_->size) != replaced_->ending) {
        replaced_.reset();
        return;
    }
    reading_.erase(reading_.begin(), reading_.begin() + static_cast<std::ptrdiff_t>(old_bytes));
    reading_.insert(reading_.begin(), replaced_->page.begin(), replaced_->page.end());
}

/// The tail of a long file is read without the mark at its start.
void Framebuffer::keep_utf16_mark()
{
    std::array<std::uint8_t, 2> start{};
    if (file_.read(0, start) && is_utf16_mark(start[0], start[1]))
        std::ranges::copy(start, reading_.begin());
}

void Framebuffer::show_reading(bool whole)
{
    if (reading_ == contents_ && (shows_contents_ || !whole || !file_.was_written()))
        return;
    contents_.swap(reading_);
    show_contents();

    last_active_ = Clock::now();
    if (timer_.running())
        timer_.start(quickest_scan);
}

void Framebuffer::show_contents()
{
    shows_contents_ = true;
    if (format_ == pixel::Format::text) {
        const std::optional<std::u32string> page =
            lay_out_page(std::string(contents_.begin(), contents_.end()), geometry_.columns,
                         geometry_.rows, more_text_follows_);
        if (!page)
            return;
        scene_.set_background(text_buffer(*page, geometry_.columns), 0, 0);
    } else {
        scene_.set_background({format_, geometry_.width, geometry_.height, contents_}, 0, 0);
    }
    on_change_();
}

void Framebuffer::encode_background()
{
    shows_contents_ = false;
    const display::Frame& background = scene_.background();
    if (format_ == pixel::Format::text) {
        const std::string text = page_text(background.cells, geometry_.columns);
        contents_.assign(text.begin(), text.end());
    } else {
        contents_.resize(pixel::stride_of(format_, geometry_.width) * geometry_.height);
        pixel::from_gray(background.gray, format_, contents_);
    }
}

void Framebuffer::report(const std::exception& error)
{
    if (std::exchange(last_error_, error.what()) != error.what())
        log::warning("{}", error.what());
}

} // namespace lcdfb::panel
