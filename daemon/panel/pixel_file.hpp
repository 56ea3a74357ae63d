#pragma once

#include "panel/file_format.hpp"

namespace lcdfb::panel {

/// Reads and writes a framebuffer file that holds one frame of pixels, or a stream of frames.
class PixelFile : public FileFormat {
public:
    PixelFile(pixel::Format format, const display::Geometry& geometry);

    std::string encode(const display::Frame& background) const override;
    bool read(OpenFile& file, Writer writer, FileState& state, Scene& scene) const override;
    void draw_again(const FileState& state, Scene& scene) const override;
    bool is_in_shape(const OpenFile& file, const FileState& state) const override;
    bool may_rewrite_under_writer(const OpenFile& file) const override;

private:
    pixel::Format format_;
    display::Geometry geometry_;
    std::int64_t frame_size_;
};

} // namespace lcdfb::panel
