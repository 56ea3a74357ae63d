// What `lcdfbctl run --as` takes in from its program, through to the glass of the emulated module.
//
// An input is a line with a module and an interface, and then packets. Each has its length in two
// bytes before it, the low one first. A length with its top bit set marks a write from stdio.
#include "base/strings.hpp"
#include "config/modules.hpp"
#include "config/panel.hpp"
#include "i2c/bus_file.hpp"
#include "i2c/frame_detector.hpp"
#include "require.hpp"
#include "sim/stand_in.hpp"
#include "sim/trace.hpp"
#include "simulation/simulated_module.hpp"

#include <cstring>
#include <map>

namespace {

using namespace lcdfb;

/// Past the kernel's last device number, so that no input reaches a real bus.
constexpr std::uint32_t absent_bus = UINT32_MAX;
constexpr unsigned from_stdio = 0x8000;

/// Every built-in module on each of its I2C interfaces, by "MODULE INTERFACE".
std::map<std::string, sim::ModuleSpec, std::less<>> modules_on_i2c()
{
    std::map<std::string, sim::ModuleSpec, std::less<>> modules;
    for (const std::string& name : config::module_names({})) {
        config::PanelConfig panel{.profile = config::load_module(name, {}).profile};
        for (const controller::ChipInterface& interface : panel.profile.chip->interfaces) {
            if (!link::uses_i2c(interface.framing))
                continue;
            panel.interface = interface.name;
            panel.wiring.framing = interface.framing;
            modules[name + ' ' + panel.interface] =
                sim::with_default_wiring(simulated_module(panel, {}));
        }
    }
    return modules;
}

class Module final : public i2c::Device {
public:
    explicit Module(const sim::ModuleSpec& spec)
        : places_(spec.width * spec.height), stand_in_(spec),
          frames_(places_ / 8, [this] { look(); })
    {
        stand_in_.observe_stores([this](int place, bool inks) { frames_.note_store(place, inks); });
    }

    void write(Bytes message) override
    {
        stand_in_.write(message);
        frames_.note_transfer({});
    }

    void read(std::span<std::uint8_t> message) override { stand_in_.read(message); }
    void finish() { frames_.end_burst(); }

private:
    /// Whatever the program has set, the glass keeps its size.
    void look() const
    {
        const sim::Module& module = stand_in_.module();
        require(std::ssize(module.characters()) == places_ ||
                std::ssize(module.glass().pixels) == places_);
        require(module.voltage() >= 0 && module.current() >= 0);
    }

    int places_;
    sim::StandIn stand_in_;
    i2c::FrameDetector frames_;
};

void make_call(i2c::BusFile& file, std::span<std::uint8_t> packet)
{
    preload_i2c_call call{};
    if (packet.size() >= sizeof call) {
        std::memcpy(&call, packet.data(), sizeof call);
        if (call.request == PRELOAD_I2C_OPEN)
            call.argument = absent_bus;
        std::memcpy(packet.data(), &call, sizeof call);
    }

    // No answer is longer than the program has room for.
    const i2c::Answer answer = file.call(packet);
    if (answer.result < 0)
        require(answer.bytes.empty());
    else if (call.request == PRELOAD_I2C_READ)
        require(std::ssize(answer.bytes) == answer.result && answer.bytes.size() <= call.argument);
    else
        require(answer.bytes.size() <= packet.size() - sizeof call ||
                answer.bytes.size() == sizeof(std::uint32_t));
}

} // namespace

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size)
{
    static const auto modules = modules_on_i2c();

    std::string_view rest(reinterpret_cast<const char*>(data), size);
    const auto chosen = modules.lower_bound(take_line(rest));
    if (chosen == modules.end())
        return 0;
    Module module(chosen->second);
    i2c::Bus bus(module, chosen->second.address);
    i2c::BusFile file(bus);

    while (rest.size() >= 2) {
        const unsigned head =
            static_cast<std::uint8_t>(rest[0]) | static_cast<std::uint8_t>(rest[1]) << 8U;
        const std::string_view bytes = rest.substr(2, head & ~from_stdio);
        rest.remove_prefix(2 + bytes.size());
        std::vector<std::uint8_t> packet(bytes.begin(), bytes.end());
        if ((head & from_stdio) != 0)
            require(file.write(packet) <= std::ssize(packet));
        else
            make_call(file, packet);
    }
    module.finish();
    return 0;
}
