#include "link/expander.hpp"

namespace lcdfb::link {
namespace {

/// A link through a PCF8574. That expander has no registers, so each byte sets all eight outputs.
class Pcf8574 : public ExpanderLink {
public:
    Pcf8574(port::Board& board, const Wiring& wiring, const BusTiming& timing)
        : ExpanderLink(board, wiring, timing, 1)
    {
    }

private:
    void set_outputs(unsigned levels) override { queue_.append(static_cast<std::uint8_t>(levels)); }
};

} // namespace

std::unique_ptr<Link> open_pcf8574(port::Board& board, const Wiring& wiring,
                                   const BusTiming& timing)
{
    return std::make_unique<Pcf8574>(board, wiring, timing);
}

} // namespace lcdfb::link
