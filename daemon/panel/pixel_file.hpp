#pragma once

#include "panel/framebuffer.hpp"

namespace lcdfb::panel {

/// A framebuffer file that holds one frame of pixels, or a stream of them.
class PixelFile : public Framebuffer {
public:
    PixelFile(Setup setup, pixel::Format format) : Framebuffer(std::move(setup)), format_(format) {}

private:
    bool take(bool writing) override;
    Contents encode(const display::Frame& background) const override;
    bool draw(const Contents& bytes) override;

    pixel::Format format_;
    Contents reading_;
};

} // namespace lcdfb::panel
