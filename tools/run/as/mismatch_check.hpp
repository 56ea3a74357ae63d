#pragma once

#include "as/emulated_module.hpp"

namespace lcdfb::commands {

/// Warns if the program seems to be written for another module or address than `--as` names.
class MismatchCheck {
public:
    /// Construct this just before the program starts.
    MismatchCheck(std::string program, const ChosenModule& module, const i2c::Usage& usage,
                  const EmulatedModule& emulated);

    /// When to call while_running(), for programs that never end.
    std::optional<Deadline> due() const { return due_; }
    void while_running();
    void at_end();

private:
    bool has_missed_module() const;
    std::string what_it_did() const;
    std::string why_it_is_off() const;
    void check(std::string_view never);

    std::string program_;
    const ChosenModule& module_;
    const i2c::Usage& usage_;
    const EmulatedModule& emulated_;
    std::optional<Deadline> due_;
    std::string told_;
};

} // namespace lcdfb::commands
