#include "base/error.hpp"
#include "sim/trace.hpp"

#include <cstdlib>

namespace {

using namespace lcdfb;

void replay_and_look(std::string_view trace, const sim::TracePanel& panel)
{
    if (sim::parse_spec(sim::describe(panel.spec)) != panel.spec)
        std::abort();

    const sim::Replay replay(trace, panel.name);
    const sim::Module& module = replay.module();
    const std::size_t shown = module.glass().pixels.size() + module.characters().size();
    if (shown != static_cast<std::size_t>(panel.spec.width) * panel.spec.height ||
        module.ram().pixels.size() != module.glass().pixels.size())
        std::abort();
}

} // namespace

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer looks for this name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size)
{
    const std::string_view trace(reinterpret_cast<const char*>(data), size);
    try {
        for (const sim::TracePanel& panel : sim::declared_panels(trace))
            replay_and_look(trace, panel);
    } catch (const Error& error) {
        const std::string_view message = error.what();
        if (!message.starts_with("line ") || message.find('\n') != std::string_view::npos)
            std::abort();
    }
    return 0;
}
