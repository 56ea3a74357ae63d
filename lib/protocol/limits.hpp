#pragma once

#include <cstddef>

/// The limits that the daemon enforces on its clients. docs/protocol.md states the same figures.
namespace lcdfb::protocol::limits {

constexpr std::size_t kibibyte = 1024;
constexpr std::size_t mebibyte = 1024 * kibibyte;

constexpr std::size_t message_bytes = 8 * kibibyte;
constexpr int message_depth = 16;
/// How many calls of one client run before the others get their turn.
constexpr int calls_per_turn = 8;
/// How much may queue up for a key listener that does not read. It is about a thousand keys.
constexpr std::size_t unread_key_bytes = 64 * kibibyte;

constexpr std::size_t connections = 1024;
/// A program that leaks connections must not lock the others out.
constexpr std::size_t connections_per_process = 512;

constexpr std::size_t surfaces = 2048;
constexpr std::size_t surfaces_per_connection = 128;
/// Both count the shared memory and the daemon's snapshot of it.
constexpr std::size_t surface_bytes = 64 * mebibyte;
constexpr std::size_t surface_bytes_per_connection = 8 * mebibyte;
constexpr std::size_t glyphs_per_surface = 256;

/// These two keep every sum and product of coordinates within 32 bits.
constexpr int surface_side = 4096;
constexpr int coordinate = 1'000'000;

} // namespace lcdfb::protocol::limits
