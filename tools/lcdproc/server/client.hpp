#pragma once

#include "server/screen.hpp"

#include <fmt/core.h>

namespace lcdfb::lcdproc {

enum class Claim { shared, exclusive };

/// Holds what one connected client owns: its screens, its keys and its menu.
class Client {
public:
    /// Sends one line, which it gets without a newline. It must not call back into the server.
    using Sender = std::function<void(std::string_view)>;

    explicit Client(Sender sender) : sender_(std::move(sender)) {}
    Client(const Client&) = delete;
    Client& operator=(const Client&) = delete;

    template <typename... Args>
    void send(fmt::format_string<Args...> format, Args&&... args) const
    {
        sender_(fmt::format(format, std::forward<Args>(args)...));
    }

    Screen* find_screen(std::string_view id);
    std::optional<Claim> claim_on(std::string_view key) const;
    std::size_t widget_count() const;
    /// The total size of the ids and texts in the client's screens, widgets and menu items.
    std::size_t text_bytes() const;

    bool greeted = false;
    bool leaving = false;
    std::optional<std::string> name;
    Light light;
    std::list<Screen> screens;
    std::map<std::string, Claim, std::less<>> keys;
    Item* menu = nullptr; ///< The client's menu in the server's tree. Null if it has no items.

private:
    Sender sender_;
};

} // namespace lcdfb::lcdproc
