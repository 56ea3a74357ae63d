#pragma once

#include "base/error.hpp"
#include "base/log.hpp"
#include "server/server.hpp"
#include "server/words.hpp"

namespace lcdfb::lcdproc {

/// Carries out one line, and sends its replies.
void execute(Server& server, Client& client, std::string_view line);

/// A command throws this to stop. The client gets the message after "huh?", as the last reply.
class Refusal : public Error {
public:
    using Error::Error;
};

/// One command from a client. The number of its arguments has already been checked.
struct Request {
    Server& server;
    Client& client;
    Words arguments;

    void succeed() const { client.send("success"); }

    /// Sends the client an error, but lets the command go on.
    template <typename... Args>
    void complain(fmt::format_string<Args...> format, Args&&... args) const
    {
        const std::string reason = fmt::format(format, std::forward<Args>(args)...);
        log::debug("told {}: {}", client.name.value_or("a client"), reason);
        client.send("huh? {}", reason);
    }

    /// Throws a Refusal if storing these arguments would exceed the client's limit on text.
    void check_room_for_text() const;
};

void screen_add(const Request& request);
void screen_del(const Request& request);
void screen_set(const Request& request);

void widget_add(const Request& request);
void widget_del(const Request& request);
void widget_set(const Request& request);

void menu_add_item(const Request& request);
void menu_del_item(const Request& request);
void menu_set_item(const Request& request);
void menu_goto(const Request& request);
void menu_set_main(const Request& request);

} // namespace lcdfb::lcdproc
