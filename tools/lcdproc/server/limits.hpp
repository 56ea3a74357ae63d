#pragma once

#include <cstddef>

/// The server refuses whatever exceeds these limits. lcdfb-lcdproc(8) states the same figures.
namespace lcdfb::lcdproc::limits {

/// These two limits come from LCDproc's protocol.
constexpr std::size_t line_bytes = 8191;
constexpr std::size_t words = 39;

constexpr std::size_t clients = 128;

/// These limits apply to each client.
constexpr std::size_t screens = 256;
constexpr std::size_t widgets = 2048;
constexpr std::size_t menu_items = 1024;
constexpr std::size_t keys = 256;
constexpr std::size_t key_name_bytes = 64;
constexpr std::size_t text_bytes = std::size_t{256} * 1024;
constexpr std::size_t unread_bytes = std::size_t{256} * 1024;

constexpr int frame_depth = 8;
constexpr int menu_depth = 16;

/// A larger number is reduced to this, so that sums of nested coordinates fit in 32 bits.
constexpr int number = 100'000'000;

} // namespace lcdfb::lcdproc::limits
