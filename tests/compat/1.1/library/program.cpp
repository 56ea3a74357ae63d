// Uses every member that is new in lcdfb.hpp 1.1, on the panels of panels.toml. At each step it
// prints a line and waits for one. The daemon is restarted at the first.
#include <lcdfb.hpp>

#include <array>
#include <cstdio>

#define CHECK(condition) check(condition, #condition, __LINE__)

namespace {

using namespace lcdfb::client;

void check(bool holds, const char* condition, int line)
{
    if (!holds)
        throw std::logic_error("line " + std::to_string(line) + ": not " + condition);
}

void step(const char* name)
{
    CHECK(std::puts(name) >= 0 && std::fflush(stdout) == 0 && std::getchar() == '\n');
}

template <typename... How>
Surface ramp(const Panel& panel, int x, How... how)
{
    constexpr std::array<std::uint8_t, 8> grays{0, 30, 70, 110, 150, 190, 230, 255};
    Surface surface(panel, Format::gray8, Rect{x, 20, 16, 16});
    surface.set_picture(grays.data(), 4, 2, how...);
    surface.commit();
    return surface;
}

void use_controls(const Panel& mono, const Panel& text)
{
    for (const bool on : {false, true}) {
        mono.set_power(on);
        mono.set_invert(!on);
        CHECK(mono.power() == on && mono.invert() != on);
    }
    text.show_cursor(1, 1, true);
    text.hide_cursor();
    text.show_cursor(0, 0);
    text.hide_cursor();
}

void draw()
{
    const Client client;
    const Panel mono = client.find_panel("mono");
    const Panel text = client.find_panel("text");
    CHECK(mono.paper() == 255);
    use_controls(mono, text);

    const Surface kept = ramp(mono, 0);
    const Surface cropped = ramp(mono, 20, Fit::cover, Dither::none);
    const Surface stretched = ramp(mono, 40, Fit::stretch, Dither::diffusion);
    const Surface small = ramp(mono, 60, Fit::none, Dither::automatic);
    const Surface hidden = ramp(mono, 80, Fit::contain);
    hidden.hide();

    // No letters, so that the picture does not depend on the simulator's font.
    const Surface cells(text, Format::text);
    cells.define_glyph(U'\ue000', {16, 24, 28, 30, 31, 1, 2, 4});
    CHECK(cells.set_text("\n  \ue000") == 2);
    cells.commit();
    mono.wait();
    text.wait();
    const Status status = mono.status();
    CHECK(status.state == State::running && status.error.empty());
    CHECK(status.state != State::starting && status.state != State::failed);
    const Screenshot shot = mono.screenshot();
    CHECK(shot.width == 128 && shot.height == 64 && shot.pixels.size() == 8192);
    CHECK(shot.text.empty() && !text.screenshot().text.empty());
    step("drawn");

    client.reconnect();
    mono.wait();
    text.wait();
    step("reconnected");

    kept.update_background();
    cells.update_background();
}

} // namespace

int main()
{
    try {
        draw();
        return 0;
    } catch (const std::exception& error) {
        (void)std::fprintf(stderr, "program.cpp: %s\n", error.what());
        return 1;
    }
}
