#pragma once

#include "base/mapping.hpp"
#include "panel/panel.hpp"

#include <memory>

namespace lcdfb::api {

/// Creates a memfd that can neither shrink nor grow, so that touching its mapping cannot raise
/// SIGBUS.
UniqueFd create_sealed_memory(const char* name, std::size_t size);

/// The daemon's side of a client's surface. It owns the shared memory that the client draws in, and
/// a layer in the panel's scene.
class Surface {
public:
    struct Shape {
        pixel::Format format = pixel::Format::gray8;
        int width = 0; ///< At most limits::surface_side, as is the height.
        int height = 0;

        std::size_t stride() const { return pixel::stride_of(format, width); }
        std::size_t bytes() const { return stride() * height; }
        /// Returns the size of the shared memory plus that of the scene's copy.
        std::size_t cost() const;
    };

    /// `memory` must have shape.bytes() bytes. The constructor blanks it.
    Surface(panel::Scene::LayerId id, const std::shared_ptr<panel::ServedPanel>& panel, Shape shape,
            panel::Placement placement, const UniqueFd& memory);
    Surface(const Surface&) = delete;
    Surface& operator=(const Surface&) = delete;
    ~Surface();

    const Shape& shape() const { return shape_; }
    panel::Placement placement() const { return placement_; }
    /// Returns null after a reload has ended the panel or its scene. The methods below must not be
    /// called then.
    std::shared_ptr<panel::ServedPanel> panel() const;

    /// With a `lease`, the surface is hidden unless the next commit comes within that time.
    worker::FrameNumber commit(pixel::Rect damage, std::optional<scaling::Dither> dither,
                               std::optional<Duration> lease);
    worker::FrameNumber move(panel::Placement placement);
    /// Hides the surface until the next commit.
    worker::FrameNumber hide();
    worker::FrameNumber copy_to_background(panel::Rest rest, std::optional<scaling::Dither> dither);
    /// Returns whether other surfaces hide all of this part of the surface.
    bool is_covered(pixel::Rect part) const;
    void define_glyph(char32_t character, const text::Glyph& glyph);

private:
    panel::Buffer buffer(std::optional<scaling::Dither> dither) const;
    void renew_lease(std::optional<Duration> lease);

    panel::Scene::LayerId id_;
    std::weak_ptr<panel::ServedPanel> panel_;
    worker::FrameNumber scene_start_;
    Shape shape_;
    panel::Placement placement_;
    Mapping memory_;
    panel::Glyphs glyphs_;
    std::optional<event::Timer> lease_;
    bool committed_ = false;
    bool glyphs_changed_ = false;
};

} // namespace lcdfb::api
