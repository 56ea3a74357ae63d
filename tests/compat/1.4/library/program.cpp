// Release 1.4 added no member, so this only uses its header, on the panels of panels.toml. At each
// step it prints a line and waits for one. The daemon is restarted at the first.
#include <lcdfb.hpp>

#include <cstdio>

int main()
try {
    const lcdfb::client::Client client;
    const lcdfb::client::Panel text = client.find_panel("text");
    for (const char* name : {"drawn", "reconnected"}) {
        if (text.cell_height() != 7 || std::puts(name) < 0 || std::fflush(stdout) != 0 ||
            std::getchar() != '\n')
            return 1;
    }
    return 0;
} catch (const std::exception& error) {
    (void)std::fprintf(stderr, "program.cpp: %s\n", error.what());
    return 1;
}
