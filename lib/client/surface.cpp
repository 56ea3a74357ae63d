#include "client/client.hpp"
#include "client/failure.hpp"
#include "protocol/connection.hpp"

#include <sys/mman.h>

#include <algorithm>
#include <cerrno>

namespace lcdfb::proxy {
namespace {

using protocol::Json;

Json json_of(const pixel::Rect& rect)
{
    return {{"x", rect.x}, {"y", rect.y}, {"width", rect.width}, {"height", rect.height}};
}

/// Puts the memory of `fd` where `mapping` is, with the same contents.
void replace_memory(const Mapping& mapping, int fd)
{
    const std::span<std::uint8_t> bytes = mapping.bytes();
    const Mapping fresh(fd, bytes.size(), Mapping::Access::read_write);
    std::copy(bytes.begin(), bytes.end(), fresh.bytes().begin());
    if (::mmap(bytes.data(), bytes.size(), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_FIXED, fd, 0) ==
        MAP_FAILED)
        throw Failure(ENOMEM, "cannot map a surface again: {}", describe_errno(errno));
}

} // namespace

Surface::Surface(Panel& panel, pixel::Format format, const std::optional<pixel::Rect>& area,
                 int order)
    : panel_(panel), format_(format), area_(area.value_or(pixel::Rect{})), order_(order)
{
    const auto reply = create(area);
    id_ = reply.parameters.at("surface").get<std::int64_t>();
    area_.width = reply.parameters.at("width");
    area_.height = reply.parameters.at("height");
    stride_ = reply.parameters.at("stride");
    try {
        memory_ =
            Mapping(reply.descriptor.get(), stride_ * area_.height, Mapping::Access::read_write);
    } catch (const Error& error) {
        withdraw();
        if (!reply.descriptor)
            throw Failure(EMFILE, "cannot receive a surface: too many files are open");
        throw Failure(ENOMEM, "{}", error.what());
    }
}

void Surface::commit(const std::optional<pixel::Rect>& damage)
{
    Json parameters{{"surface", id()}};
    if (damage)
        parameters["damage"] = json_of(*damage);
    panel_.change("Commit", parameters);
    shown_ = true;
}

void Surface::hide()
{
    panel_.change("HideSurface", {{"surface", id()}});
    shown_ = false;
}

void Surface::move(int x, int y)
{
    panel_.change("MoveSurface", {{"surface", id()}, {"x", x}, {"y", y}});
    area_.x = x;
    area_.y = y;
}

void Surface::set_order(int order)
{
    panel_.change("MoveSurface", {{"surface", id()}, {"order", order}});
    order_ = order;
}

void Surface::define_glyph(std::uint32_t character, const GlyphRows& rows)
{
    panel_.client().connection().call(
        "DefineGlyph", {{"surface", id()}, {"character", character}, {"rows", rows}});
    glyphs_[character] = rows;
}

void Surface::copy_to_background()
{
    panel_.change("SetBackground", {{"surface", id()}});
}

void Surface::update_background()
{
    panel_.change("SetBackground", {{"surface", id()}, {"keep_rest", true}});
}

bool Surface::is_covered(const pixel::Rect& part) const
{
    const Json parameters{{"surface", id()}, {"part", json_of(part)}};
    return panel_.client().connection().call("IsCovered", parameters).parameters.at("covered");
}

void Surface::withdraw()
{
    panel_.change("DestroySurface", {{"surface", id()}});
}

void Surface::restore()
{
    const auto reply = create(area_);
    if (reply.parameters.at("stride") != stride_)
        throw Failure(EPROTO, "lcdfbd now lays out surfaces differently; restart this program");
    replace_memory(memory_, reply.descriptor.get());
    id_ = reply.parameters.at("surface").get<std::int64_t>();
    for (const auto& [character, rows] : glyphs_)
        define_glyph(character, rows);
    if (shown_)
        commit();
}

protocol::Reply Surface::create(const std::optional<pixel::Rect>& area)
{
    Json parameters{
        {"panel", panel_.name()}, {"format", pixel::name_of(format_)}, {"order", order_}};
    if (area)
        parameters["area"] = json_of(*area);
    return panel_.client().connection().call("CreateSurface", parameters);
}

std::int64_t Surface::id() const
{
    if (!id_)
        throw Failure(ECONNRESET, "the surface is not back on panel '{}'; connect again",
                      panel_.name());
    return *id_;
}

} // namespace lcdfb::proxy
