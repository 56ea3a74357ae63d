#include "display/shadow.hpp"
#include "pixel/quantise.hpp"
#include "plan/scroll.hpp"

namespace lcdfb::display {
namespace {

using pixel::Image;

/// Where the glass lies on the ring: `x` counts dots along a line, and `y` lines.
pixel::Rect glass_on_ring(const controller::Profile& profile)
{
    if (profile.chip->lines_are_columns)
        return {profile.row_offset, profile.column_offset, profile.height, profile.width};
    return {profile.column_offset, profile.row_offset, profile.width, profile.height};
}

/// The shadow of a graphic chip. It treats the RAM as a ring of lines, of which the glass shows
/// those from the scroll position on.
class GraphicShadow : public Shadow {
public:
    GraphicShadow(const Setup& setup, controller::GraphicDriver& driver)
        : setup_(setup), driver_(driver), packing_(setup.profile.chip->packing(setup.profile)),
          unit_(unit_of(packing_)), glass_(glass_on_ring(setup.profile))
    {
        const controller::Profile& profile = setup.profile;
        const auto [width, height] = ram_size(profile);
        const int rows = (height + unit_.height - 1) / unit_.height;
        const int driven_lines = profile.chip->driven_lines;
        const bool across = profile.chip->lines_are_columns;

        orientation_ = across ? setup.orientation.transposed() : setup.orientation;
        if (orientation_ != pixel::Orientation{})
            turned_ = Image(glass_.width, glass_.height);
        held_ = across ? Image(height, width, 0) : Image(width, height, 0);
        wanted_ = Image(held_.width, driven_lines > 0 ? driven_lines : glass_.height, 0);
        ram_ = Image(width / unit_.width * unit_.bytes, rows, 0);
        changes_.resize(rows);
        // A last page may reach past the ring, where nothing shows.
        lines_.assign(across ? width : rows * unit_.height, wanted_.row(0));
        for (Update* update : {&best_, &trial_}) {
            update->ram = ram_;
            update->plan.regions.reserve(rows * (width / unit_.width + 1) / 2);
        }
    }

    void prepare(const Frame& frame, bool invert) override
    {
        const controller::Chip& chip = *setup_.profile.chip;
        quantise_frame(frame.gray, (invert && chip.software_invert) != chip.emits_light());
        price(driver_.scroll(), best_);
        if (!setup_.hardware_scroll || best_.plan.cost <= driver_.scroll_cost())
            return;

        const plan::ScrollCandidates candidates =
            plan::likely_scrolls(held_, wanted_,
                                 {.left = glass_.x,
                                  .width = glass_.width * glass_.height / wanted_.height,
                                  .step = chip.scroll_step,
                                  .start = top_line(driver_.scroll())});
        // A scroll looks like a jump until the rest is written, so it must save more than a little
        // to be worthwhile.
        const Duration worth_it = best_.plan.cost - best_.plan.cost / 64;
        for (const int top : candidates.all()) {
            price((top + held_.height - glass_.y) % held_.height, trial_);
            trial_.plan.cost += driver_.scroll_cost();
            if (trial_.plan.cost < std::min(best_.plan.cost, worth_it))
                std::swap(best_, trial_);
        }
    }

    bool send() override
    {
        const bool scrolls = best_.scroll != driver_.scroll();
        if (scrolls)
            driver_.scroll_to(best_.scroll);
        for (const pixel::Rect& region : best_.plan.regions)
            driver_.write(region, best_.ram);
        remember();
        return scrolls;
    }

    void adopt() override
    {
        price(driver_.scroll(), best_);
        remember();
    }

    int slices() const override { return (ram_.height + rows_per_slice() - 1) / rows_per_slice(); }

    void send_slice(int index) override
    {
        const pixel::Rect all{0, 0, ram_.width / unit_.bytes, ram_.height};
        driver_.write(intersection(all, {0, index * rows_per_slice(), all.width, rows_per_slice()}),
                      ram_);
    }

private:
    struct Update {
        int scroll = 0;
        Image ram;
        plan::Plan plan;
    };

    int rows_per_slice() const
    {
        constexpr int most_slices = 16;
        return (ram_.height + most_slices - 1) / most_slices;
    }

    int top_line(int scroll) const { return (scroll + glass_.y) % held_.height; }

    // If the glass has more rows than the chip drives, its lower half lies to the right of its
    // upper half in the RAM.
    void quantise_frame(const Image& picture, bool invert)
    {
        if (!turned_.pixels.empty())
            orient(picture, orientation_, turned_);
        const Image& glass = turned_.pixels.empty() ? picture : turned_;
        int line = 0;
        int left = glass_.x;
        for (int y = 0; y < glass.height; ++y) {
            pixel::quantise({glass.row(y), static_cast<std::size_t>(glass.width)},
                            setup_.profile.chip->levels, invert, wanted_.row(line) + left);
            if (++line == wanted_.height) {
                line = 0;
                left += glass.width;
            }
        }
    }

    /// Calls `visit(line, y)` for each line of the ring; `y` counts from the top of the glass.
    template <typename Visitor>
    void for_each_line(int scroll, Visitor visit) const
    {
        const int top = top_line(scroll);
        for (int line = 0; line < held_.height; ++line)
            visit(line, line >= top ? line - top : line - top + held_.height);
    }

    // Plans the update for one scroll position. Hidden lines keep their contents, which costs
    // nothing now and helps if they scroll back into view.
    void price(int scroll, Update& update)
    {
        for_each_line(scroll, [&](int line, int y) {
            lines_[line] = y < wanted_.height ? wanted_.row(y) : held_.row(line);
        });
        update.scroll = scroll;
        pack(packing_, lines_, update.ram);
        plan::find_changes(ram_, update.ram, unit_.bytes, changes_);
        driver_.plan(changes_, update.plan);
    }

    void remember()
    {
        std::swap(ram_, best_.ram);
        for_each_line(best_.scroll, [&](int line, int y) {
            if (y < wanted_.height)
                std::copy_n(wanted_.row(y), wanted_.width, held_.row(line));
        });
    }

    Setup setup_;
    controller::GraphicDriver& driver_;
    pixel::Packing packing_;
    pixel::Unit unit_;
    pixel::Rect glass_;
    pixel::Orientation orientation_; ///< From the picture to the ring.

    Image turned_; ///< Empty where the picture needs no turning.
    Image wanted_; ///< Levels of the visible lines, as wide as the RAM.
    Image held_;   ///< Levels of the whole ring.
    Image ram_;    ///< `held_` in the layout of the chip's RAM.
    std::vector<const std::uint8_t*> lines_;
    std::vector<plan::RowMask> changes_;
    Update best_;
    Update trial_;
};

} // namespace

std::unique_ptr<Shadow> make_shadow(const Setup& setup, controller::GraphicDriver& driver)
{
    return std::make_unique<GraphicShadow>(setup, driver);
}

} // namespace lcdfb::display
