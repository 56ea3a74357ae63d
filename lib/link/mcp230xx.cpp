// Microchip's MCP23008, and the MCP23017 with its two ports.

#include "base/error.hpp"
#include "base/log.hpp"
#include "link/expander.hpp"

namespace lcdfb::link {
namespace {

/// The registers, numbered as on the MCP23008.
enum class McpRegister { iodir = 0x00, iocon = 0x05, gpio = 0x09 };

constexpr int iocon_seqop = 0x20; ///< The register pointer no longer steps through the map.
constexpr int iocon_bank = 0x80;  ///< Each port's registers lie together, and not in pairs.
constexpr int second_bank = 0x10;

constexpr std::uint8_t port_byte(unsigned outputs, int port)
{
    return static_cast<std::uint8_t>(outputs >> 8 * port);
}

constexpr bool spans_both_ports(const Backpack& map)
{
    return port_byte(map.bus_outputs(), 0) != 0 && port_byte(map.bus_outputs(), 1) != 0;
}

/// A link through an MCP23008 or MCP23017. The expander's register pointer is kept on the port that
/// has the bus, so that a whole row of text is one message. If the bus uses both ports, the
/// registers stay in pairs, and the pointer alternates between the ports by itself.
class Mcp230xx : public ExpanderLink {
public:
    Mcp230xx(port::Board& board, const Wiring& wiring, const BusTiming& timing)
        : ExpanderLink(board, wiring, timing, spans_both_ports(wiring.backpack) ? 2 : 1),
          ports_(wiring.framing == Framing::mcp23017 ? 2 : 1),
          paired_(spans_both_ports(wiring.backpack))
    {
    }

    // IOCON keeps its value after we exit, and other drivers expect the value that it has after a
    // reset.
    ~Mcp230xx() override
    {
        if (!configured_)
            return;
        try {
            write_register(address_of(McpRegister::iocon, 0), 0);
            queue_.flush();
        } catch (const Error& error) {
            log::warning("the port expander keeps lcdfb's register layout: {}", error.what());
        }
    }

    void resynchronise() override
    {
        ExpanderLink::resynchronise();
        configured_ = false;
    }

private:
    void set_outputs(unsigned levels) override
    {
        if (!configured_)
            configure(levels);
        for (int port = 0; port < ports_; ++port) {
            if (port_byte(map_.bus_outputs() | (levels ^ latched_), port) != 0)
                set_port(port, levels);
        }
        latched_ = levels;
    }

    void configure(unsigned levels)
    {
        constexpr int iocon = static_cast<int>(McpRegister::iocon);
        if (ports_ == 1) {
            write_register(iocon, iocon_seqop);
        } else {
            // If the registers are in banks, this write clears IOCON. If they are in pairs, it
            // clears an interrupt mask. Either way, they are in pairs afterwards.
            write_register(iocon, 0);
            write_register(2 * iocon, paired_ ? iocon_seqop : iocon_seqop | iocon_bank);
        }

        // Set the levels before the directions, so that E does not pulse. Other pins stay inputs,
        // since they may have keys to ground.
        const unsigned outputs = map_.bus_outputs() | Backpack::mask_of(map_.rw) | map_.backlights;
        for (int port = 0; port < ports_; ++port) {
            if (port_byte(outputs, port) == 0)
                continue;
            set_port(port, levels);
            write_register(address_of(McpRegister::iodir, port), port_byte(~outputs, port));
        }
        latched_ = levels;
        configured_ = true;
    }

    void set_port(int port, unsigned levels)
    {
        if (queue_.empty() || pointed_port_ != port)
            point_at(address_of(McpRegister::gpio, port));
        queue_.append(port_byte(levels, port));
        pointed_port_ = paired_ ? 1 - port : port;
    }

    void write_register(int address, int value)
    {
        point_at(address);
        queue_.append(static_cast<std::uint8_t>(value));
    }

    void point_at(int address)
    {
        queue_.begin(std::array{static_cast<std::uint8_t>(address)}, paired_);
        pointed_port_.reset();
    }

    int address_of(McpRegister name, int port) const
    {
        const int number = static_cast<int>(name);
        return paired_ ? 2 * number + port : number + port * second_bank;
    }

    int ports_;
    bool paired_;
    bool configured_ = false;
    unsigned latched_ = 0;
    /// The port whose outputs the next byte of the open message would set.
    std::optional<int> pointed_port_;
};

} // namespace

std::unique_ptr<Link> open_mcp230xx(port::Board& board, const Wiring& wiring,
                                    const BusTiming& timing)
{
    return std::make_unique<Mcp230xx>(board, wiring, timing);
}

} // namespace lcdfb::link
