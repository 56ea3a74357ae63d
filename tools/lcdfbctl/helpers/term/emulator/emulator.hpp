#pragma once

#include "draw/terminal/screen.hpp"
#include "emulator/output_filter.hpp"

#include <memory>

struct VTerm;

namespace lcdfb::emulator {

/// libvterm cannot place a wide character in fewer columns than this.
constexpr int fewest_columns = 2;

/// Turns a program's output into a screen of cells, as xterm would. It wraps libvterm, and does no
/// I/O.
class Emulator {
public:
    /// The keys whose codes depend on a mode that the program sets.
    enum class Key { up, down, right, left, home, end };

    Emulator(int columns, int rows, Newline newline = Newline::moves_down);
    Emulator(const Emulator&) = delete;
    Emulator& operator=(const Emulator&) = delete;
    ~Emulator();

    /// Takes any bytes, even if they end within a character or a sequence. Returns the terminal's
    /// answers to any queries in them.
    std::string feed(std::string_view bytes);
    /// Call this at the end of the output.
    void finish();
    /// The bytes that the program expects for that key in the present mode.
    std::string code_of(Key key);

    draw::Screen screen() const;

private:
    /// What libvterm tells only through callbacks.
    struct Reports;

    void write(std::string_view safe_bytes);

    OutputFilter filter_;
    std::unique_ptr<Reports> reports_;
    std::unique_ptr<VTerm, void (*)(VTerm*)> vterm_;
};

} // namespace lcdfb::emulator
