#include "sim/chips/graphic_chip.hpp"

#include "base/error.hpp"

#include <algorithm>

namespace lcdfb::sim {

GraphicChip::GraphicChip(const ModuleSpec& module, Journal& log, const Timing& limits,
                         RamShape ram_shape, double chip_rating)
    : ChipModel(module, log, limits), shape_(ram_shape),
      view_(ram_shape.turned
                ? View{module.height, module.width, module.row_offset, module.column_offset}
                : View{module.width, module.height, module.column_offset, module.row_offset}),
      rating_(module.max_voltage > 0 ? module.max_voltage : chip_rating),
      dots_(ram_shape.columns * ram_shape.lines)
{
}

void GraphicChip::check_glass(int columns, int rows) const
{
    const ModuleSpec& module = spec();
    if (view_.columns + view_.first_column > columns || view_.lines > rows ||
        view_.first_line >= shape_.lines) {
        throw Error("a glass of {}x{} dots at offset {},{} does not fit the {}; keep within {}x{}",
                    module.width, module.height, module.column_offset, module.row_offset,
                    module.controller, columns, rows);
    }
}

Picture GraphicChip::glass() const
{
    Picture picture{spec().width, spec().height, {}};
    picture.pixels.assign(picture.width * picture.height, shape_.emits_light ? dark : clear);
    if (!visible())
        return picture;

    const Shades grays = shades();
    for (int y = 0; y < view_.lines; ++y) {
        if (const auto run = shown_row(y))
            draw_row(picture, y, *run, grays);
    }
    return picture;
}

Picture GraphicChip::ram() const
{
    Picture picture{spec().width, spec().height, {}};
    picture.pixels.resize(picture.width * picture.height);
    const Shades grays = even_shades(false);
    for (int y = 0; y < view_.lines; ++y)
        draw_row(picture, y, bonded_row(y), grays);
    return picture;
}

void GraphicChip::draw_row(Picture& picture, int y, const Run& run, const Shades& grays) const
{
    const std::uint8_t* line = &dots_[run.line * shape_.columns];
    const std::uint8_t* gray_of = grays.data();
    std::uint8_t* row = &picture.pixels[shape_.turned ? y : y * picture.width];
    const int stride = shape_.turned ? picture.width : 1;
    for (int x = 0; x < view_.columns; ++x)
        row[x * stride] = gray_of[line[run.column + x * run.step] & level_bits];
}

GraphicChip::Shades GraphicChip::even_shades(bool reversed) const
{
    const int top = shape_.levels - 1;
    Shades grays{};
    for (int level = 0; level <= top; ++level) {
        const int lightness = reversed != shape_.emits_light ? level : top - level;
        grays[level] = static_cast<std::uint8_t>((lightness * clear + top / 2) / top);
    }
    return grays;
}

GraphicChip::Run GraphicChip::run_from_offset(int line, bool mirrored) const
{
    if (mirrored)
        return {line, shape_.columns - 1 - view_.first_column, -1};
    return {line, view_.first_column};
}

void GraphicChip::bond(ModuleSpec& module, bool reverse_segments, bool reverse_commons) const
{
    if (std::exchange(module.reverse_columns, reverse_segments) != reverse_segments) {
        (shape_.turned ? module.row_offset : module.column_offset) =
            shape_.columns - view_.columns - view_.first_column;
    }
    module.reverse_rows = reverse_commons;
}

bool GraphicChip::enough_voltage() const
{
    constexpr double threshold = 0.6; // Well below the lowest contrast that anyone would choose.
    return voltage() > threshold * spec().max_voltage;
}

void GraphicChip::blank_ram()
{
    std::ranges::fill(dots_, 0);
}

void GraphicChip::randomise_ram(Random& random, Noise noise)
{
    const bool known =
        noise == Noise::expected || (noise == Noise::inherited && !shape_.may_be_inherited);
    const int mark = known ? unwritten : 0;
    for (std::uint8_t& dot : dots_)
        dot = static_cast<std::uint8_t>(random.below(shape_.levels) | mark);
}

[[gnu::always_inline]] inline bool GraphicChip::write_dot(std::uint8_t& dot, int level, int mask)
{
    const int kept = (mask & 1) != 0 ? ~(mask | unwritten) : ~mask;
    const int before = dot;
    dot = static_cast<std::uint8_t>((before & kept) | (level & mask));
    return ((before ^ level) & mask) != 0;
}

void GraphicChip::put(int column, int line, int level, int mask)
{
    changed_ |= write_dot(dots_[line * shape_.columns + column], level, mask);
}

void GraphicChip::put_page(int column, int page, std::uint8_t byte, int mask)
{
    // These are copied to locals, because the compiler must assume that writing a dot could change
    // any member.
    std::uint8_t* const dots = dots_.data();
    const RamShape shape = shape_;
    const int set = mask & (shape.levels - 1);
    const int end = std::min(page * 8 + 8, shape.lines);
    bool changed = changed_;
    for (int line = page * 8; line < end; ++line, byte >>= 1)
        changed |= write_dot(dots[line * shape.columns + column], (byte & 1) * set, mask);
    changed_ = changed;
}

void GraphicChip::finish_write()
{
    if (changed_) {
        changed_ = false;
        journal().notify();
    }
}

void GraphicChip::finish_instruction()
{
    constexpr double rounding = 1e-6;
    const double before = last_voltage_;
    const bool was_exposed = exposed_;
    accept_state();

    if (last_voltage_ > before && last_voltage_ > rating_ + rounding) {
        journal().report(Kind::overvoltage, "V0 is {:.2f} V; the rating is {:.2f} V", last_voltage_,
                         rating_);
    }
    if (exposed_ && !was_exposed && exposes_unwritten_ram())
        journal().report(Kind::sequence, "the display went on over RAM that was never written");
    journal().notify();
}

void GraphicChip::accept_state()
{
    last_voltage_ = voltage();
    exposed_ = lit() && shows_ram();
}

bool GraphicChip::exposes_unwritten_ram() const
{
    for (int y = 0; y < view_.lines; ++y) {
        const auto run = shown_row(y);
        for (int x = 0; run && x < view_.columns; ++x) {
            if (dots_[run->line * shape_.columns + run->column + x * run->step] & unwritten)
                return true;
        }
    }
    return false;
}

} // namespace lcdfb::sim
