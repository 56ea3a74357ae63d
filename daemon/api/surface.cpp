#include "api/surface.hpp"

#include "protocol/limits.hpp"
#include "varlink/failure.hpp"

#include <fcntl.h>
#include <sys/mman.h>

#include <algorithm>
#include <cerrno>

namespace lcdfb::api {
namespace {

void blank(pixel::Format format, std::span<std::uint8_t> bytes)
{
    if (format == pixel::Format::text)
        std::fill_n(reinterpret_cast<char32_t*>(bytes.data()), bytes.size() / sizeof(char32_t),
                    U' ');
    else
        std::fill(bytes.begin(), bytes.end(), pixel::white);
}

} // namespace

UniqueFd create_sealed_memory(const char* name, std::size_t size)
{
    UniqueFd memory(::memfd_create(name, MFD_CLOEXEC | MFD_ALLOW_SEALING));
    if (!memory || ::ftruncate(memory.get(), static_cast<off_t>(size)) < 0 ||
        ::fcntl(memory.get(), F_ADD_SEALS, F_SEAL_SHRINK | F_SEAL_GROW | F_SEAL_SEAL) < 0)
        throw Error("lcdfbd cannot create {} bytes of shared memory: {}; stop some of its clients",
                    size, describe_errno(errno));
    return memory;
}

std::size_t Surface::Shape::cost() const
{
    const std::size_t snapshot = format == pixel::Format::text ? sizeof(text::Cell) : 1;
    return bytes() + snapshot * width * height;
}

Surface::Surface(panel::Scene::LayerId id, const std::shared_ptr<panel::ServedPanel>& panel,
                 Shape shape, panel::Placement placement, const UniqueFd& memory)
    : id_(id), panel_(panel), scene_start_(panel->first_frame()), shape_(shape),
      placement_(placement), memory_(memory.get(), shape.bytes(), Mapping::Access::read_write)
{
    blank(shape.format, memory_.bytes());
    panel->count_surfaces(+1);
}

Surface::~Surface()
{
    const std::shared_ptr<panel::ServedPanel> owner = panel();
    if (!owner)
        return;
    owner->count_surfaces(-1);
    hide();
}

std::shared_ptr<panel::ServedPanel> Surface::panel() const
{
    const std::shared_ptr<panel::ServedPanel> owner = panel_.lock();
    return owner && owner->first_frame() == scene_start_ ? owner : nullptr;
}

worker::FrameNumber Surface::commit(pixel::Rect damage, std::optional<scaling::Dither> dither,
                                    std::optional<Duration> lease)
{
    renew_lease(lease);
    // A new glyph changes cells that the client has not touched.
    if (std::exchange(glyphs_changed_, false))
        damage = {0, 0, shape_.width, shape_.height};

    const std::shared_ptr<panel::ServedPanel> owner = panel();
    committed_ = true;
    owner->scene().commit(id_, buffer(dither), damage, placement_);
    return owner->redraw();
}

worker::FrameNumber Surface::move(panel::Placement placement)
{
    const std::shared_ptr<panel::ServedPanel> owner = panel();
    placement_ = placement;
    owner->scene().move(id_, placement);
    return owner->redraw();
}

worker::FrameNumber Surface::hide()
{
    const std::shared_ptr<panel::ServedPanel> owner = panel();
    if (!std::exchange(committed_, false))
        return owner->newest_frame();
    owner->scene().remove(id_);
    return owner->redraw();
}

worker::FrameNumber Surface::copy_to_background(panel::Rest rest,
                                                std::optional<scaling::Dither> dither)
{
    return panel()->set_background(buffer(dither), placement_.x, placement_.y, rest);
}

bool Surface::is_covered(pixel::Rect part) const
{
    pixel::Rect area = intersection(part, {0, 0, shape_.width, shape_.height});
    area.x += placement_.x;
    area.y += placement_.y;
    return panel()->scene().covers(
        shape_.format == pixel::Format::text ? panel::dots_of(area) : area, id_);
}

void Surface::define_glyph(char32_t character, const text::Glyph& glyph)
{
    if (glyphs_.size() >= protocol::limits::glyphs_per_surface && !glyphs_.contains(character))
        throw varlink::Failure(varlink::limit_reached,
                               "surface {} has {} glyphs, which is the limit; redefine one", id_,
                               glyphs_.size());
    glyphs_[character] = glyph;
    glyphs_changed_ = true;
}

panel::Buffer Surface::buffer(std::optional<scaling::Dither> dither) const
{
    return {shape_.format, shape_.width, shape_.height, memory_.bytes(), &glyphs_, dither};
}

void Surface::renew_lease(std::optional<Duration> lease)
{
    if (!lease) {
        lease_.reset();
        return;
    }
    if (!lease_) {
        lease_.emplace(panel()->loop(), [this] {
            if (panel())
                hide();
        });
    }
    lease_->start(*lease);
}

} // namespace lcdfb::api
