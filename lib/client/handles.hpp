// What the opaque handles of <lcdfb.h> are. Their methods throw; api.cpp turns that into errno.
#pragma once

#include "base/mapping.hpp"
#include "protocol/connection.hpp"
#include "watcher.hpp"

#include <lcdfb.h>

#include <array>
#include <list>
#include <map>
#include <vector>

namespace lcdfb::abi {

using protocol::Json;
using GlyphRows = std::array<std::uint8_t, 8>;

struct Geometry {
    int width = 0;
    int height = 0;
    int levels = 0;
    int columns = 0;
    int rows = 0;
};

} // namespace lcdfb::abi

struct lcdfb_panel {
public:
    lcdfb_panel(lcdfb_client& client, std::string name) : client_(client), name_(std::move(name)) {}

    lcdfb_client& client() const { return client_; }
    const std::string& name() const { return name_; }
    const lcdfb::abi::Geometry& geometry() const { return geometry_; }
    void describe(const lcdfb::abi::Json& description);

    int control(const char* control);
    void set_control(const char* control, int percent);

    /// Makes a call that changes the glass, and notes its frame for wait().
    void change(std::string_view method, const lcdfb::abi::Json& parameters);
    bool wait(int timeout_ms);
    lcdfb::abi::Watcher& watcher();

    /// Follows the client to a new connection.
    void restore();

private:
    lcdfb_client& client_;
    std::string name_;
    lcdfb::abi::Geometry geometry_;
    std::int64_t last_frame_ = 0;
    std::optional<lcdfb::abi::Watcher> watcher_;
};

struct lcdfb_surface {
public:
    lcdfb_surface(lcdfb_panel& panel, lcdfb_format format, const lcdfb_rect* area);

    lcdfb_panel& panel() const { return panel_; }
    const lcdfb_rect& area() const { return area_; }
    std::size_t stride() const { return stride_; }
    void* pixels() const { return memory_.bytes().data(); }

    void commit(const lcdfb_rect* damage);
    void move(int x, int y);
    void set_order(int order);
    void define_glyph(std::uint32_t character, const lcdfb::abi::GlyphRows& rows);
    void copy_to_background();
    void withdraw();

    /// Its number means nothing on a new connection, where restore() makes it anew.
    void forget_id() { id_.reset(); }
    void restore();

private:
    lcdfb::protocol::Reply create(const lcdfb_rect* area);
    std::int64_t id() const;

    lcdfb_panel& panel_;
    const char* format_;
    lcdfb_rect area_{};
    int order_ = 0;
    std::size_t stride_ = 0;
    bool shown_ = false;
    std::map<std::uint32_t, lcdfb::abi::GlyphRows> glyphs_;
    lcdfb::Mapping memory_;
    std::optional<std::int64_t> id_;
};

struct lcdfb_client {
public:
    explicit lcdfb_client(std::string runtime_dir);

    const std::string& runtime_dir() const { return runtime_dir_; }
    lcdfb::protocol::Connection& connection() { return connection_; }
    void reconnect();

    lcdfb_panel* const* list_panels();
    lcdfb_panel& find_panel(const char* name);

    lcdfb_surface& create_surface(lcdfb_panel& panel, lcdfb_format format, const lcdfb_rect* area);
    void free_surface(const lcdfb_surface& surface);

private:
    std::vector<lcdfb_panel*> ask_for_panels(const char* name);

    std::string runtime_dir_;
    lcdfb::protocol::Connection connection_;
    std::map<std::string, lcdfb_panel> panels_; ///< All that were ever seen: handles never dangle.
    std::vector<lcdfb_panel*> listed_;
    std::list<lcdfb_surface> surfaces_; ///< Oldest first, which settles ties in stacking.
};
