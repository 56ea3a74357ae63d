#pragma once

#include "base/unique_fd.hpp"
#include "port/board.hpp"

#include <map>
#include <mutex>
#include <string_view>

namespace lcdfb::port {

/// The file behind `lcdfbd --trace`, shared by every panel and thread. One event a line:
///
///     TIME gpio LINE=LEVEL ...
///     TIME spi MODE HZ HEX DELAY_US release|hold end|more
///     TIME i2c ADDRESS HZ HEX end|more
///
/// TIME is nanoseconds at the start of the kernel call. `# panel NAME` says whose events follow.
/// If the file cannot be written, that is logged once and the display goes on.
class TraceFile {
public:
    /// Throws if the file cannot be created.
    explicit TraceFile(std::string path);
    TraceFile(const TraceFile&) = delete;
    TraceFile& operator=(const TraceFile&) = delete;
    ~TraceFile() { flush(); }

    /// Returns the number that stands for a line in the trace. That is the line's offset, unless a
    /// line of another chip already has that number.
    unsigned line_number(const LineAddress& line);
    /// Records `# module PANEL DESCRIPTION`, from which a replay builds the panel.
    void describe(std::string_view panel, std::string_view description);
    /// Records whole lines of text, with no other panel's lines between them.
    void record(std::string_view panel, std::string_view lines);
    void flush();

private:
    void drain();

    std::string path_;
    std::mutex mutex_;
    UniqueFd file_; ///< Closed after a failure.
    std::string buffer_;
    std::string panel_;
    std::map<unsigned, LineAddress> lines_;
};

/// Wraps a board, and records one panel's calls to it in a TraceFile.
class TracingBoard final : public Board {
public:
    TracingBoard(Board& inner, TraceFile& file, std::string panel_name,
                 const std::string& module_description);

    Clock& clock() override { return inner_.clock(); }
    std::unique_ptr<Spi> open_spi(const SpiSettings& settings) override;
    std::unique_ptr<I2c> open_i2c(const I2cSettings& settings) override;
    LineAddress find_line(const std::string& gpiochip, const Pin& pin,
                          const std::string& device) override;
    std::unique_ptr<Lines> request_lines(const std::string& chip,
                                         std::span<const Output> outputs) override;
    std::unique_ptr<Dimmer> open_dimmer(const DimmerSettings& settings) override;

private:
    Board& inner_;
    TraceFile& file_;
    std::string panel_;
};

} // namespace lcdfb::port
