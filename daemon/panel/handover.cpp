#include "panel/handover.hpp"

#include "base/error.hpp"
#include "base/strings.hpp"
#include "display/stored_picture.hpp"

#include <charconv>

// A note has these parts. Only the first is always there.
//
//     FORMAT SIZE
//     paper GRAY
//     file INODE TIME BEGIN END HASH IS_SOURCE OUTDATED LENGTH
//     LENGTH bytes of contents
//     a stored picture

namespace lcdfb::panel {
namespace {

void require(bool is_sound)
{
    if (!is_sound)
        throw Error("it is damaged");
}

/// Takes a line off `note` if it starts with `word`, and reads the numbers after that.
template <typename... Numbers>
bool take_numbers(std::string_view& note, std::string_view word, Numbers&... numbers)
{
    if (!note.starts_with(word))
        return false;
    const std::string_view line = take_line(note);
    const char* next = line.data() + word.size();
    const char* const end = line.data() + line.size();
    const auto take = [&](auto& number) {
        require(next != end && *next == ' ');
        const std::from_chars_result result = std::from_chars(next + 1, end, number);
        require(result.ec == std::errc());
        next = result.ptr;
    };
    (take(numbers), ...);
    return true;
}

std::optional<FileState> take_file_state(std::string_view& note)
{
    constexpr std::int64_t largest_file = std::int64_t{1} << 62;
    Bookmark mark;
    int is_source = 0;
    int outdated = 0;
    std::size_t length = 0;
    if (!take_numbers(note, "file", mark.stamp.inode, mark.stamp.modified, mark.begin, mark.end,
                      mark.hash, is_source, outdated, length))
        return std::nullopt;
    require(0 <= mark.begin && mark.begin <= mark.end && mark.end < largest_file &&
            length <= note.size());
    FileState file{mark, std::string(note.substr(0, length)), is_source != 0, outdated != 0};
    note.remove_prefix(length);
    return file;
}

} // namespace

Layout layout_of(pixel::Format format, const display::Geometry& geometry)
{
    return {format, display::describe_size(geometry), geometry.paper};
}

std::string to_note(const Handover& handover, const display::Geometry& geometry)
{
    const Layout& layout = handover.layout;
    std::string note =
        fmt::format("{} {}\npaper {}\n", name_of(layout.format), layout.size, layout.paper);
    if (const std::optional<FileState>& file = handover.file) {
        const Bookmark& mark = file->bookmark;
        note += fmt::format("file {} {} {} {} {} {:d} {:d} {}\n", mark.stamp.inode,
                            mark.stamp.modified, mark.begin, mark.end, mark.hash, file->is_source,
                            file->outdated, file->contents.size());
        note += file->contents;
    }
    if (handover.picture)
        note += display::encode_picture(*handover.picture, geometry);
    return note;
}

Handover from_note(std::string_view note, const display::Geometry& geometry)
{
    const std::string_view first = take_line(note);
    const std::size_t space = first.find(' ');
    const std::optional<pixel::Format> format = pixel::format_named(first.substr(0, space));
    if (!format || space == std::string_view::npos)
        throw Error("it is damaged, or from a newer lcdfbd");

    Handover handover{{*format, std::string(first.substr(space + 1)), geometry.paper}};
    take_numbers(note, "paper", handover.layout.paper);
    if (handover.layout.size != display::describe_size(geometry))
        return handover;

    const bool is_text = format == pixel::Format::text;
    require(!is_text || geometry.columns > 0);
    handover.file = take_file_state(note);
    require(!handover.file || is_text ||
            handover.file->contents.size() == stride_of(*format, geometry.width) * geometry.height);
    if (!note.empty())
        handover.picture = display::decode_picture(note, geometry);
    return handover;
}

} // namespace lcdfb::panel
