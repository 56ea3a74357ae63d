#pragma once

#include "base/mapping.hpp"
#include "client/panel.hpp"
#include "pixel/format.hpp"
#include "scaling/fit.hpp"

#include <array>

namespace lcdfb::protocol {
struct Reply;
}

namespace lcdfb::proxy {

using GlyphRows = std::array<std::uint8_t, 8>;

/// A rectangle of shared memory that a client draws in and commits to a panel. It remembers
/// everything that is needed to create it again after the daemon restarts.
class Surface {
public:
    /// Only Client::create_surface() calls this.
    Surface(Panel& panel, pixel::Format format, const std::optional<pixel::Rect>& area, int order);

    Panel& panel() const { return panel_; }
    pixel::Format format() const { return format_; }
    const pixel::Rect& area() const { return area_; }
    std::size_t stride() const { return stride_; }
    std::span<std::uint8_t> pixels() const { return memory_.bytes(); }

    void commit(const std::optional<pixel::Rect>& damage = std::nullopt);
    /// Hides the surface until the next commit.
    void hide();
    void move(int x, int y);
    void set_order(int order);
    /// After each later commit, the daemon hides the surface unless another commit follows within
    /// `lease`.
    void set_lease(std::optional<std::chrono::milliseconds> lease) { lease_ = lease; }
    /// Sets the dither for later commits. Without a value, the panel's configuration decides.
    void set_dither(std::optional<scaling::Dither> dither) { dither_ = dither; }
    void define_glyph(std::uint32_t character, const GlyphRows& rows);
    bool has_glyph(std::uint32_t character) const { return glyphs_.contains(character); }
    /// These two copy the surface into the bottom layer. copy_to_background() clears the rest of
    /// that layer, and update_background() keeps the rest.
    void copy_to_background();
    void update_background();
    /// Returns whether the surfaces above hide all of this part of the surface. If the surface is
    /// not shown, it returns whether surfaces hide the same area of the bottom layer.
    bool is_covered(const std::optional<pixel::Rect>& part) const;

private:
    friend class Client;

    protocol::Reply create(const std::optional<pixel::Rect>& area);
    nlohmann::json snapshot_parameters() const;
    void send_commit(const std::optional<pixel::Rect>& damage,
                     std::optional<std::chrono::milliseconds> lease);
    void change(std::string_view method, const nlohmann::json& parameters,
                const std::function<void()>& remember);
    void withdraw();
    void forget_connection();
    void restore();
    std::int64_t id() const;

    Panel& panel_;
    pixel::Format format_;
    pixel::Rect area_;
    int order_;
    std::size_t stride_ = 0;
    /// When the surface was first made. This decides the stacking of surfaces with the same
    /// `order`.
    std::optional<std::int64_t> since_;
    std::optional<scaling::Dither> dither_;
    std::optional<std::chrono::milliseconds> lease_;
    bool shown_ = false;
    std::optional<Deadline> lease_end_;
    std::map<std::uint32_t, GlyphRows> glyphs_;
    Mapping memory_;
    std::optional<std::int64_t> id_; ///< Valid only on the connection that it came from.
    bool is_restored_ = true;
};

} // namespace lcdfb::proxy
