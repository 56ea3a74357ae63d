#pragma once

#include "as/chosen_module.hpp"

#include "base/poll.hpp"
#include "i2c/bus.hpp"

namespace lcdfb::commands {

/// Tells the user of a program that does not talk to the module.
class AddressCheck {
public:
    /// To be made just before the program starts.
    AddressCheck(std::string program, const ChosenModule& module, const i2c::Usage& usage);

    /// When to call while_running(), for programs that never end.
    std::optional<Deadline> due() const { return due_; }
    void while_running();
    void at_end();

private:
    bool has_missed_module() const;
    std::string what_it_did() const;
    void warn(std::string_view verb);

    std::string program_;
    const ChosenModule& module_;
    const i2c::Usage& usage_;
    std::optional<Deadline> due_;
    std::string told_;
};

} // namespace lcdfb::commands
