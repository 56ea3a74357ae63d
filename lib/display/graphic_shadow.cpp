#include "display/shadow.hpp"
#include "pixel/quantise.hpp"
#include "plan/scroll.hpp"

namespace lcdfb::display {
namespace {

using pixel::Image;

/// The RAM is a ring of lines. The glass shows some of them, from wherever the scroll stands.
class GraphicShadow : public Shadow {
public:
    GraphicShadow(const Setup& setup, controller::GraphicDriver& driver)
        : setup_(setup), driver_(driver), shape_(driver.shape()), unit_(unit_of(shape_.packing))
    {
        const controller::Profile& profile = setup.profile;
        const auto [width, height] = ram_size(profile);
        const int rows = (height + unit_.height - 1) / unit_.height;
        const int driven_lines = profile.chip->driven_lines;

        if (setup.orientation != pixel::Orientation{})
            turned_ = Image(profile.width, profile.height);
        wanted_ = Image(width, driven_lines > 0 ? driven_lines : profile.height, 0);
        held_ = Image(width, height, 0);
        ram_ = Image(width / unit_.width * unit_.bytes, rows, 0);
        changes_.resize(rows);
        // A last page may reach past the ring, where nothing shows.
        lines_.assign(rows * unit_.height, wanted_.row(0));
        for (Update* update : {&best_, &trial_}) {
            update->ram = ram_;
            update->plan.regions.reserve(rows * (width / unit_.width + 1) / 2);
        }
    }

    void prepare(const Frame& frame, bool invert) override
    {
        quantise_frame(frame.gray, invert && !shape_.has_invert);
        price(driver_.scroll(), best_);
        if (!setup_.hardware_scroll || best_.plan.cost <= driver_.scroll_cost())
            return;

        const controller::Profile& profile = setup_.profile;
        const plan::ScrollCandidates candidates =
            plan::likely_scrolls(held_, wanted_,
                                 {.left = profile.column_offset,
                                  .width = profile.width * profile.height / wanted_.height,
                                  .step = shape_.scroll_step,
                                  .start = top_line(driver_.scroll())});
        // Until the rest is written, a scroll shows as a jump. That is not worth a lucky few bytes.
        const Duration worth_it = best_.plan.cost - best_.plan.cost / 64;
        for (const int top : candidates.all()) {
            price((top + held_.height - profile.row_offset) % held_.height, trial_);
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

    int top_line(int scroll) const { return (scroll + setup_.profile.row_offset) % held_.height; }

    // Glass that is taller than the chip drives has its lower half to the right of its upper.
    void quantise_frame(const Image& picture, bool invert)
    {
        if (!turned_.pixels.empty())
            orient(picture, setup_.orientation, turned_);
        const Image& glass = turned_.pixels.empty() ? picture : turned_;
        int line = 0;
        int left = setup_.profile.column_offset;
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

    // Hidden lines keep what they hold: that costs nothing now, and may scroll back into view.
    void price(int scroll, Update& update)
    {
        for_each_line(scroll, [&](int line, int y) {
            lines_[line] = y < wanted_.height ? wanted_.row(y) : held_.row(line);
        });
        update.scroll = scroll;
        pack(shape_.packing, lines_, update.ram);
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
    controller::RamShape shape_;
    pixel::Unit unit_;

    Image turned_; ///< Empty unless the panel is rotated or mirrored.
    Image wanted_; ///< Levels of the visible lines, as wide as the RAM.
    Image held_;   ///< Levels of the whole ring.
    Image ram_;    ///< The same, packed.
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
