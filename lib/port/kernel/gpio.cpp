#include "kernel/gpio.hpp"

#include "base/error.hpp"
#include "base/names.hpp"
#include "kernel/device.hpp"
#include "kernel/sysfs.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <limits>
#include <set>
#include <system_error>

namespace lcdfb::port {
namespace {

/// The Pi 5's header, which is behind PCIe: a write may return before it has reached the pin.
constexpr std::string_view rp1_label = "pinctrl-rp1";
constexpr std::array<std::string_view, 3> header_labels = {rp1_label, "pinctrl-bcm2711",
                                                           "pinctrl-bcm2835"};

std::optional<unsigned> number_after(std::string_view prefix, std::string_view text)
{
    if (!text.starts_with(prefix))
        return std::nullopt;
    unsigned number = 0;
    const char* end = text.data() + text.size();
    const auto result = std::from_chars(text.data() + prefix.size(), end, number);
    if (result.ec != std::errc() || result.ptr != end)
        return std::nullopt;
    return number;
}

bool is_header(const GpioChip& chip)
{
    return std::count(header_labels.begin(), header_labels.end(), chip.label()) != 0;
}

std::optional<unsigned> offset_by_name(const GpioChip& chip, const std::string& name)
{
    const std::string wanted = lower_case(name);
    for (unsigned offset = 0; offset < chip.line_count(); ++offset) {
        if (lower_case(chip.line(offset).name) == wanted)
            return offset;
    }
    // The header's names vary by release (GPIO8 was SPI_CE0_N); its numbers do not.
    return is_header(chip) ? number_after("gpio", wanted) : std::nullopt;
}

void check_offset(const GpioChip& chip, const std::string& path, unsigned offset)
{
    constexpr unsigned usual_sysfs_base = 512;
    const unsigned count = chip.line_count();
    if (offset < count)
        return;
    std::string fix = "`gpioinfo` lists them";
    if (offset >= usual_sysfs_base)
        fix = fmt::format("for a /sys/class/gpio number give the line's offset, which is {} if the "
                          "chip's base is {}",
                          offset - usual_sysfs_base, usual_sysfs_base);
    throw Error("{} ({}) has lines 0 to {}, not {}; {}", path, chip.label(), count - 1, offset,
                fix);
}

class OutputLines final : public Lines {
public:
    OutputLines(std::string path, GpioChip& chip, std::span<const Output> outputs)
        : path_(std::move(path)), request_(chip.request(outputs)),
          posts_writes_(chip.label() == rp1_label)
    {
        for (std::size_t i = 0; i < outputs.size(); ++i)
            levels_ |= LineMask{outputs[i].level} << i;
    }

    // libgpiod 1.6 can only write a whole request; doing so with 2.x too keeps the two alike.
    void set(LineMask mask, LineMask levels) override
    try {
        const LineMask wanted = (levels_ & ~mask) | (levels & mask);
        settled_ = false;
        request_->write(wanted);
        levels_ = wanted;
    } catch (const std::system_error& error) {
        fail(error);
    }

    void settle() override
    try {
        // A read cannot overtake the writes before it.
        if (posts_writes_ && !settled_)
            request_->read_back();
        settled_ = true;
    } catch (const std::system_error& error) {
        fail(error);
    }

private:
    [[noreturn]] void fail(const std::system_error& error) const
    {
        throw Error("cannot set lines of {}: {}; check that the chip is still there", path_,
                    error.code().message());
    }

    std::string path_;
    std::unique_ptr<GpioRequest> request_;
    bool posts_writes_;
    bool settled_ = false;
    LineMask levels_ = 0;
};

} // namespace

struct GpioChips::Candidate {
    std::string path;
    std::unique_ptr<GpioChip> chip;
};

struct GpioChips::Survey {
    std::vector<Candidate> chips;
    std::string failure; ///< Why a chip would not open. It matters only if no other one will do.

    [[noreturn]] void fail(const std::string& problem) const
    {
        if (!failure.empty())
            throw Error("{}", failure);
        if (chips.empty())
            throw Error("this machine has no GPIO chip; without a board, use `lcdfbd --simulate`");
        std::vector<std::string> labels;
        labels.reserve(chips.size());
        for (const Candidate& candidate : chips)
            labels.push_back(candidate.chip->label());
        throw Error("{}; set gpiochip to {}", problem, list_choices(labels));
    }
};

std::unique_ptr<GpioChip> GpioChips::open(const std::string& path) const
try {
    open_device(path, DeviceKind::gpio); // For its better messages.
    return open_(path);
} catch (const std::system_error& error) {
    throw Error("{} is not a GPIO chip: {}; `gpiodetect` lists the chips", path,
                error.code().message());
}

GpioChips::Survey GpioChips::survey() const
{
    // Raspberry Pi OS keeps gpiochip4 as a link to gpiochip0.
    std::set<std::string> paths;
    for (const std::string& name : sysfs::list(dev_, "gpiochip"))
        paths.insert(sysfs::resolve(dev_ + "/" + name));

    Survey found;
    for (const std::string& path : paths) {
        try {
            std::unique_ptr<GpioChip> chip = open(path);
            found.chips.push_back({path, std::move(chip)});
        } catch (const Error& error) {
            if (found.failure.empty())
                found.failure = error.what();
        }
    }
    return found;
}

GpioChips::Candidate GpioChips::choose(const std::string& gpiochip) const
{
    const std::string wanted = lower_case(gpiochip);
    const auto at = [this](const std::string& path) {
        return Candidate{sysfs::resolve(path), open(path)};
    };
    if (gpiochip.find('/') != std::string::npos)
        return at(gpiochip);
    if (number_after("gpiochip", wanted))
        return at(dev_ + "/" + wanted);
    if (number_after("", wanted))
        return at(dev_ + "/gpiochip" + wanted);

    Survey found = survey();
    for (Candidate& candidate : found.chips) {
        const GpioChip& chip = *candidate.chip;
        if (wanted.empty() ? is_header(chip) : lower_case(chip.label()) == wanted)
            return std::move(candidate);
    }
    if (!wanted.empty())
        found.fail(fmt::format("no GPIO chip has the label '{}'", gpiochip));
    if (found.chips.size() != 1 || !found.failure.empty())
        found.fail("cannot tell which GPIO chip is the board's header");
    return std::move(found.chips.front());
}

std::optional<LineAddress> GpioChips::find_anywhere(const std::string& name) const
{
    Survey found = survey();
    std::stable_partition(found.chips.begin(), found.chips.end(),
                          [](const Candidate& candidate) { return is_header(*candidate.chip); });
    for (const Candidate& candidate : found.chips) {
        if (const std::optional<unsigned> offset = offset_by_name(*candidate.chip, name)) {
            check_offset(*candidate.chip, candidate.path, *offset);
            return LineAddress{candidate.path, *offset};
        }
    }
    return std::nullopt;
}

LineAddress GpioChips::find_line(const std::string& gpiochip, const Pin& pin) const
try {
    const std::string* name = std::get_if<std::string>(&pin);
    if (name && gpiochip.empty()) {
        if (const std::optional<LineAddress> line = find_anywhere(*name))
            return *line;
    }
    const Candidate chosen = choose(gpiochip);
    const std::optional<unsigned> offset =
        name ? offset_by_name(*chosen.chip, *name) : std::get<unsigned>(pin);
    if (!offset)
        throw Error("{} ({}) has no line named '{}'; `gpioinfo` lists the names, or give a number",
                    chosen.path, chosen.chip->label(), *name);
    check_offset(*chosen.chip, chosen.path, *offset);
    return {chosen.path, *offset};
} catch (const std::system_error& error) {
    throw Error("cannot read the GPIO lines' names: {}; give line numbers", error.code().message());
}

std::optional<std::string> GpioChips::consumer(const LineAddress& line) const
try {
    return open(line.chip)->line(line.offset).consumer;
} catch (const std::system_error& error) {
    throw Error("cannot inspect line {} of {}: {}; `gpioinfo` lists the lines", line.offset,
                line.chip, error.code().message());
}

std::unique_ptr<Lines> GpioChips::request(const std::string& chip,
                                          std::span<const Output> outputs) const
try {
    if (outputs.empty() || outputs.size() > std::numeric_limits<LineMask>::digits)
        throw Error("cannot request {} lines at once; this is a bug in lcdfb", outputs.size());
    const std::unique_ptr<GpioChip> opened = open(chip);

    // The kernel drives lines one by one until it meets a busy one, and each retry of such a
    // request would pulse the lines before it: perhaps another daemon's panel's reset.
    for (const Output& output : outputs) {
        if (const std::optional<std::string> holder = opened->line(output.offset).consumer)
            throw Error("{}", describe_busy_line({chip, output.offset}, *holder));
    }
    return std::make_unique<OutputLines>(chip, *opened, outputs);
} catch (const std::system_error& error) {
    throw Error("cannot claim lines of {} as outputs: {}; check the pins against `gpioinfo`", chip,
                error.code().message());
}

std::string describe_busy_line(const LineAddress& line, const std::string& consumer)
{
    std::string fix = "choose another pin, or stop what holds it";
    if (consumer == gpio_consumer)
        fix = "choose another pin, or stop the other lcdfbd (`sudo systemctl stop lcdfbd.socket "
              "lcdfbd`)";
    else if (lower_case(consumer).starts_with("spi"))
        fix = "choose another pin, leave out `cs` to use the bus's own select, or free the line "
              "with dtoverlay=spi0-0cs in /boot/firmware/config.txt";
    return fmt::format("line {} of {} is held by {}; {}", line.offset, line.chip,
                       consumer.empty() ? "the kernel" : "'" + consumer + "'", fix);
}

} // namespace lcdfb::port
