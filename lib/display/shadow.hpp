#pragma once

#include "controller/driver.hpp"
#include "display/frame.hpp"
#include "display/setup.hpp"

namespace lcdfb::display {

/// A copy of what the chip's RAM holds, from which the update to a new frame is planned.
class Shadow : public Interface {
public:
    /// Works out the cheapest update. It changes neither the chip nor the copy.
    virtual void prepare(const Frame& frame, bool invert) = 0;
    /// Sends the prepared update. Returns true if the update scrolls.
    virtual bool send() = 0;
    /// Applies the prepared update to the copy without sending it. Use it when every slice is about
    /// to be sent.
    virtual void adopt() = 0;

    /// The copy is resent in slices, so that a new frame never waits long for the bus.
    virtual int slices() const = 0;
    virtual void send_slice(int index) = 0;
};

std::unique_ptr<Shadow> make_shadow(const Setup& setup, controller::GraphicDriver& driver);
std::unique_ptr<Shadow> make_shadow(const Setup& setup, controller::CharacterDriver& driver);

} // namespace lcdfb::display
