#pragma once

#include "panel/file_format.hpp"

#include <optional>
#include <string>
#include <string_view>

namespace lcdfb::panel {

/// The format, size and background colour that are needed to interpret a framebuffer file and a
/// bottom layer.
struct Layout {
    pixel::Format format = pixel::Format::gray8;
    std::string size; ///< As display::describe_size() gives it.
    std::uint8_t paper = pixel::white;
};

Layout layout_of(pixel::Format format, const display::Geometry& geometry);

/// What one Framebuffer leaves for the next. A reload passes it on in memory. A restart passes it
/// on in a note, which is a small file beside the framebuffer file.
struct Handover {
    Layout layout;
    std::optional<display::Frame> picture; ///< The bottom layer.
    std::optional<FileState> file;
};

/// Encodes a Handover as a note. `geometry` describes the Handover's picture.
std::string to_note(const Handover& handover, const display::Geometry& geometry);
/// Decodes a note. If the note is for another size than `geometry`, only its layout is read. Throws
/// an Error with the cause if the note is damaged.
Handover from_note(std::string_view note, const display::Geometry& geometry);

} // namespace lcdfb::panel
