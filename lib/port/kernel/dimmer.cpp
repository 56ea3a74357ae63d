#include "kernel/dimmer.hpp"

#include "base/error.hpp"
#include "base/names.hpp"
#include "kernel/board_model.hpp"
#include "kernel/device.hpp"
#include "kernel/sysfs.hpp"

#include <fcntl.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cmath>
#include <thread>

namespace lcdfb::port {
namespace {

/// A sysfs file that takes numbers.
class Attribute {
public:
    /// It waits up to `patience`, because udev makes a new PWM channel's files writable only a
    /// moment after they appear.
    explicit Attribute(std::string path, Duration patience = {}) : path_(std::move(path))
    {
        const auto deadline = std::chrono::steady_clock::now() + patience;
        for (;;) {
            fd_.reset(::open(path_.c_str(), O_WRONLY | O_CLOEXEC));
            if (fd_)
                return;
            const int error = errno;
            if (error != EACCES || std::chrono::steady_clock::now() >= deadline)
                throw Error("cannot open {}: {}; {}", path_, describe_errno(error), fix(error));
            std::this_thread::sleep_for(std::chrono::milliseconds(10));
        }
    }

    void write(std::uint64_t number, std::string_view advice = "`dmesg` may tell why") const
    {
        const std::string text = fmt::format("{}\n", number);
        const ssize_t written = ::pwrite(fd_.get(), text.data(), text.size(), 0);
        if (written != std::ssize(text))
            throw Error("cannot write {} to {}: {}; {}", number, path_,
                        describe_errno(written < 0 ? errno : EIO), advice);
    }

private:
    std::string fix(int error) const
    {
        if (error == EACCES)
            return permission_fix(path_);
        if (error == EROFS)
            return "a sandbox makes /sys read-only: see ReadWritePaths= in `systemctl cat lcdfbd`";
        return "check the panel's backlight setting";
    }

    std::string path_;
    UniqueFd fd_;
};

/// The range of values of one output, from off to full brightness.
struct Steps {
    std::uint64_t full = 0;
    bool inverted = false;

    std::uint64_t at(double fraction) const
    {
        std::uint64_t step = 0;
        if (fraction > 0)
            step = std::clamp<std::uint64_t>(std::llround(fraction * static_cast<double>(full)), 1,
                                             full);
        return inverted ? full - step : step;
    }
};

bool attribute_is(const std::string& path, std::string_view word)
{
    return sysfs::read(path).value_or("").starts_with(word);
}

/// Dims a light through an entry of the LED class or the backlight class.
class ClassDimmer final : public Dimmer {
public:
    ClassDimmer(const std::string& folder, bool active_low)
        : brightness_(folder + "/brightness"),
          steps_{sysfs::read_number(folder + "/max_brightness").value_or(0), active_low},
          perceptual_(attribute_is(folder + "/scale", "non-linear"))
    {
        constexpr std::uint64_t unblanked = 0;
        if (steps_.full == 0)
            throw Error("{} has no usable max_brightness; choose another backlight", folder);
        if (sysfs::read_number(folder + "/bl_power").value_or(unblanked) != unblanked)
            Attribute(folder + "/bl_power").write(unblanked);
    }

    void set(double fraction) override
    {
        constexpr double gamma = 2.2;
        brightness_.write(steps_.at(perceptual_ ? std::pow(fraction, 1 / gamma) : fraction));
    }

private:
    Attribute brightness_;
    Steps steps_;
    bool perceptual_; ///< The driver's steps are already even to the eye.
};

/// Dims a light through a PWM channel in sysfs.
class PwmDimmer final : public Dimmer {
public:
    PwmDimmer(const std::string& channel, const DimmerSettings& settings, Duration patience)
        : duty_(channel + "/duty_cycle", patience), enable_(channel + "/enable", patience),
          // Not every driver can change the polarity, so we invert the duty cycle instead.
          steps_{second / std::clamp<std::uint64_t>(settings.hz, 1, second),
                 settings.active_low != attribute_is(channel + "/polarity", "inversed")}
    {
        // The kernel refuses a duty above the period, and any duty while the period is zero.
        if (sysfs::read_number(channel + "/duty_cycle").value_or(0) > steps_.full)
            duty_.write(0);
        Attribute(channel + "/period", patience).write(steps_.full, "try another frequency");
    }

    void set(double fraction) override
    {
        duty_.write(steps_.at(fraction));
        if (!enabled_)
            enable_.write(1);
        enabled_ = true;
    }

private:
    static constexpr std::uint64_t second = 1'000'000'000;

    Attribute duty_;
    Attribute enable_;
    Steps steps_; ///< Nanoseconds.
    bool enabled_ = false;
};

std::optional<std::string> find_pwm_channel(const std::string& chip, unsigned channel)
{
    // Some BeagleBone kernels put the chip's number into the channel's name.
    const std::string number = chip.substr(chip.find_last_not_of("0123456789") + 1);
    for (const std::string& folder : {fmt::format("{}/pwm{}", chip, channel),
                                      fmt::format("{}/pwm-{}:{}", chip, number, channel)}) {
        if (sysfs::exists(folder))
            return folder;
    }
    return std::nullopt;
}

std::unique_ptr<Dimmer> open_pwm(const std::string& chip, const DimmerSettings& settings)
{
    if (const auto channel = find_pwm_channel(chip, settings.channel))
        return std::make_unique<PwmDimmer>(*channel, settings, Duration::zero());

    constexpr Duration udev_at_its_busiest = std::chrono::seconds(3);
    Attribute(chip + "/export").write(settings.channel, "a driver may be using that channel");
    if (const auto channel = find_pwm_channel(chip, settings.channel))
        return std::make_unique<PwmDimmer>(*channel, settings, udev_at_its_busiest);
    throw Error("{} did not create channel {}; `dmesg` may tell why", chip, settings.channel);
}

constexpr std::string_view pi5_header_pwm = "1f00098000.pwm";
/// The GPIO of a Pi 4's second PWM. Only a Compute Module 4S makes it available to the user.
constexpr unsigned second_pwm_gpio = 40;

/// Whether a Pi's PWM does not reach the header. On a Pi 5, those are the fan's PWM and the SoC's
/// own PWMs. On a Pi 4, it is the audio jack's PWM.
bool is_off_header(std::string_view device)
{
    return device == "1f0009c000.pwm" || device.starts_with("107d") || device == "fe20c800.pwm";
}

/// Without parameters, the overlays route only GPIO18 and GPIO19.
std::string_view pwm_overlay(unsigned channel, bool pi5)
{
    if (pi5 && channel < 2)
        return channel == 0 ? "dtoverlay=pwm,pin=12,func=4" : "dtoverlay=pwm,pin=13,func=4";
    return channel % 2 == 0 ? "dtoverlay=pwm" : "dtoverlay=pwm-2chan";
}

std::string missing_pwm_fix(unsigned channel, const BoardModel& model)
{
    if (!model.may_be_pi())
        return "enable one in the board's device tree";
    const bool pi5 = model.pi_generation() == 5;
    return fmt::format("on a Raspberry Pi, add {} to /boot/firmware/config.txt and reboot{}",
                       pwm_overlay(channel, pi5),
                       pi5 && channel < 2 ? "; for GPIO18, use dtoverlay=pwm and pwm = 2" : "");
}

/// Finds a PWM chip by the name of its device, since the chips' numbers differ between kernels.
std::string find_pwm_chip(const DimmerSettings& settings, const std::string& sys)
{
    const std::string folder = sys + "/class/pwm";
    const std::string& name = settings.name;
    const BoardModel model(sys);

    std::vector<std::string> chips, devices;
    for (const std::string& entry : sysfs::list(folder, "pwmchip")) {
        std::string chip = fmt::format("{}/{}", folder, entry);
        const std::string device = sysfs::real_name(chip + "/device");
        const bool wanted =
            name.empty() ? device == pi5_header_pwm : name == device || name == entry;
        if (wanted && is_off_header(device) && model.lines_brought_out() <= second_pwm_gpio)
            throw Error("the PWM {} is not on the 40-pin header, and the board may use it itself; "
                        "give the channel alone, as in pwm = {}",
                        device, settings.channel);
        if (wanted)
            return chip;
        if (!is_off_header(device)) {
            chips.push_back(chip);
            devices.push_back(device);
        }
    }
    if (chips.empty())
        throw Error("there is no PWM for the backlight in {}; {}", folder,
                    missing_pwm_fix(settings.channel, model));
    if (!name.empty())
        throw Error("there is no PWM device '{}'; choose {}", name, list_choices(devices));
    if (chips.size() > 1)
        throw Error("this board has several PWM devices; set the backlight's pwm to {}",
                    list_choices(devices));
    return chips.front();
}

std::string find_class_entry(const std::string& folder, const std::string& name)
{
    const std::vector<std::string> names = sysfs::list(folder);
    if (std::count(names.begin(), names.end(), name) != 0)
        return folder + "/" + name;
    throw Error("there is no '{}' in {}; {}", name, folder,
                names.empty() ? "load the driver or overlay that provides it"
                              : "choose " + list_choices(names));
}

} // namespace

std::string find_dimmer(const DimmerSettings& settings, const std::string& sys)
{
    if (settings.kind == DimmerSettings::Kind::led)
        return find_class_entry(sys + "/class/leds", settings.name);
    if (settings.kind == DimmerSettings::Kind::backlight_class)
        return find_class_entry(sys + "/class/backlight", settings.name);

    std::string chip = find_pwm_chip(settings, sys);
    const std::uint64_t channels = sysfs::read_number(chip + "/npwm").value_or(0);
    if (settings.channel >= channels)
        throw Error("{} has no channel {}; choose one below {}", chip, settings.channel, channels);
    return chip;
}

std::optional<PwmRoute> usual_pwm_route(const std::string& chip, unsigned channel)
{
    const std::string device = sysfs::real_name(chip + "/device");
    std::vector<unsigned> gpios;
    if (device == pi5_header_pwm)
        gpios = {12, 13, 18, 19};
    else if (device.ends_with("20c000.pwm"))
        gpios = {18, 19};
    if (channel >= gpios.size())
        return std::nullopt;
    return PwmRoute{gpios[channel], pwm_overlay(channel, device == pi5_header_pwm)};
}

std::unique_ptr<Dimmer> open_sysfs_dimmer(const DimmerSettings& settings, const std::string& sys)
{
    const std::string folder = find_dimmer(settings, sys);
    if (settings.kind == DimmerSettings::Kind::pwm)
        return open_pwm(folder, settings);
    return std::make_unique<ClassDimmer>(folder, settings.active_low);
}

} // namespace lcdfb::port
