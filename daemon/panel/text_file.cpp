#include "panel/text_file.hpp"

#include "base/decoder.hpp"
#include "panel/text_page.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace lcdfb::panel {
namespace {

/// How much of the end of a text file is read, and past what size the rest is cut off.
constexpr std::int64_t text_tail = std::int64_t{16} * 1024;
constexpr std::int64_t longest_text = 4 * text_tail;

} // namespace

/// Shows the last lines. True unless the file has grown too long.
bool TextFile::take(bool writing)
{
    if (writing && writer_is_new())
        return false;
    const std::int64_t length = std::min(file().size(), text_tail);
    const std::int64_t offset = file().size() - length;

    reading_.resize(static_cast<std::size_t>(length));
    if (length > 0 && file().has_data(offset, length) && file().read(offset, reading_)) {
        if (offset > 0)
            keep_utf16_mark();
        splice_replacement(offset);
        // The end of the text can change what it shows, though no byte has changed.
        const bool ended = std::exchange(more_follows_, writing) && !writing;
        if (ended && reading_ == contents())
            show_again();
        show(reading_, !replaced_);
    }
    if (writing)
        file().discard_before(offset);
    return file().size() <= longest_text;
}

Framebuffer::Contents TextFile::encode(const display::Frame& background) const
{
    const std::string text = page_text(background.cells, geometry().columns);
    return {text.begin(), text.end()};
}

bool TextFile::draw(const Contents& bytes)
{
    const std::optional<std::u32string> page =
        lay_out_page(std::string(bytes.begin(), bytes.end()), geometry().columns, geometry().rows,
                     more_follows_);
    if (page)
        scene().set_background(text_buffer(*page, geometry().columns), 0, 0);
    return page.has_value();
}

void TextFile::store()
{
    replaced_.reset();
    // A writer would go on at its old offset, in the middle of the new lines.
    if (file().follow() && has_writer())
        replaced_ = {file().size(), ending_at(file().size()), contents()};
    else
        rewrite();
}

void TextFile::rewrite()
{
    replaced_.reset();
    Framebuffer::rewrite();
}

/// Enough of the file before `end` to tell that it has only grown since.
Framebuffer::Contents TextFile::ending_at(std::int64_t end)
{
    constexpr std::int64_t longest = 256;
    Contents bytes(static_cast<std::size_t>(std::min(end, longest)));
    if (!file().read(end - std::ssize(bytes), bytes))
        bytes.clear();
    return bytes;
}

/// Makes the reading, which starts at `offset`, what it would be had the file been rewritten.
void TextFile::splice_replacement(std::int64_t offset)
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
void TextFile::keep_utf16_mark()
{
    std::array<std::uint8_t, 2> start{};
    if (file().read(0, start) && is_utf16_mark(start[0], start[1]))
        std::ranges::copy(start, reading_.begin());
}

} // namespace lcdfb::panel
