#include "kernel/gpio.hpp"

#include "base/error.hpp"
#include "base/names.hpp"
#include "kernel/device.hpp"
#include "kernel/sysfs.hpp"
#include "port/line_names.hpp"
#include "port/pi_header.hpp"

#include <algorithm>
#include <limits>
#include <set>
#include <system_error>

namespace lcdfb::port {
namespace {

bool is_header(const GpioChip& chip)
{
    return is_header_label(chip.label());
}

/// Whether this is one of the chips that switch a Pi's radios, regulators and LEDs.
bool is_internal(const GpioChip& chip)
{
    const std::string label = chip.label();
    return label == "raspberrypi-exp-gpio" || label == "brcmvirt-gpio" ||
           label.starts_with("gpio-brcmstb@");
}

std::string off_header_fix(unsigned offset)
{
    if (const std::optional<unsigned> gpio = pi_header::gpio_at(offset))
        return fmt::format("position {0} on the header is GPIO{1}, so write {1} or \"PIN{0}\", and "
                           "check whether the other pins are positions too",
                           offset, *gpio);
    const std::string_view supply = pi_header::supply_at(offset);
    return fmt::format("{}give a GPIO number up to {}, or a position such as \"PIN22\"",
                       supply.empty() ? ""
                                      : fmt::format("position {} on it is {}, so ", offset, supply),
                       pi_header::gpio_count - 1);
}

std::optional<unsigned> offset_by_name(const GpioChip& chip, const std::string& name)
{
    const std::string wanted = lower_case(name);
    for (unsigned offset = 0; offset < chip.line_count(); ++offset) {
        if (lower_case(chip.line(offset).name) == wanted)
            return offset;
    }
    // The names of the header's lines vary between releases (GPIO8 was SPI_CE0_N), but their
    // numbers do not.
    return is_header(chip) ? header_offset(name) : std::nullopt;
}

constexpr unsigned usual_sysfs_base = 512;

void check_offset(const GpioChip& chip, const std::string& path, unsigned offset)
{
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

void refuse_busy_line(const GpioChip& chip, const LineAddress& line)
{
    if (const std::optional<std::string> holder = chip.line(line.offset).consumer)
        throw Error("{}", describe_busy_line(line, *holder));
}

/// Drives a group of outputs on one real GPIO chip.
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

    void require_every_chip() const
    {
        if (!failure.empty())
            throw Error("{}", failure);
        if (chips.empty())
            throw Error("this machine has no GPIO chip; without a board, use `lcdfbd --simulate`");
    }

    [[noreturn]] void fail(const std::string& problem) const
    {
        require_every_chip();
        std::vector<std::string> labels;
        for (const Candidate& candidate : chips) {
            if (!is_internal(*candidate.chip))
                labels.push_back(candidate.chip->label());
        }
        if (labels.empty())
            throw Error("{}; `gpiodetect` lists the chips", problem);
        throw Error("{}; set gpiochip to {}, or give each pin as \"CHIP:LINE\"", problem,
                    list_choices(labels));
    }
};

std::unique_ptr<GpioChip> GpioChips::open(const std::string& path) const
try {
    open_device(path, DeviceKind::gpio); // If this fails, it gives a better message than libgpiod.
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
    if (const std::optional<std::string> path = chip_path(gpiochip, dev_))
        return {sysfs::resolve(*path), open(*path)};

    const std::string wanted = lower_case(gpiochip);
    Survey found = survey();
    const auto is_wanted = [&](const Candidate& candidate) {
        return wanted.empty() ? is_header(*candidate.chip)
                              : lower_case(candidate.chip->label()) == wanted;
    };
    if (const auto first = std::ranges::find_if(found.chips, is_wanted);
        first != found.chips.end()) {
        const auto second = std::find_if(first + 1, found.chips.end(), is_wanted);
        if (second != found.chips.end() && !wanted.empty())
            throw Error("both {} and {} have the label '{}'; name the chip by its path",
                        first->path, second->path, gpiochip);
        return std::move(*first);
    }
    if (!wanted.empty())
        found.fail(fmt::format("no GPIO chip has the label '{}'", gpiochip));
    if (found.chips.size() != 1 || !found.failure.empty())
        found.fail("cannot tell which GPIO chip is the board's header");
    return std::move(found.chips.front());
}

// The kernel hands over the lines of the Wi-Fi and the SD card as readily as any other.
LineAddress GpioChips::checked(const Candidate& candidate, unsigned offset) const
{
    const GpioChip& chip = *candidate.chip;
    const unsigned count = model_.lines_brought_out();
    if (is_header(chip) && offset >= count && offset < usual_sysfs_base) {
        if (count != pi_header::gpio_count)
            throw Reserved("line {} stays on this board, which may use it itself; give a GPIO "
                           "number up to {}",
                           offset, count - 1);
        throw Reserved("line {} is not on the 40-pin header, and the board may use it itself; {}",
                       offset, off_header_fix(offset));
    }
    if (is_internal(chip) && model_.may_be_pi())
        throw Reserved("{} ({}) is not on the 40-pin header, and the board uses its lines itself; "
                       "give a GPIO number and no chip, or a position such as \"PIN22\"",
                       candidate.path, chip.label());
    check_offset(chip, candidate.path, offset);
    return {candidate.path, offset};
}

std::optional<LineAddress> GpioChips::find_by_name(const std::string& gpiochip,
                                                   const std::string& name) const
{
    std::vector<Candidate> chips;
    if (gpiochip.empty())
        chips = survey().chips;
    else
        chips.push_back(choose(gpiochip));
    std::stable_partition(chips.begin(), chips.end(),
                          [](const Candidate& candidate) { return is_header(*candidate.chip); });
    for (const Candidate& candidate : chips) {
        if (const std::optional<unsigned> offset = offset_by_name(*candidate.chip, name))
            return checked(candidate, *offset);
    }
    return std::nullopt;
}

void GpioChips::fail_to_find(const std::string& gpiochip, const std::string& name) const
{
    if (!gpiochip.empty()) {
        const Candidate chosen = choose(gpiochip);
        throw Error("{} ({}) has no line named '{}'; `gpioinfo` lists the names, or give a number",
                    chosen.path, chosen.chip->label(), name);
    }
    survey().require_every_chip();
    if (header_position(name))
        throw Error("'{}' is a position on a Raspberry Pi's header, which this board lacks; give "
                    "the line as \"CHIP:LINE\", from `gpioinfo`",
                    name);
    throw Error("no GPIO chip has a line named '{}'; `gpioinfo` lists the names, or give a number",
                name);
}

LineAddress GpioChips::find_line(const std::string& gpiochip, const Pin& pin) const
try {
    // A line's own name may have a colon.
    const std::string* const whole = std::get_if<std::string>(&pin);
    if (whole && whole->find(':') != std::string::npos) {
        if (const std::optional<LineAddress> line = find_by_name("", *whole))
            return *line;
    }

    const ChipAndPin wanted = locate(gpiochip, pin);
    const std::string* const name = std::get_if<std::string>(&wanted.pin);
    if (!name)
        return checked(choose(wanted.gpiochip), std::get<unsigned>(wanted.pin));
    if (const std::optional<LineAddress> line = find_by_name(wanted.gpiochip, *name))
        return *line;
    fail_to_find(wanted.gpiochip, *name);
} catch (const std::system_error& error) {
    throw Error("cannot read the GPIO lines' names: {}; give line numbers", error.code().message());
}

std::optional<std::string> GpioChips::header() const
{
    for (const Candidate& candidate : survey().chips) {
        if (is_header(*candidate.chip))
            return candidate.path;
    }
    return std::nullopt;
}

GpioLineInfo GpioChips::inspect(const LineAddress& line) const
try {
    return open(line.chip)->line(line.offset);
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

    // Check for busy lines first. The kernel drives the lines of a request one by one until it
    // meets a busy line, so each retry would pulse the lines before that one. One of them might be
    // the reset line of another daemon's panel.
    for (const Output& output : outputs)
        refuse_busy_line(*opened, {chip, output.offset});
    return std::make_unique<OutputLines>(chip, *opened, outputs);
} catch (const std::system_error& error) {
    throw Error("cannot claim lines of {} as outputs: {}; check the pins against `gpioinfo`", chip,
                error.code().message());
}

std::unique_ptr<GpioInput> GpioChips::request_input(const LineAddress& line) const
try {
    const std::unique_ptr<GpioChip> opened = open(line.chip);
    refuse_busy_line(*opened, line);
    return opened->request_input(line.offset);
} catch (const std::system_error& error) {
    throw Error("cannot watch line {} of {} for edges: {}; choose a line that can interrupt, which "
                "`gpiomon` tries out",
                line.offset, line.chip, error.code().message());
}

std::string describe_busy_line(const LineAddress& line, const std::string& consumer)
{
    std::string fix = "choose another pin, or stop what holds it";
    if (consumer == gpio_consumer)
        fix = "choose another pin, or stop the other lcdfbd (`sudo systemctl stop lcdfbd.socket "
              "lcdfbd`)";
    else if (lower_case(consumer).starts_with("spi"))
        fix = "that is a select of the SPI bus, which needs no `cs`, so choose another pin";
    if (lower_case(consumer).starts_with("spi0 cs"))
        fix +=
            ", or on a Raspberry Pi free it with dtoverlay=spi0-0cs in /boot/firmware/config.txt";
    return fmt::format("line {} of {} is held by {}; {}", line.offset, line.chip,
                       consumer.empty() ? "the kernel" : "'" + consumer + "'", fix);
}

} // namespace lcdfb::port
