#pragma once

#include "controller/oled.hpp"
#include "controller/window_driver.hpp"

namespace lcdfb::controller {

/// The base of the drivers for Solomon's OLED chips, which all start and stop in the same way. The
/// chips have no reset command, and most boards have no reset pin, so every register is set each
/// time.
class SolomonOled : public WindowDriver {
public:
    void power_up() override
    {
        link_.pause(power_on_time_);
        reset_and_power(1ms, 1ms);
        resynchronise();
        send(display_off);
        restore();
    }

    void restore() override
    {
        resynchronise();
        send_setup();
        send_settings();
    }

    void switch_on() override { send(display_on); }
    void sleep() override { send(display_off); }

protected:
    /// The chip takes no command for `power_on_time` after its supply has come.
    SolomonOled(const Profile& profile, link::Link& link, const Commands& commands,
                Duration power_on_time)
        : WindowDriver(profile, link, commands), power_on_time_(power_on_time)
    {
    }

    /// Makes the chip take the next byte as a command. An I2C stop condition does not do that.
    virtual void resynchronise() = 0;
    /// Sends every register that send_settings() does not send.
    virtual void send_setup() = 0;

    void unlock() { send(command_lock, unlocked); }

private:
    static constexpr int display_off = 0xae;
    static constexpr int display_on = 0xaf;
    static constexpr int command_lock = 0xfd;
    static constexpr int unlocked = 0x12;

    Duration power_on_time_;
};

} // namespace lcdfb::controller
