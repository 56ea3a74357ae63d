// Uses every member that is new in release 1.5, on the panels of panels.toml. At each step it
// prints a line and waits for one. The daemon is restarted at the first.
#include <lcdfb-draw.hpp>

#include <cstdio>

int main()
try {
    using namespace lcdfb::client;
    const Client client;
    const Panel mono = client.find_panel("mono");
    if (mono.key_fd() < 0 || mono.read_key(std::chrono::milliseconds(0)))
        return 1;
    mono.press("long-enter");
    if (mono.read_key() != "long-enter" || mono.full_status().dark != nullptr)
        return 1;
    if (Canvas(client.find_panel("text")).text_width("Tank") != 4)
        return 1;

    const Canvas canvas(mono);
    canvas.set_shaded(true);
    canvas.draw_bar(70, Rect{2, 20, 100, 10});
    for (const char* name : {"drawn", "reconnected"}) {
        if (std::puts(name) < 0 || std::fflush(stdout) != 0 || std::getchar() != '\n')
            return 1;
    }
    return 0;
} catch (const std::exception& error) {
    (void)std::fprintf(stderr, "program.cpp: %s\n", error.what());
    return 1;
}
