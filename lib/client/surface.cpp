#include "failure.hpp"
#include "handles.hpp"

#include <sys/mman.h>

#include <algorithm>
#include <cerrno>

using lcdfb::Mapping;
using lcdfb::abi::Failure;
using lcdfb::abi::Json;

namespace {

const char* name_of(lcdfb_format format)
{
    switch (format) {
    case LCDFB_FORMAT_GRAY8:
        return "gray8";
    case LCDFB_FORMAT_MONO1:
        return "mono1";
    case LCDFB_FORMAT_RGB565:
        return "rgb565";
    case LCDFB_FORMAT_XRGB8888:
        return "xrgb8888";
    case LCDFB_FORMAT_TEXT:
        return "text";
    }
    throw Failure(EINVAL, "{} is not a format; use an LCDFB_FORMAT_ constant",
                  static_cast<int>(format));
}

Json json_of(const lcdfb_rect& rect)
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
        throw Failure(ENOMEM, "cannot map a surface again: {}", lcdfb::describe_errno(errno));
}

} // namespace

lcdfb_surface::lcdfb_surface(lcdfb_panel& panel, lcdfb_format format, const lcdfb_rect* area)
    : panel_(panel), format_(name_of(format)), area_(area != nullptr ? *area : lcdfb_rect{})
{
    const auto reply = create(area);
    id_ = reply.parameters.at("surface").get<std::int64_t>();
    area_.width = reply.parameters.at("width");
    area_.height = reply.parameters.at("height");
    stride_ = reply.parameters.at("stride");
    try {
        memory_ =
            Mapping(reply.descriptor.get(), stride_ * area_.height, Mapping::Access::read_write);
    } catch (const lcdfb::Error& error) {
        withdraw();
        if (!reply.descriptor)
            throw Failure(EMFILE, "cannot receive a surface: too many files are open");
        throw Failure(ENOMEM, "{}", error.what());
    }
}

void lcdfb_surface::commit(const lcdfb_rect* damage)
{
    Json parameters{{"surface", id()}};
    if (damage != nullptr)
        parameters["damage"] = json_of(*damage);
    panel_.change("Commit", parameters);
    shown_ = true;
}

void lcdfb_surface::move(int x, int y)
{
    panel_.change("MoveSurface", {{"surface", id()}, {"x", x}, {"y", y}});
    area_.x = x;
    area_.y = y;
}

void lcdfb_surface::set_order(int order)
{
    panel_.change("MoveSurface", {{"surface", id()}, {"order", order}});
    order_ = order;
}

void lcdfb_surface::define_glyph(std::uint32_t character, const lcdfb::abi::GlyphRows& rows)
{
    panel_.client().connection().call(
        "DefineGlyph", {{"surface", id()}, {"character", character}, {"rows", rows}});
    glyphs_[character] = rows;
}

void lcdfb_surface::copy_to_background()
{
    panel_.change("SetBackground", {{"surface", id()}});
}

void lcdfb_surface::withdraw()
{
    panel_.change("DestroySurface", {{"surface", id()}});
}

void lcdfb_surface::restore()
{
    const auto reply = create(&area_);
    if (reply.parameters.at("stride") != stride_)
        throw Failure(EPROTO, "lcdfbd now lays out surfaces differently; restart this program");
    replace_memory(memory_, reply.descriptor.get());
    id_ = reply.parameters.at("surface").get<std::int64_t>();
    for (const auto& [character, rows] : glyphs_)
        define_glyph(character, rows);
    if (shown_)
        commit(nullptr);
}

lcdfb::protocol::Reply lcdfb_surface::create(const lcdfb_rect* area)
{
    Json parameters{{"panel", panel_.name()}, {"format", format_}, {"order", order_}};
    if (area != nullptr)
        parameters["area"] = json_of(*area);
    return panel_.client().connection().call("CreateSurface", parameters);
}

std::int64_t lcdfb_surface::id() const
{
    if (!id_)
        throw Failure(ECONNRESET, "the surface is not back on panel '{}'; connect again",
                      panel_.name());
    return *id_;
}
