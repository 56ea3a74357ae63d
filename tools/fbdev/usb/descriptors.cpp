#include "usb/descriptors.hpp"

#include <endian.h>
#include <linux/usb/ch9.h>

namespace lcdfb::usb {
namespace {

/// The kernel's gud driver binds to this pair.
constexpr std::uint16_t gud_vendor = 0x1d50;
constexpr std::uint16_t gud_product = 0x614d;

constexpr std::uint16_t usb_2_0 = 0x0200;
constexpr std::uint16_t us_english = 0x0409;
/// The packet sizes that a high-speed device must have.
constexpr std::uint8_t control_packet_bytes = 64;
constexpr std::uint16_t bulk_packet_bytes = 512;

enum StringIndex : std::uint8_t { languages, manufacturer_string, product_string, serial_string };

Buffer device_descriptor()
{
    return bytes_of(usb_device_descriptor{.bLength = USB_DT_DEVICE_SIZE,
                                          .bDescriptorType = USB_DT_DEVICE,
                                          .bcdUSB = htole16(usb_2_0),
                                          .bMaxPacketSize0 = control_packet_bytes,
                                          .idVendor = htole16(gud_vendor),
                                          .idProduct = htole16(gud_product),
                                          .iManufacturer = manufacturer_string,
                                          .iProduct = product_string,
                                          .iSerialNumber = serial_string,
                                          .bNumConfigurations = 1});
}

Buffer configuration_descriptor()
{
    constexpr std::uint16_t length =
        USB_DT_CONFIG_SIZE + USB_DT_INTERFACE_SIZE + USB_DT_ENDPOINT_SIZE;
    Buffer bytes = bytes_of(usb_config_descriptor{.bLength = USB_DT_CONFIG_SIZE,
                                                  .bDescriptorType = USB_DT_CONFIG,
                                                  .wTotalLength = htole16(length),
                                                  .bNumInterfaces = 1,
                                                  .bConfigurationValue = 1,
                                                  .bmAttributes = USB_CONFIG_ATT_ONE},
                            usb_interface_descriptor{.bLength = USB_DT_INTERFACE_SIZE,
                                                     .bDescriptorType = USB_DT_INTERFACE,
                                                     .bNumEndpoints = 1,
                                                     .bInterfaceClass = USB_CLASS_VENDOR_SPEC},
                            usb_endpoint_descriptor{.bLength = USB_DT_ENDPOINT_SIZE,
                                                    .bDescriptorType = USB_DT_ENDPOINT,
                                                    .bEndpointAddress = pixel_endpoint,
                                                    .bmAttributes = USB_ENDPOINT_XFER_BULK,
                                                    .wMaxPacketSize = htole16(bulk_packet_bytes)});
    // The kernel's endpoint structure ends in two fields that only audio devices send.
    bytes.resize(length);
    return bytes;
}

Buffer text_descriptor(std::string_view ascii)
{
    // The length is one byte, and counts a header of two bytes and two bytes a character.
    constexpr std::size_t most_characters = 126;
    Buffer bytes{0, USB_DT_STRING};
    for (const char character : ascii.substr(0, most_characters)) {
        bytes.push_back(static_cast<std::uint8_t>(character));
        bytes.push_back(0);
    }
    bytes.front() = static_cast<std::uint8_t>(bytes.size());
    return bytes;
}

Answer string_descriptor(int index, std::string_view serial)
{
    switch (index) {
    case languages:
        return Buffer{4, USB_DT_STRING, us_english & 0xff, us_english >> 8};
    case manufacturer_string:
        return text_descriptor(manufacturer);
    case product_string:
        return text_descriptor("lcdfb panel");
    case serial_string:
        return text_descriptor(serial);
    default:
        return std::nullopt;
    }
}

Answer descriptor(int type, int index, std::string_view serial)
{
    if (type == USB_DT_STRING)
        return string_descriptor(index, serial);
    if (type == USB_DT_DEVICE)
        return device_descriptor();
    if (type == USB_DT_CONFIG && index == 0)
        return configuration_descriptor();
    return std::nullopt;
}

} // namespace

Answer answer_standard_request(const ControlRequest& request, std::string_view serial)
{
    const bool reads = (request.type & USB_DIR_IN) != 0;
    if (reads && request.request == USB_REQ_GET_DESCRIPTOR)
        return descriptor(request.value >> 8, request.value & 0xff, serial);
    if (reads && request.request == USB_REQ_GET_STATUS)
        return Buffer{0, 0};
    if (!reads && request.request == USB_REQ_SET_CONFIGURATION && request.value <= 1)
        return Buffer{};
    if (!reads && request.request == USB_REQ_SET_INTERFACE && request.value == 0)
        return Buffer{};
    return std::nullopt;
}

} // namespace lcdfb::usb
