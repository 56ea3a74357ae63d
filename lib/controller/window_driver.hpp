#pragma once

#include "controller/driver.hpp"
#include "plan/windows.hpp"

namespace lcdfb::controller {

/// The base of drivers for chips that are given a rectangular window of their RAM, and then fill
/// that window row by row.
class WindowDriver : public GraphicDriver {
public:
    void plan(plan::Changes changes, plan::Plan& plan) const override;
    void write(pixel::Rect region, const pixel::Image& ram) override;
    void forget_address() override { window_ = {}; }

protected:
    struct Commands {
        int set_columns = 0; ///< These two commands take a first and a last position.
        int set_rows = 0;
        /// The command that announces pixels. Only a chip that takes its arguments as data needs
        /// one.
        std::optional<int> write_ram;
        bool write_ram_rewinds = false; ///< `write_ram` also returns to the window's first corner.
        int narrowest = 1;
    };

    WindowDriver(const Profile& profile, link::Link& link, const Commands& commands);

    template <std::integral... Arguments>
    void send(int opcode, Arguments... arguments)
    {
        send(opcode, std::array<std::uint8_t, sizeof...(arguments)>{
                         static_cast<std::uint8_t>(arguments)...});
    }
    void send(int opcode, Bytes arguments);
    /// The bus time that send() adds to an update.
    Duration cost_of_sending(int arguments) const;

private:
    Commands commands_;
    int unit_bytes_;
    plan::WindowModel model_;
    pixel::Rect window_; ///< The chip's present window. Empty if that is unknown.
};

} // namespace lcdfb::controller
