#include "i2c/bus_file.hpp"

#include <linux/i2c-dev.h>

#include <algorithm>
#include <cstring>

namespace lcdfb::i2c {
namespace {

constexpr std::size_t longest_message = PRELOAD_I2C_LONGEST_MESSAGE;

/// Removes a T from the front of `bytes`.
template <typename T>
std::optional<T> take(std::span<std::uint8_t>& bytes)
{
    if (bytes.size() < sizeof(T))
        return std::nullopt;
    T value;
    std::memcpy(&value, bytes.data(), sizeof value);
    bytes = bytes.subspan(sizeof value);
    return value;
}

/// An SMBus call on the wires: a write, and then a read into the call's data. Either may be absent.
struct SmbusMessages {
    std::optional<std::vector<std::uint8_t>> written;
    std::optional<std::span<std::uint8_t>> read;
};

/// Turns an SMBus call into I2C messages, as the kernel's Documentation/i2c/smbus-protocol.rst
/// describes. Empty for a call that is not valid.
std::optional<SmbusMessages> spell_out(std::uint32_t size, bool reads, std::uint8_t command,
                                       i2c_smbus_data& data)
{
    const std::span<std::uint8_t> all(data.block);
    const auto after_command = [&](Bytes bytes) {
        std::vector<std::uint8_t> message{command};
        std::ranges::copy(bytes, std::back_inserter(message));
        return message;
    };
    const auto one_way = [&](std::span<std::uint8_t> bytes) {
        return reads ? SmbusMessages{after_command({}), bytes}
                     : SmbusMessages{after_command(bytes)};
    };

    // Words go low byte first, which is how the boards that lcdfb runs on hold them.
    switch (size) {
    case I2C_SMBUS_QUICK:
        return reads ? SmbusMessages{.read = all.first(0)}
                     : SmbusMessages{std::vector<std::uint8_t>()};
    case I2C_SMBUS_BYTE:
        return reads ? SmbusMessages{.read = all.first(1)} : SmbusMessages{after_command({})};
    case I2C_SMBUS_BYTE_DATA:
        return one_way(all.first(1));
    case I2C_SMBUS_WORD_DATA:
        return one_way(all.first(2));
    case I2C_SMBUS_PROC_CALL:
        return SmbusMessages{after_command(all.first(2)), all.first(2)};
    default:
        break;
    }

    // A block has its length in its first byte.
    if (reads && size == I2C_SMBUS_I2C_BLOCK_BROKEN)
        all[0] = I2C_SMBUS_BLOCK_MAX;
    if (reads && size == I2C_SMBUS_BLOCK_DATA)
        return one_way(all.first(1));
    if (all[0] > I2C_SMBUS_BLOCK_MAX)
        return std::nullopt;
    if (size == I2C_SMBUS_I2C_BLOCK_DATA || size == I2C_SMBUS_I2C_BLOCK_BROKEN)
        return one_way(all.subspan(1, all[0]));
    if (size == I2C_SMBUS_BLOCK_DATA)
        return one_way(all.first(1 + all[0]));
    if (size == I2C_SMBUS_BLOCK_PROC_CALL)
        return SmbusMessages{after_command(all.first(1 + all[0])), all.first(1)};
    return std::nullopt;
}

} // namespace

Answer BusFile::call(std::span<std::uint8_t> packet)
{
    const std::optional<preload_i2c_call> call = take<preload_i2c_call>(packet);
    if (!call || real_.has_value() == (call->request == PRELOAD_I2C_OPEN))
        return {-EINVAL};

    switch (call->request) {
    case PRELOAD_I2C_OPEN:
        real_.emplace(call->argument);
        bus_.note_open();
        return {};
    case PRELOAD_I2C_READ:
        return read(call->argument);
    case PRELOAD_I2C_WRITE:
        return {write(packet)};
    case I2C_RDWR:
        return transfer(call->argument, packet);
    case I2C_SMBUS:
        return smbus(*call, packet);
    case I2C_FUNCS: {
        const std::uint32_t functions = I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL | real_->functions();
        const auto* bytes = reinterpret_cast<const std::uint8_t*>(&functions);
        return {0, {bytes, bytes + sizeof functions}};
    }
    case I2C_SLAVE:
    case I2C_SLAVE_FORCE:
        return {set_address(*call)};
    case I2C_TENBIT:
        ten_bits_ = call->argument != 0;
        [[fallthrough]];
    case I2C_PEC:
    case I2C_RETRIES:
    case I2C_TIMEOUT:
        return {real_->set(call->request, call->argument)};
    default:
        return {-ENOTTY};
    }
}

int BusFile::set_address(const preload_i2c_call& call)
{
    if (call.argument > (ten_bits_ ? 0x3ffU : 0x7fU))
        return -EINVAL;
    const std::uint16_t earlier =
        std::exchange(address_, static_cast<std::uint16_t>(call.argument));
    // A kernel driver that owns the device's address on the real bus is not in the program's way.
    const int result = bus_.is_for_device(message({})) ? 0 : real_->set(call.request, address_);
    if (result < 0)
        address_ = earlier;
    return result;
}

i2c_msg BusFile::message(std::span<std::uint8_t> bytes, std::uint16_t flags) const
{
    return {address_, static_cast<std::uint16_t>(flags | (ten_bits_ ? I2C_M_TEN : 0)),
            static_cast<std::uint16_t>(bytes.size()), bytes.data()};
}

int BusFile::write(std::span<std::uint8_t> bytes)
{
    if (!real_)
        return -EINVAL;
    bytes = bytes.first(std::min(bytes.size(), longest_message));
    if (!bus_.is_for_device(message(bytes)))
        return bus_.lets_through(message(bytes), *real_) ? real_->write(bytes) : no_answer;
    bus_.deliver(message(bytes));
    return static_cast<int>(bytes.size());
}

Answer BusFile::read(std::size_t count)
{
    std::vector<std::uint8_t> bytes(std::min(count, longest_message));
    const i2c_msg reading = message(bytes, I2C_M_RD);
    int result = reading.len;
    if (bus_.is_for_device(reading))
        bus_.deliver(reading);
    else
        result = bus_.lets_through(reading, *real_) ? real_->read(bytes) : no_answer;
    bytes.resize(std::max(result, 0));
    return {result, std::move(bytes)};
}

Answer BusFile::transfer(std::size_t count, std::span<std::uint8_t> buffers)
{
    if (count == 0 || count > I2C_RDWR_IOCTL_MAX_MSGS)
        return {-EINVAL};
    std::vector<i2c_msg> messages;
    while (messages.size() < count) {
        const std::optional<preload_i2c_message> head = take<preload_i2c_message>(buffers);
        if (!head || head->length > longest_message)
            return {-EINVAL};
        messages.push_back({head->address, head->flags, head->length});
    }
    for (i2c_msg& each : messages) {
        if (each.len > buffers.size())
            return {-EINVAL};
        each.buf = buffers.data();
        buffers = buffers.subspan(each.len);
    }

    Answer answer{send(messages)};
    for (const i2c_msg& each : messages) {
        if (answer.result >= 0 && (each.flags & I2C_M_RD) != 0)
            answer.bytes.insert(answer.bytes.end(), each.buf, each.buf + each.len);
    }
    return answer;
}

/// Consecutive messages for the real bus stay in one call, so that they keep their repeated start.
int BusFile::send(std::span<i2c_msg> messages)
{
    const auto is_for_device = [&](const i2c_msg& each) { return bus_.is_for_device(each); };
    const auto may_pass = [&](const i2c_msg& each) { return bus_.lets_through(each, *real_); };
    for (auto next = messages.begin(); next != messages.end();) {
        if (is_for_device(*next)) {
            bus_.deliver(*next++);
            continue;
        }
        const std::span<i2c_msg> others(next, std::find_if(next, messages.end(), is_for_device));
        const int sent =
            std::ranges::all_of(others, may_pass) ? real_->transfer(others) : no_answer;
        if (sent != std::ssize(others))
            return sent < 0 ? sent : -EIO;
        next += sent;
    }
    return static_cast<int>(messages.size());
}

Answer BusFile::smbus(const preload_i2c_call& call, Bytes buffer)
{
    i2c_smbus_data data{.block = {}};
    if (call.smbus_read_write > I2C_SMBUS_READ || buffer.size() > sizeof data.block)
        return {-EINVAL};
    std::ranges::copy(buffer, data.block);
    const auto read_write = static_cast<std::uint8_t>(call.smbus_read_write);
    const auto command = static_cast<std::uint8_t>(call.smbus_command);
    std::optional<SmbusMessages> wire =
        spell_out(call.argument, read_write == I2C_SMBUS_READ, command, data);
    if (!wire)
        return {-EINVAL};

    std::vector<i2c_msg> messages;
    if (wire->written)
        messages.push_back(message(*wire->written));
    if (wire->read)
        messages.push_back(message(*wire->read, I2C_M_RD));

    // The real bus gets the call as it came, since its adapter may know nothing but SMBus.
    int result = no_answer;
    if (bus_.is_for_device(messages.front()))
        result = std::min(send(messages), 0);
    else if (bus_.lets_through(messages.front(), *real_))
        result = real_->smbus(read_write, command, call.argument, data);
    if (result < 0 || !wire->read)
        return {result};
    return {result, {data.block, data.block + buffer.size()}};
}

} // namespace lcdfb::i2c
