#pragma once

#include "base/error.hpp"
#include "base/unicode.hpp"

#include <string_view>

namespace lcdfb::varlink {

/// One of the errors that a Varlink interface declares. `field` names the field that carries the
/// error's text, if there is one.
struct ErrorType {
    std::string_view name;
    std::string_view field;
    std::string_view reason = {}; ///< The value of a second field, which PanelFailed has.
};

constexpr ErrorType interface_not_found{"org.varlink.service.InterfaceNotFound", "interface"};
constexpr ErrorType method_not_found{"org.varlink.service.MethodNotFound", "method"};
constexpr ErrorType invalid_parameter{"org.varlink.service.InvalidParameter", "parameter"};
constexpr ErrorType expected_more{"org.varlink.service.ExpectedMore", ""};

constexpr ErrorType no_such_panel{"org.lcdfb.Display.NoSuchPanel", "message"};
constexpr ErrorType no_such_surface{"org.lcdfb.Display.NoSuchSurface", "message"};
constexpr ErrorType bad_value{"org.lcdfb.Display.BadValue", "message"};
constexpr ErrorType not_supported{"org.lcdfb.Display.NotSupported", "message"};
constexpr ErrorType limit_reached{"org.lcdfb.Display.LimitReached", "message"};

constexpr std::string_view panel_failed = "org.lcdfb.Display.PanelFailed";
constexpr ErrorType bus_failed{panel_failed, "message", "bus"};
constexpr ErrorType ended_by_reload{panel_failed, "message", "reload"};
constexpr ErrorType control_failed{panel_failed, "message", "control"};
constexpr ErrorType disk_failed{panel_failed, "message", "disk"};

/// A method throws this to answer with an error. The text of what() goes into the error's field.
class Failure : public Error {
public:
    template <typename... Args>
    Failure(ErrorType type, fmt::format_string<Args...> format, Args&&... args)
        : Error(format, std::forward<Args>(args)...), type_(type)
    {
    }

    ErrorType type() const { return type_; }

private:
    ErrorType type_;
};

/// Shortens and escapes a client's text, so that it is safe in a message that may reach a terminal.
inline std::string quote(std::string_view text)
{
    constexpr std::size_t longest = 64;
    return printable(text.substr(0, longest)) + (text.size() > longest ? "..." : "");
}

} // namespace lcdfb::varlink
