#include "sim/trace.hpp"

#include "base/error.hpp"
#include "base/names.hpp"
#include "sim/bench.hpp"
#include "sim/trace_reader.hpp"
#include "sim/words.hpp"

#include <algorithm>

namespace lcdfb::sim {
namespace {

constexpr std::size_t most_panels = 256;

/// Throws the errors that attaching the module would throw. Doing that here lets the error name the
/// line of the trace.
void check_declared(const ModuleSpec& spec)
{
    const Variant variant = find_variant(spec);
    check_spec(spec, variant);
    const Duration now{};
    Journal journal(now);
    for (const ModuleSpec& part : chips_of(spec))
        variant.make_chip(part, journal);
}

/// Returns the wiring of the most common PCF8574 backpack, of Adafruit's MCP23008 backpack, or of
/// Adafruit's MCP23017 plate.
ModuleSpec::Expander usual_expander(std::string_view interface)
{
    if (interface == "mcp23008")
        return {.rs = 1, .rw = std::nullopt, .enable = 2, .backlight = 7, .db4 = 3};
    if (interface == "mcp23017")
        return {.rs = 15,
                .rw = 14,
                .enable = 13,
                .backlight = 6,
                .db4 = 12,
                .backlight_active_low = true,
                .db5 = 11,
                .db6 = 10,
                .db7 = 9,
                .green = 7,
                .blue = 8};
    return {};
}

void wire_second_chip(ModuleSpec& spec, const Variant& variant)
{
    constexpr unsigned line = 27;
    if (variant.pairing == Pairing::side_by_side)
        spec.cs2 = line;
    else if (variant.is_expander()) // It takes R/W's output, or else the spare one.
        spec.expander.enable2 = std::exchange(spec.expander.rw, std::nullopt).value_or(0);
    else
        spec.strobe2 = line;
}

void declare(std::vector<TracePanel>& panels, const Record& record)
{
    TracePanel panel{std::string(record.name), parse_spec(record.spec)};
    check_declared(panel.spec);

    const auto known = std::find_if(panels.begin(), panels.end(),
                                    [&](const auto& other) { return other.name == panel.name; });
    if (known != panels.end())
        *known = std::move(panel);
    else if (panels.size() < most_panels)
        panels.push_back(std::move(panel));
    else
        throw Error("the trace declares over {} panels; record fewer at a time", most_panels);
}

ModuleSpec declared_spec(std::string_view trace, std::string_view name)
{
    std::vector<std::string> names;
    for (const TracePanel& panel : declared_panels(trace)) {
        if (panel.name == name)
            return panel.spec;
        names.push_back(printable(panel.name));
    }
    if (names.empty())
        throw Error("the trace declares no panels; say which module and interface it is for");
    throw Error("the trace has no panel '{}': {}", excerpt(name), suggest(name, names));
}

} // namespace

std::vector<TracePanel> declared_panels(std::string_view trace)
{
    std::vector<TracePanel> panels;
    read_trace(trace, [&](const Record& record) {
        if (record.type == Record::Type::module)
            declare(panels, record);
    });
    return panels;
}

ModuleSpec with_default_wiring(ModuleSpec spec)
{
    const Variant variant = find_variant(spec);
    const auto line_if = [](bool wired, unsigned line) {
        return wired ? std::optional(line) : std::nullopt;
    };
    const bool parallel = variant.bus == Bus::parallel;
    constexpr std::array data_lines{5U, 6U, 12U, 13U, 16U, 19U, 20U, 21U};

    spec.dc = line_if(variant.needs_dc(), 24);
    spec.reset = line_if(variant.has_reset, 25);
    spec.strobe = line_if(parallel, 23);
    spec.cs = line_if(parallel && variant.select != Select::none, 22);
    spec.rw = spec.rd = spec.sclk = spec.mosi = spec.cs2 = spec.strobe2 = std::nullopt;
    spec.data.assign(data_lines.end() - variant.data_lines(), data_lines.end());
    spec.cs_active_high = variant.select == Select::either;
    spec.expander = usual_expander(spec.interface);
    spec.device = variant.bus == Bus::serial ? "/dev/spidev0.0" : "";
    spec.address = 0;
    if (variant.bus == Bus::i2c) {
        spec.device = "/dev/i2c-1";
        spec.address = variant.usual_address;
    }
    if (needs_pair(spec, variant))
        wire_second_chip(spec, variant);
    return spec;
}

/// Sends a trace's events to one simulated module, at their recorded times.
class Replay::Player {
public:
    explicit Player(const ModuleSpec& spec)
        : module_(bench_.attach(spec, Powered::long_since)), lines_(lines_of(spec))
    {
    }

    const WiredModule& module() const { return module_; }
    std::uint64_t events() const { return events_; }

    void play(const Record& record)
    {
        keep_time(record);
        const ModuleSpec& spec = module_.spec();
        if (record.type == Record::Type::gpio) {
            bench_.drive(record.outputs);
        } else if (record.type == Record::Type::i2c) {
            bench_.send_i2c(spec.device, spec.address, record.clocking.hz, record.bytes);
        } else {
            bench_.send_spi(spec.device, record.clocking, record.bytes);
            bench_.advance_to(bench_.now() + record.delay);
            if (record.releases)
                bench_.release_spi(spec.device);
        }
        ++events_;
    }

    /// Another panel's event matters if it moves a line that the two share.
    bool shares_line(const Record& record) const
    {
        const auto wired = [this](const port::Output& output) {
            return std::find(lines_.begin(), lines_.end(), output.offset) != lines_.end();
        };
        return record.type == Record::Type::gpio &&
               std::any_of(record.outputs.begin(), record.outputs.end(), wired);
    }

private:
    /// The recorded times may be closer together than the bytes take on the bus. All later events
    /// are then delayed by the difference, so that the pauses between them keep their length.
    void keep_time(const Record& record)
    {
        if (std::exchange(call_ended_, record.ends_call))
            lag_ = std::max(lag_, bench_.now() - record.time);
        bench_.advance_to(record.time + lag_);
        if (bench_.now() > latest_time)
            throw Error("the times add up to over 70 years; count them from the start, in order");
    }

    Bench bench_{1};
    WiredModule& module_;
    std::vector<unsigned> lines_;
    Duration lag_{};
    bool call_ended_ = true;
    std::uint64_t events_ = 0;
};

Replay::Replay(std::string_view trace, std::string_view name)
{
    const ModuleSpec spec = declared_spec(trace, name);
    std::string_view speaker;
    read_trace(trace, [&](const Record& record) {
        if (record.type == Record::Type::panel) {
            speaker = record.name;
        } else if (record.type == Record::Type::module) {
            speaker = speaker.empty() ? record.name : speaker;
            // Only the events after the panel's last change of module are played.
            if (record.name == name && parse_spec(record.spec) != spec)
                player_.reset();
            else if (record.name == name && !player_)
                player_ = std::make_unique<Player>(spec);
        } else if (player_ && (speaker == name || player_->shares_line(record))) {
            player_->play(record);
        }
    });
}

Replay::Replay(std::string_view trace, const ModuleSpec& spec)
    : player_(std::make_unique<Player>(spec))
{
    read_trace(trace, [this](const Record& record) {
        if (record.type != Record::Type::module && record.type != Record::Type::panel)
            player_->play(record);
    });
}

Replay::~Replay() = default;

const Module& Replay::module() const
{
    return player_->module();
}

const ModuleSpec& Replay::spec() const
{
    return player_->module().spec();
}

ModuleSpec Replay::bonded_to_suit() const
{
    return player_->module().bonded_to_suit();
}

std::uint64_t Replay::events() const
{
    return player_->events();
}

} // namespace lcdfb::sim
