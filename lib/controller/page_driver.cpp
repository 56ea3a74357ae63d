#include "controller/page_driver.hpp"

namespace lcdfb::controller {
namespace page_op {

constexpr int column_low = 0x00;
constexpr int column_high = 0x10;
constexpr int electronic_volume = 0x81;
constexpr int segment_direction = 0xa0;
constexpr int all_dots = 0xa4;
constexpr int inverse = 0xa6;
constexpr int display_off = 0xae;
constexpr int display_on = 0xaf;
constexpr int page = 0xb0;
constexpr int commons_forward = 0xc0;
constexpr int commons_reversed = 0xc8;
constexpr int end_read_modify_write = 0xee;

} // namespace page_op

PageDriver::PageDriver(const Profile& profile, link::Link& link, plan::Addressing addressing)
    : GraphicDriver(profile, link), unit_bytes_(unit_of(profile.chip->packing(profile)).bytes),
      // Length-prefixed blocks are only known to work with a full address before each.
      model_(span_model(link.largest_block() == link::Link::unlimited
                            ? addressing
                            : plan::Addressing::three_bytes,
                        ram_size(profile).width, unit_bytes_))
{
}

void PageDriver::plan(plan::Changes changes, plan::Plan& plan) const
{
    plan_spans(changes, model_, plan);
}

void PageDriver::write(pixel::Rect region, const pixel::Image& ram)
{
    const std::size_t unit_bytes = unit_bytes_;
    const auto longest =
        static_cast<int>(std::min<std::size_t>(link_.largest_block() / unit_bytes, region.width));
    for (int page = region.y; page < region.bottom(); ++page) {
        for (int x = region.x; x < region.right(); x += longest) {
            const pixel::Rect span{x, page, std::min(longest, region.right() - x), 1};
            move_to({page, x});
            link_.data({ram.row(page) + x * unit_bytes, span.width * unit_bytes});
            cursor_ = model_.after(span);
        }
    }
}

void PageDriver::move_to(plan::RamAddress target)
{
    const plan::Move move = move_between(model_.addressing, cursor_, target);
    if (move.row)
        link_.command({page_op::page | target.row});
    if (move.column_high)
        link_.command({page_op::column_high | target.column >> 4});
    if (move.column_low)
        link_.command({page_op::column_low | (target.column & 0x0f)});
}

void PageDriver::resynchronise()
{
    link_.resynchronise();
    // We avoid a NOP here. A chip that is waiting for an argument could take a NOP for a contrast
    // that is too high. Zero is the safest argument for every instruction.
    link_.command({page_op::column_low});
}

void PageDriver::send_directions()
{
    link_.command({page_op::end_read_modify_write,
                   page_op::segment_direction | int{profile_.reverse_columns},
                   profile_.reverse_rows ? page_op::commons_reversed : page_op::commons_forward});
}

void PageDriver::send_contrast()
{
    link_.command({page_op::electronic_volume, volume()});
}

void PageDriver::send_inverse()
{
    link_.command({page_op::inverse | int{settings_.invert}});
}

void PageDriver::switch_on()
{
    link_.command({page_op::display_on});
}

void PageDriver::switch_off()
{
    link_.command({page_op::display_off});
}

void PageDriver::light_all_dots(bool on)
{
    link_.command({page_op::all_dots | int{on}});
}

} // namespace lcdfb::controller
