#pragma once

#include <string>

namespace lcdfb::port {

/// Tells which board this is, from the model name in its device tree.
class BoardModel {
public:
    explicit BoardModel(const std::string& sys = "/sys");

    /// Such as "Raspberry Pi 4 Model B Rev 1.4". Empty without a device tree, or in a container.
    const std::string& name() const { return name_; }

    bool is_pi() const;
    /// The checks that protect a Pi apply unless the board is known not to be one.
    bool may_be_pi() const { return name_.empty() || is_pi(); }
    /// Returns 5 for the Pi 5 family, 4 for a Pi 4, 400 or Compute Module 4, and 3 for every
    /// earlier Pi. Returns 0 if the generation is unknown.
    int pi_generation() const;
    /// How many lines of the header's GPIO chip the user may use, counted from line 0.
    unsigned lines_brought_out() const;

private:
    std::string name_;
};

} // namespace lcdfb::port
