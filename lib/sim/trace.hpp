#pragma once

#include "sim/module.hpp"

#include <memory>
#include <string>
#include <string_view>
#include <vector>

/// A trace is a text record of what a driver sent to the kernel. Its first line is
/// `# lcdfb trace 1`, and the other lines have these forms:
///
///     TIME gpio LINE=LEVEL ...
///     TIME spi MODE HZ HEX DELAY_US release|hold end|more
///     TIME i2c ADDRESS HZ HEX end|more
///     # module NAME SPEC      declares a panel, before its first event
///     # panel NAME            says whose events follow
///
/// If a trace is malformed, the Error's message starts with the number of the faulty line.
namespace lcdfb::sim {

/// Returns the spec as one line of key=value words. This is the SPEC in the format above.
std::string describe(const ModuleSpec& spec);
ModuleSpec parse_spec(std::string_view words);

struct TracePanel {
    std::string name;
    ModuleSpec spec;
};

/// Returns the panels that a trace declares, in order. A panel that is declared more than once has
/// its last spec.
std::vector<TracePanel> declared_panels(std::string_view trace);

/// `spec` with the wiring that a trace without declarations has for its interface: data/command on
/// line 24, reset 25, strobe 23, chip select 22, and DB0 to DB7 on 5, 6, 12, 13, 16, 19, 20, 21.
/// A second chip has its select or enable on 27, and a KS0108's selects are active high.
ModuleSpec with_default_wiring(ModuleSpec spec);

/// Plays a trace into a simulated module at the recorded times, and keeps the module for
/// inspection.
class Replay {
public:
    /// Plays the events of the panel that the trace declares as `name`.
    Replay(std::string_view trace, std::string_view name);
    /// Plays every event, whatever its device or address, into a module that has long been powered.
    Replay(std::string_view trace, const ModuleSpec& spec);
    ~Replay();

    const Module& module() const;
    const ModuleSpec& spec() const;
    /// Returns the spec, with its glass turned the way up that the trace's driver assumed.
    ModuleSpec bonded_to_suit() const;
    /// How many events were played.
    std::uint64_t events() const;

private:
    class Player;
    std::unique_ptr<Player> player_;
};

} // namespace lcdfb::sim
