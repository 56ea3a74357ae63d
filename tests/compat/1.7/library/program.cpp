// Release 1.7 added no function. This runs on the panels of panels.toml. At each step it prints a
// line and waits for one. The daemon is restarted at the first.
#include <lcdfb-draw.hpp>

#include <cstdio>

int main()
try {
    using namespace lcdfb::client;
    const Client client;
    const Canvas canvas(client.find_panel("text"));
    canvas.set_size(LCDFB_SIZE_AUTO);
    canvas.draw_text("Tank 2");
    for (const char* name : {"drawn", "reconnected"}) {
        if (std::puts(name) < 0 || std::fflush(stdout) != 0 || std::getchar() != '\n')
            return 1;
    }
    return 0;
} catch (const std::exception& error) {
    (void)std::fprintf(stderr, "program.cpp: %s\n", error.what());
    return 1;
}
