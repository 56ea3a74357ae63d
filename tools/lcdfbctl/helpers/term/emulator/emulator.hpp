#pragma once

#include "draw/terminal/screen.hpp"
#include "emulator/output_filter.hpp"

#include <memory>

struct VTerm;

namespace lcdfb::emulator {

/// libvterm cannot place a wide character in fewer.
constexpr int fewest_columns = 2;

/// A terminal with no I/O: libvterm, which follows xterm.
class Emulator {
public:
    /// The keys whose codes depend on a mode that the program sets.
    enum class Key { up, down, right, left, home, end };

    Emulator(int columns, int rows, Newline newline = Newline::moves_down);
    Emulator(const Emulator&) = delete;
    Emulator& operator=(const Emulator&) = delete;
    ~Emulator();

    /// Takes any bytes, cut at any place. Returns the answers to the queries among them.
    std::string feed(std::string_view bytes);
    /// At the end of the bytes.
    void finish();
    /// What the program expects of that key now.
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
