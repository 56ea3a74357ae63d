#include "display/shadow.hpp"
#include "text/encoder.hpp"

#include <bitset>

namespace lcdfb::display {
namespace {

/// The shadow of a character chip. It holds the code in each cell, and the custom glyphs.
class CharacterShadow : public Shadow {
public:
    CharacterShadow(const Setup& setup, controller::CharacterDriver& driver)
        : charset_(setup.profile.charset), cell_height_(setup.profile.cell_height), driver_(driver),
          codes_(setup.profile.width, setup.profile.height, ' '),
          next_codes_(codes_), held_{codes_.pixels}, wanted_(held_), changes_(codes_.height)
    {
        plan_.regions.reserve(codes_.pixels.size());
    }

    void prepare(const Frame& frame, bool /*invert*/) override
    {
        text::encode(charset_, frame.cells, held_, wanted_, cell_height_);
    }

    // Redefining a glyph changes every cell that shows it, so those cells get another code first.
    bool send() override
    {
        std::bitset<256> redefined;
        for (const std::uint8_t code : wanted_.codes) {
            if (code < text::glyph_slots && wanted_.glyphs[code] != held_.glyphs[code])
                redefined[code] = true;
        }

        for (std::size_t i = 0; i < wanted_.codes.size(); ++i) {
            const std::uint8_t meanwhile = redefined[held_.codes[i]] ? ' ' : held_.codes[i];
            next_codes_.pixels[i] = redefined[wanted_.codes[i]] ? meanwhile : wanted_.codes[i];
        }
        write_next_codes();

        for (int slot = 0; slot < text::glyph_slots; ++slot) {
            if (redefined[slot]) {
                driver_.write_glyph(slot, wanted_.glyphs[slot]);
                held_.glyphs[slot] = wanted_.glyphs[slot];
            }
        }
        next_codes_.pixels = wanted_.codes;
        write_next_codes();
        held_.codes = wanted_.codes;
        return false;
    }

    void adopt() override
    {
        held_ = wanted_;
        codes_.pixels = wanted_.codes;
    }

    int slices() const override { return 1 + codes_.height; }

    void send_slice(int index) override
    {
        if (index > 0) {
            driver_.write({0, index - 1, codes_.width, 1}, codes_);
            return;
        }
        for (int slot = 0; slot < text::glyph_slots; ++slot)
            driver_.write_glyph(slot, held_.glyphs[slot]);
    }

private:
    void write_next_codes()
    {
        plan::find_changes(codes_, next_codes_, 1, changes_);
        driver_.plan(changes_, plan_);
        for (const pixel::Rect& span : plan_.regions)
            driver_.write(span, next_codes_);
        std::swap(codes_, next_codes_);
    }

    text::Charset charset_;
    int cell_height_;
    controller::CharacterDriver& driver_;
    pixel::Image codes_; ///< What the chip holds, also in the middle of an update.
    pixel::Image next_codes_;
    text::CharacterRam held_;
    text::CharacterRam wanted_;
    std::vector<plan::RowMask> changes_;
    plan::Plan plan_;
};

} // namespace

std::unique_ptr<Shadow> make_shadow(const Setup& setup, controller::CharacterDriver& driver)
{
    return std::make_unique<CharacterShadow>(setup, driver);
}

} // namespace lcdfb::display
