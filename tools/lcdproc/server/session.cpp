#include "server/session.hpp"

#include "base/log.hpp"
#include "server/commands.hpp"
#include "server/limits.hpp"

namespace lcdfb::lcdproc {

Session::Session(Server& server, Client::Sender sender)
    : server_(server), translator_(server.charset()),
      client_(server.add_client(translated(std::move(sender))))
{
}

Session::~Session()
{
    server_.remove_client(client_);
}

bool Session::receive(std::string_view bytes)
{
    constexpr std::string_view line_ends("\n\r\0", 3);
    while (!client_.leaving) {
        const std::size_t end = bytes.find_first_of(line_ends);
        const std::string_view piece = bytes.substr(0, end);
        if (line_.size() + piece.size() > limits::line_bytes) {
            log::debug("dropped a client whose line had over {} bytes", limits::line_bytes);
            return false;
        }
        line_ += piece;
        if (end == bytes.npos)
            return true;
        bytes.remove_prefix(end + 1);
        if (!line_.empty())
            execute(server_, client_, translator_ ? translator_->from_client(line_) : line_);
        line_.clear();
    }
    return false;
}

Client::Sender Session::translated(Client::Sender sender)
{
    if (!translator_)
        return sender;
    return [this, send = std::move(sender)](std::string_view line) {
        send(translator_->to_client(line));
    };
}

} // namespace lcdfb::lcdproc
