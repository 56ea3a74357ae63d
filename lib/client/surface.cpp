#include "client/client.hpp"
#include "client/failure.hpp"
#include "client/fields.hpp"
#include "protocol/connection.hpp"

#include <sys/mman.h>

#include <algorithm>
#include <cerrno>

namespace lcdfb::proxy {
namespace {

using protocol::Json;

const char* dither_name(scaling::Dither dither)
{
    if (dither == scaling::Dither::none)
        return "none";
    return dither == scaling::Dither::ordered ? "ordered" : "diffusion";
}

/// Maps the memory of `fd` at the address of `mapping`, and keeps the contents.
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
    // During an upgrade the daemon may be older than this library.
    if (reply.parameters.contains("since"))
        since_ = reply.parameters.at("since").get<std::int64_t>();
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
    send_commit(damage, lease_);
}

void Surface::hide()
{
    change("HideSurface", {{"surface", id()}}, [&] { shown_ = false; });
}

void Surface::move(int x, int y)
{
    change("MoveSurface", {{"surface", id()}, {"x", x}, {"y", y}}, [&] {
        area_ = {x, y, area_.width, area_.height};
    });
}

void Surface::set_order(int order)
{
    change("MoveSurface", {{"surface", id()}, {"order", order}}, [&] { order_ = order; });
}

void Surface::define_glyph(std::uint32_t character, const GlyphRows& rows)
{
    panel_.client().call("DefineGlyph",
                         {{"surface", id()}, {"character", character}, {"rows", rows}});
    glyphs_[character] = rows;
}

void Surface::copy_to_background()
{
    panel_.change("SetBackground", snapshot_parameters());
}

void Surface::update_background()
{
    Json parameters = snapshot_parameters();
    parameters["keep_rest"] = true;
    panel_.change("SetBackground", parameters);
}

bool Surface::is_covered(const std::optional<pixel::Rect>& part) const
{
    Json parameters{{"surface", id()}};
    if (part)
        parameters["part"] = json_of(*part);
    return panel_.client().call("IsCovered", parameters).parameters.at("covered");
}

Json Surface::snapshot_parameters() const
{
    Json parameters = Json::object();
    parameters["surface"] = id();
    if (dither_)
        parameters["dither"] = dither_name(*dither_);
    return parameters;
}

void Surface::send_commit(const std::optional<pixel::Rect>& damage,
                          std::optional<std::chrono::milliseconds> lease)
{
    Json parameters = snapshot_parameters();
    if (damage)
        parameters["damage"] = json_of(*damage);
    if (lease)
        parameters["lease"] = lease->count();
    change("Commit", parameters, [&] {
        shown_ = true;
        lease_end_ = lease ? std::optional(SteadyClock::now() + *lease) : std::nullopt;
    });
}

void Surface::change(std::string_view method, const Json& parameters,
                     const std::function<void()>& remember)
{
    try {
        panel_.change(method, parameters);
    } catch (const protocol::Unanswered&) {
        // The call may still take effect, so remember the change for the next restart.
        remember();
        throw;
    }
    remember();
}

void Surface::withdraw()
{
    if (id_)
        panel_.undo("DestroySurface", {{"surface", *id_}});
}

void Surface::forget_connection()
{
    id_.reset();
    is_restored_ = false;
}

void Surface::restore()
{
    if (is_restored_)
        return;
    if (!id_) {
        const auto reply = create(area_);
        if (reply.parameters.at("stride") != stride_)
            throw Failure(EPROTO, "lcdfbd now lays out surfaces differently; restart this program");
        replace_memory(memory_, reply.descriptor.get());
        id_ = reply.parameters.at("surface").get<std::int64_t>();
    }
    for (const auto& [character, rows] : glyphs_)
        define_glyph(character, rows);

    // A restart must not renew the lease of a program that has stopped drawing.
    std::optional<std::chrono::milliseconds> rest;
    if (lease_end_)
        rest = std::chrono::ceil<std::chrono::milliseconds>(*lease_end_ - SteadyClock::now());
    if (shown_ && (!rest || rest->count() > 0))
        send_commit(std::nullopt, rest);
    is_restored_ = true;
}

protocol::Reply Surface::create(const std::optional<pixel::Rect>& area)
{
    Json parameters{
        {"panel", panel_.name()}, {"format", pixel::name_of(format_)}, {"order", order_}};
    if (area)
        parameters["area"] = json_of(*area);
    if (since_)
        parameters["since"] = *since_;

    protocol::Connection& connection = panel_.client().connection();
    return connection.call("CreateSurface", parameters, panel_.client().patience(),
                           [&connection](const Json& late) {
                               connection.post("DestroySurface", {{"surface", late.at("surface")}});
                           });
}

std::int64_t Surface::id() const
{
    if (id_)
        return *id_;
    panel_.client().reconnector().check_now();
    throw Failure(ECONNRESET, "the surface is not back on panel '{}'; connect again",
                  panel_.name());
}

} // namespace lcdfb::proxy
