#include "link/link.hpp"
#include "port/i2c_queue.hpp"

#include <array>

namespace lcdfb::link {
namespace {

/// A link to a chip with its own I2C interface. Each message starts with control bytes that say
/// whether commands or data follow.
class I2cControl : public Link {
public:
    I2cControl(port::Board& board, const Wiring& wiring, const BusTiming& timing)
        : Link(board, wiring, timing), queue_(board.open_i2c(wiring.i2c_settings()))
    {
        commands_.reserve(most_held_commands);
    }

    Duration cost(int commands, int data) const override
    {
        const bool ride_along = data > 0 && rides_with_data(commands);
        const int messages = int{commands > 0 && !ride_along} + int{data > 0};
        const int bytes = 2 * messages + (ride_along ? 2 : 1) * commands + data;
        return bytes * queue_.byte_time() + messages * i2c_call_time;
    }

private:
    static constexpr std::uint8_t command_stream = 0x00;
    static constexpr std::uint8_t data_stream = 0x40;
    static constexpr std::uint8_t one_command = 0x80;
    static constexpr std::size_t most_held_commands = 256;
    static constexpr std::size_t most_riding_commands = 3;

    /// Whether it is cheaper to send commands in the same message as the data after them. In that
    /// message, each command costs two bytes. In a separate message each costs one byte, but the
    /// message itself costs two more bytes and a kernel call.
    bool rides_with_data(std::size_t commands) const
    {
        return commands <= most_riding_commands && 2 * commands + 2 <= queue_.longest_message();
    }

    void write(Register target, Bytes bytes) override
    {
        if (target == Register::command) {
            if (commands_.size() + bytes.size() > most_held_commands)
                queue_commands();
            commands_.insert(commands_.end(), bytes.begin(), bytes.end());
            return;
        }

        if (bytes.empty())
            return;
        if (!commands_.empty() || !sending_data_ || queue_.empty())
            begin_data();
        queue_.append(bytes);
    }

    void begin_data()
    {
        if (!rides_with_data(commands_.size()))
            queue_commands();
        std::array<std::uint8_t, 2 * most_riding_commands + 1> header{};
        std::size_t size = 0;
        for (const std::uint8_t command : commands_) {
            header[size++] = one_command;
            header[size++] = command;
        }
        header[size++] = data_stream;
        queue_.begin(Bytes(header).first(size));
        commands_.clear();
        sending_data_ = true;
    }

    void queue_commands()
    {
        if (commands_.empty())
            return;
        queue_.begin(std::array{command_stream});
        queue_.append(commands_);
        commands_.clear();
        sending_data_ = false;
    }

    void finish() override
    {
        queue_commands();
        queue_.flush();
    }

    void discard() override
    {
        commands_.clear();
        queue_.discard();
    }

    port::Traffic bus_traffic() const override { return queue_.traffic(); }

    port::I2cQueue queue_;
    std::vector<std::uint8_t> commands_; ///< Held back until it is known what follows them.
    bool sending_data_ = false; ///< The last message carries data, so more data can join it.
};

} // namespace

std::unique_ptr<Link> open_i2c_control(port::Board& board, const Wiring& wiring,
                                       const BusTiming& timing)
{
    return std::make_unique<I2cControl>(board, wiring, timing);
}

} // namespace lcdfb::link
