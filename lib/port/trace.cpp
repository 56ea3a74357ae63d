#include "port/trace.hpp"

#include "base/error.hpp"
#include "base/file.hpp"
#include "base/log.hpp"

#include <fcntl.h>

#include <cerrno>
#include <iterator>
#include <vector>

namespace lcdfb::port {
namespace {

constexpr std::size_t trace_buffer_size = 65536;

/// Records the calls to one device in the trace.
class Recorder {
public:
    Recorder(Clock& clock, TraceFile& file, std::string panel)
        : clock_(clock), file_(file), panel_(std::move(panel))
    {
    }

    /// Makes `call`, and then has `describe` print it. If the call fails, we cannot know how much
    /// of it arrived.
    template <typename Call, typename Describe>
    void record(Call call, Describe describe)
    {
        text_.clear();
        start_ = clock_.now();
        try {
            call();
        } catch (const Error& error) {
            print("# {} failed: {}\n", start_.count(), error.what());
            file_.record(panel_, text_);
            throw;
        }
        describe();
        file_.record(panel_, text_);
    }

    void begin_event(std::string_view kind) { print("{} {}", start_.count(), kind); }

    template <typename... Args>
    void print(fmt::format_string<Args...> format, Args&&... args)
    {
        text_ += fmt::format(format, std::forward<Args>(args)...);
    }

    void print_hex(Bytes bytes)
    {
        constexpr std::string_view digits = "0123456789abcdef";
        text_ += bytes.empty() ? " -" : " ";
        for (const std::uint8_t byte : bytes) {
            text_ += digits[byte >> 4];
            text_ += digits[byte & 0xf];
        }
    }

private:
    Clock& clock_;
    TraceFile& file_;
    std::string panel_;
    std::string text_;
    Duration start_{};
};

/// Passes SPI messages on to a device, and records them.
class TracingSpi final : public Spi {
public:
    TracingSpi(std::unique_ptr<Spi> inner, SpiSettings settings, Recorder recorder)
        : inner_(std::move(inner)), settings_(std::move(settings)), recorder_(std::move(recorder))
    {
    }

    std::size_t buffer_size() const override { return inner_->buffer_size(); }

    void send(std::span<const SpiTransfer> transfers) override
    {
        recorder_.record([&] { inner_->send(transfers); }, [&] { describe(transfers); });
    }

private:
    void describe(std::span<const SpiTransfer> transfers)
    {
        for (const SpiTransfer& transfer : transfers) {
            recorder_.begin_event("spi");
            recorder_.print(" {} {}", settings_.mode, settings_.hz);
            recorder_.print_hex(transfer.bytes);
            recorder_.print(" {} {}\n", transfer.delay_us,
                            &transfer == &transfers.back() ? "release end" : "hold more");
        }
    }

    std::unique_ptr<Spi> inner_;
    SpiSettings settings_;
    Recorder recorder_;
};

/// Passes I2C messages on to a device, and records them.
class TracingI2c final : public I2c {
public:
    TracingI2c(std::unique_ptr<I2c> inner, std::uint8_t address, Recorder recorder)
        : inner_(std::move(inner)), address_(address), recorder_(std::move(recorder))
    {
    }

    I2cAdapter adapter() const override { return inner_->adapter(); }

    bool send(Bytes message) override
    {
        bool sent = false;
        recorder_.record([&] { sent = inner_->send(message); },
                         [&] {
                             if (sent)
                                 describe(message);
                         });
        return sent;
    }

private:
    void describe(Bytes message)
    {
        recorder_.begin_event("i2c");
        recorder_.print(" {:02x} {}", address_, adapter().hz);
        recorder_.print_hex(message);
        recorder_.print(" end\n");
    }

    std::unique_ptr<I2c> inner_;
    std::uint8_t address_;
    Recorder recorder_;
};

/// Passes changes of GPIO lines on to a request, and records them.
class TracingLines final : public Lines {
public:
    TracingLines(Board& board, const std::string& chip, std::span<const Output> outputs,
                 TraceFile& file, Recorder recorder)
        : recorder_(std::move(recorder))
    {
        LineMask levels = 0;
        for (const Output& output : outputs) {
            levels |= LineMask{output.level} << numbers_.size();
            numbers_.push_back(file.line_number({chip, output.offset}));
        }
        recorder_.record([&] { inner_ = board.request_lines(chip, outputs); },
                         [&] { describe(~LineMask{0}, levels); });
    }

    void set(LineMask mask, LineMask levels) override
    {
        recorder_.record([&] { inner_->set(mask, levels); }, [&] { describe(mask, levels); });
    }

    void settle() override { inner_->settle(); }

private:
    void describe(LineMask mask, LineMask levels)
    {
        if (mask == 0)
            return;
        recorder_.begin_event("gpio");
        for (std::size_t i = 0; i < numbers_.size(); ++i) {
            if ((mask >> i) & 1)
                recorder_.print(" {}={}", numbers_[i], (levels >> i) & 1);
        }
        recorder_.print("\n");
    }

    std::unique_ptr<Lines> inner_;
    std::vector<unsigned> numbers_;
    Recorder recorder_;
};

} // namespace

TraceFile::TraceFile(std::string path) : path_(std::move(path)), buffer_("# lcdfb trace 1\n")
{
    file_.reset(::open(path_.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666));
    if (!file_)
        throw Error("cannot create the trace {}: {}; choose a folder that you can write to", path_,
                    describe_errno(errno));
}

unsigned TraceFile::line_number(const LineAddress& line)
{
    constexpr unsigned step = 1000;
    const std::scoped_lock lock(mutex_);
    unsigned number = line.offset;
    while (lines_.try_emplace(number, line).first->second != line)
        number += step;
    return number;
}

void TraceFile::describe(std::string_view panel, std::string_view description)
{
    const std::scoped_lock lock(mutex_);
    buffer_ += fmt::format("# module {} {}\n", panel, description);
}

void TraceFile::record(std::string_view panel, std::string_view lines)
{
    const std::scoped_lock lock(mutex_);
    if (panel != panel_) {
        panel_ = panel;
        buffer_ += fmt::format("# panel {}\n", panel);
    }
    buffer_ += lines;
    if (buffer_.size() >= trace_buffer_size)
        drain();
}

void TraceFile::flush()
{
    const std::scoped_lock lock(mutex_);
    drain();
}

void TraceFile::drain()
{
    try {
        if (file_)
            write_all(file_.get(), path_, buffer_);
    } catch (const Error& error) {
        log::error("{}; the trace ends here", error.what());
        file_.reset();
    }
    buffer_.clear();
}

TracingBoard::TracingBoard(Board& inner, TraceFile& file, std::string panel_name,
                           const std::string& module_description)
    : inner_(inner), file_(file), panel_(std::move(panel_name))
{
    file_.describe(panel_, module_description);
}

std::unique_ptr<Spi> TracingBoard::open_spi(const SpiSettings& settings)
{
    return std::make_unique<TracingSpi>(inner_.open_spi(settings), settings,
                                        Recorder(clock(), file_, panel_));
}

std::unique_ptr<I2c> TracingBoard::open_i2c(const I2cSettings& settings)
{
    return std::make_unique<TracingI2c>(inner_.open_i2c(settings), settings.address,
                                        Recorder(clock(), file_, panel_));
}

LineAddress TracingBoard::find_line(const std::string& gpiochip, const Pin& pin,
                                    const std::string& device)
{
    return inner_.find_line(gpiochip, pin, device);
}

std::unique_ptr<Lines> TracingBoard::request_lines(const std::string& chip,
                                                   std::span<const Output> outputs)
{
    return std::make_unique<TracingLines>(inner_, chip, outputs, file_,
                                          Recorder(clock(), file_, panel_));
}

std::unique_ptr<Dimmer> TracingBoard::open_dimmer(const DimmerSettings& settings)
{
    return inner_.open_dimmer(settings);
}

} // namespace lcdfb::port
