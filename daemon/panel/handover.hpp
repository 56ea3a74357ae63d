#pragma once

#include "panel/file_format.hpp"

#include <optional>
#include <string>
#include <string_view>

namespace lcdfb::panel {

/// What the bytes of a framebuffer file and the dots of a bottom layer mean.
struct Layout {
    pixel::Format format = pixel::Format::gray8;
    std::string size; ///< As display::describe_size() gives it.
    std::uint8_t paper = pixel::white;
};

Layout layout_of(pixel::Format format, const display::Geometry& geometry);

/// What one Framebuffer leaves for the next. A reload passes it on as it is, and a restart as a
/// note.
struct Handover {
    Layout layout;
    std::optional<display::Frame> picture; ///< The bottom layer.
    std::optional<FileState> file;
};

/// `geometry` is that of the picture.
std::string to_note(const Handover& handover, const display::Geometry& geometry);
/// Of a note for another size than `geometry`, only the layout is read. Throws an Error with the
/// cause if the note is damaged.
Handover from_note(std::string_view note, const display::Geometry& geometry);

} // namespace lcdfb::panel
