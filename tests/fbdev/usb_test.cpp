// The host's side of USB/IP and GUD, written out apart from the device's structures.

#include "base/error.hpp"
#include "usb/usbip.hpp"

#include <gmock/gmock.h>

#include <cerrno>
#include <random>

namespace lcdfb::usb {
namespace {

using testing::Each;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::ThrowsMessage;
using Words = std::initializer_list<std::uint32_t>;

constexpr std::size_t header_bytes = 48;
constexpr std::uint8_t standard_in = 0x80, vendor_in = 0xc1, vendor_out = 0x41;
constexpr std::uint8_t get_status = 0x00, set_buffer = 0x60, check_state = 0x61, enable = 0x64;
constexpr std::uint8_t not_supported = 2, protocol_error = 3, invalid_parameter = 4;

Buffer operator+(Buffer front, const Buffer& back)
{
    front.insert(front.end(), back.begin(), back.end());
    return front;
}

Buffer little_endian(int size, Words words)
{
    Buffer bytes;
    for (const std::uint32_t word : words) {
        for (int byte = 0; byte < size; ++byte)
            bytes.push_back(static_cast<std::uint8_t>(word >> (8 * byte)));
    }
    return bytes;
}

/// A message's header: these words, then zeros up to `size`.
Buffer header(Words words, std::size_t size = header_bytes)
{
    Buffer bytes;
    for (const std::uint32_t word : words) {
        for (const int shift : {24, 16, 8, 0})
            bytes.push_back(static_cast<std::uint8_t>(word >> shift));
    }
    bytes.resize(size);
    return bytes;
}

std::uint32_t length_of(const Buffer& bytes)
{
    return static_cast<std::uint32_t>(bytes.size());
}

Buffer control(std::uint8_t type, std::uint8_t request, std::uint32_t value, std::uint32_t length)
{
    return header({1, 7, 1, type >= 0x80 ? 1U : 0U, 0, 0, length}, 40) + Buffer{type, request} +
           little_endian(2, {value, 0, length});
}

Buffer set(std::uint8_t request, const Buffer& data)
{
    return control(vendor_out, request, 0, length_of(data)) + data;
}

Buffer bulk(const Buffer& data)
{
    return header({1, 7, 1, 0, 1, 0, length_of(data)}) + data;
}

Buffer rectangle(Words place_and_length, std::uint8_t compression = 0)
{
    return little_endian(4, place_and_length) + Buffer{compression, 0, 0, 0, 0};
}

Buffer state(std::uint32_t width, std::uint32_t height, std::uint8_t format, std::uint8_t connector)
{
    return little_endian(4, {100}) + little_endian(2, {width, 0, 0, 0, height, 0, 0, 0, 0, 0}) +
           Buffer{format, connector};
}

Buffer accepted(std::uint32_t length)
{
    return header({3, 7, 0, 0, 0, 0, length});
}

Buffer stalled()
{
    return header({3, 7, 0, 0, 0, static_cast<std::uint32_t>(-EPIPE)});
}

class UsbDisplay : public testing::Test {
protected:
    Buffer get(std::uint8_t type, std::uint8_t request, std::uint32_t value = 0,
               std::uint32_t length = 255)
    {
        const Buffer reply = device.receive(control(type, request, value, length));
        Buffer data(reply.begin() + header_bytes, reply.end());
        EXPECT_EQ(reply, accepted(length_of(data)) + data);
        return data;
    }

    void expect_refusal(const Buffer& message, std::uint8_t status)
    {
        EXPECT_EQ(device.receive(message), stalled());
        EXPECT_THAT(get(vendor_in, get_status), ElementsAre(status));
    }

    void announce(Words place_and_length)
    {
        EXPECT_EQ(device.receive(set(set_buffer, rectangle(place_and_length))), accepted(25));
    }

    Buffer picture() const { return {display.pixels().begin(), display.pixels().end()}; }

    GudDisplay display{5, 3};
    UsbipDevice device{display, "a-1"};
};

TEST_F(UsbDisplay, DescribesItselfAsTheGudDriverExpects)
{
    EXPECT_THAT(get(standard_in, 6, 0x100),
                ElementsAre(18, 1, 0, 2, 0, 0, 0, 64, 0x50, 0x1d, 0x4d, 0x61, 0, 0, 1, 2, 3, 1));
    EXPECT_EQ(get(standard_in, 6, 0x200),
              (Buffer{9, 2, 25, 0, 1, 1, 0, 0x80, 0} + Buffer{9, 4, 0, 0, 1, 0xff, 0, 0, 0} +
               Buffer{7, 5, 1, 2, 0, 2, 0}));
    EXPECT_THAT(get(standard_in, 6, 0x303), ElementsAre(8, 3, 'a', 0, '-', 0, '1', 0));

    EXPECT_EQ(get(vendor_in, 0x01), little_endian(4, {0x1d50614d}) + Buffer{1} + Buffer(9) +
                                        little_endian(4, {5, 5, 3, 3}));
    EXPECT_THAT(get(vendor_in, 0x40), ElementsAre(0x08));
    EXPECT_EQ(get(vendor_in, 0x50), Buffer(5));
    EXPECT_EQ(get(vendor_in, 0x55), little_endian(2, {1, 0, 5, 5, 5, 5, 3, 3, 3, 3, 0x400, 0}));
}

TEST_F(UsbDisplay, SendsNoMoreThanTheHostAsksFor)
{
    EXPECT_THAT(get(standard_in, 6, 0x100, 2), ElementsAre(18, 1));
    EXPECT_THAT(get(vendor_in, 0x55, 0, 0), IsEmpty());
}

TEST_F(UsbDisplay, CutsANameThatNoDescriptorCanHold)
{
    const Buffer reply =
        UsbipDevice(display, std::string(300, 'x')).receive(control(standard_in, 6, 0x303, 999));
    EXPECT_EQ(reply.size(), header_bytes + 254);
    EXPECT_EQ(reply.at(header_bytes), 254);
}

TEST_F(UsbDisplay, DrawsRectanglesAndJoinsTheirDamage)
{
    announce({3, 1, 2, 2, 4});
    EXPECT_EQ(device.receive(bulk({1, 2, 3, 4})), accepted(4));
    EXPECT_EQ(display.damage(), (pixel::Rect{3, 1, 2, 2}));
    announce({1, 0, 1, 1, 1});
    device.receive(bulk({9}));
    EXPECT_THAT(picture(), ElementsAre(0, 9, 0, 0, 0, 0, 0, 0, 1, 2, 0, 0, 0, 3, 4));
    EXPECT_EQ(display.damage(), (pixel::Rect{1, 0, 4, 3}));
}

TEST_F(UsbDisplay, ShowsARectangleOnlyOnceAllOfItHasCome)
{
    announce({0, 0, 3, 1, 3});
    device.receive(bulk({1, 2}));
    EXPECT_EQ(display.damage(), std::nullopt);
    device.receive(bulk({3}));
    EXPECT_EQ(picture(), (Buffer{1, 2, 3} + Buffer(12)));
}

TEST_F(UsbDisplay, ForgetsARectangleThatTheHostGaveUp)
{
    announce({0, 0, 3, 1, 3});
    device.receive(bulk({1, 2}));
    announce({0, 0, 2, 1, 2});
    device.receive(bulk({8, 9}));
    EXPECT_EQ(picture(), (Buffer{8, 9} + Buffer(13)));
}

TEST_F(UsbDisplay, TakesMessagesThatAreCutAnywhere)
{
    const Buffer stream = set(set_buffer, rectangle({0, 0, 2, 1, 2})) + bulk({5, 6});
    for (std::size_t cut = 0; cut <= stream.size(); ++cut) {
        display.clear_damage();
        const Buffer first = device.receive(Bytes(stream).first(cut));
        EXPECT_EQ(first + device.receive(Bytes(stream).subspan(cut)), accepted(25) + accepted(2));
        EXPECT_EQ(display.damage(), (pixel::Rect{0, 0, 2, 1})) << cut;
    }
}

TEST_F(UsbDisplay, RefusesRectanglesThatDoNotFit)
{
    constexpr std::uint32_t most = 0xffffffff;
    for (const Buffer& hostile :
         {rectangle({5, 0, 1, 1, 1}), rectangle({0, 3, 1, 1, 1}), rectangle({4, 0, 2, 1, 2}),
          rectangle({0, 2, 1, 2, 2}), rectangle({0, 0, 0, 1, 0}), rectangle({0, 0, 1, 0, 0}),
          rectangle({most, 0, 2, 1, 2}), rectangle({0, most, 1, 2, 2}),
          rectangle({1, 1, most, most, 1}), rectangle({0, 0, 0x10000, 0x10000, 0}),
          rectangle({0, 0, 2, 2, 3}), rectangle({0, 0, 2, 2, most}),
          rectangle({0, 0, 1, 1, 1}, 1)}) {
        SCOPED_TRACE(testing::PrintToString(hostile));
        announce({0, 0, 1, 1, 1});
        expect_refusal(set(set_buffer, hostile), invalid_parameter);
        EXPECT_EQ(device.receive(bulk({1})), stalled());
    }
    EXPECT_THAT(picture(), Each(0));
}

TEST_F(UsbDisplay, RefusesPixelsThatWereNotAnnounced)
{
    EXPECT_EQ(device.receive(bulk({1})), stalled());
    announce({0, 0, 2, 1, 2});
    EXPECT_EQ(device.receive(bulk({1}) + bulk({2, 3}) + bulk({2})),
              accepted(1) + stalled() + stalled());
    EXPECT_THAT(picture(), Each(0));
}

TEST_F(UsbDisplay, RefusesRequestsOfTheWrongLength)
{
    for (const std::uint8_t request : {set_buffer, check_state, enable}) {
        for (const std::size_t length : {0, 2, 24, 27, 65535})
            expect_refusal(set(request, Buffer(length)), protocol_error);
    }
    EXPECT_FALSE(display.is_blanked());
}

TEST_F(UsbDisplay, TakesOnlyItsOwnModeAndFormat)
{
    EXPECT_EQ(device.receive(set(check_state, state(5, 3, 0x08, 0))), accepted(26));
    for (const Buffer& other :
         {state(4, 3, 0x08, 0), state(5, 4, 0x08, 0), state(5, 3, 0x80, 0), state(5, 3, 0x08, 1)})
        expect_refusal(set(check_state, other), invalid_parameter);
}

TEST_F(UsbDisplay, FollowsBlanking)
{
    device.receive(set(enable, {0}));
    EXPECT_TRUE(display.is_blanked());
    device.receive(set(enable, {1}));
    EXPECT_FALSE(display.is_blanked());
}

TEST_F(UsbDisplay, StallsWhatItDoesNotKnow)
{
    expect_refusal(control(vendor_in, 0x7f, 0, 8), not_supported);
    expect_refusal(set(0x7f, {1}), not_supported);
    EXPECT_EQ(device.receive(control(standard_in, 6, 0x304, 8)), stalled());
    EXPECT_EQ(device.receive(header({1, 7, 1, 1, 1, 0, 0xffffffff})), stalled());
    EXPECT_EQ(device.receive(header({1, 7, 1, 0, 2})), stalled());
}

TEST_F(UsbDisplay, StallsASetupPacketThatContradictsItsHeader)
{
    const Buffer wants_one_byte{vendor_out, enable, 0, 0, 0, 0, 1, 0};
    EXPECT_EQ(device.receive(header({1, 7, 1, 0, 0, 0, 0}, 40) + wants_one_byte), stalled());
    EXPECT_EQ(device.receive(header({1, 7, 1, 1, 0, 0, 1}, 40) + wants_one_byte), stalled());
}

TEST_F(UsbDisplay, AnswersThatACancelledTransferIsAlreadyDone)
{
    EXPECT_EQ(device.receive(header({2, 8, 1, 0, 0, 7, 0xffffffff})), header({4, 8}));
}

TEST_F(UsbDisplay, GivesUpWhereItCannotFindTheNextMessage)
{
    const auto expect_failure = [&](Words words, const char* cause) {
        EXPECT_THAT([&] { UsbipDevice(display, "").receive(header(words)); },
                    ThrowsMessage<Error>(HasSubstr(cause)));
    };
    expect_failure({3}, "command 3");
    expect_failure({1, 7, 1, 2}, "direction 2");
    expect_failure({1, 7, 1, 0, 1, 0, 65536}, "65536 bytes");
    expect_failure({1, 7, 1, 0, 1, 0, 0xffffffff}, "4294967295 bytes");
    expect_failure({1, 7, 1, 0, 1, 0, 8, 0, 1}, "isochronous");
}

TEST_F(UsbDisplay, DrawsExactlyTheRandomRectanglesThatFit)
{
    std::mt19937 random(1);
    const auto below = [&](std::uint32_t end) {
        return static_cast<std::uint32_t>(random() % end);
    };
    Buffer expected(15);
    for (int round = 0; round < 2000; ++round) {
        const std::uint32_t x = below(7), y = below(5), width = below(7), height = below(5);
        const auto gray = static_cast<std::uint8_t>(round);
        device.receive(set(set_buffer, rectangle({x, y, width, height, width * height})) +
                       bulk(Buffer(width * height, gray)));
        for (std::uint32_t dot = 0; x + width <= 5 && y + height <= 3 && dot < width * height;
             ++dot)
            expected.at((y + dot / width) * 5 + x + dot % width) = gray;
        ASSERT_EQ(picture(), expected) << round;
    }
}

} // namespace
} // namespace lcdfb::usb
