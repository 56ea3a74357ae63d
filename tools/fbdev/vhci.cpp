#include "vhci.hpp"

#include "base/file.hpp"
#include "base/poll.hpp"
#include "base/strings.hpp"
#include "program/failure.hpp"
#include "usb/descriptors.hpp"

#include <fcntl.h>
#include <linux/usb/ch9.h>
#include <linux/usbip.h>
#include <sys/socket.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <filesystem>
#include <sstream>
#include <thread>
#include <vector>

namespace lcdfb::fbdev {
namespace {

/// The first controller has the files of all the controllers.
constexpr std::string_view controller_folder = "/sys/devices/platform/vhci_hcd.0";
constexpr std::size_t largest_sysfs_file = 65536;
/// The kernel only repeats this number in its messages to us.
constexpr int device_id = 1;

struct Port {
    int number = 0;
    int state = 0;      ///< A usbip_device_status.
    std::string folder; ///< Its device in sysfs, if the state is VDEV_ST_USED.
};

std::optional<std::string> read_status(int controller)
{
    const std::string suffix = controller == 0 ? "" : fmt::format(".{}", controller);
    return read_file_if_present(fmt::format("{}/status{}", controller_folder, suffix),
                                largest_sysfs_file);
}

std::vector<Port> high_speed_ports()
{
    std::vector<Port> ports;
    for (int controller = 0; const auto status = read_status(controller); ++controller) {
        for (std::string_view rest = *status; !rest.empty();) {
            std::istringstream line{std::string(take_line(rest))};
            Port port;
            std::string hub, speed, device, socket, bus_id;
            line >> hub >> port.number >> port.state >> speed >> device >> socket >> bus_id;
            port.folder = "/sys/bus/usb/devices/" + bus_id;
            if (line && hub == "hs")
                ports.push_back(port);
        }
    }
    return ports;
}

bool has_string(const Port& port, std::string_view name, std::string_view value)
{
    return read_file_if_present(fmt::format("{}/{}", port.folder, name), largest_sysfs_file) ==
           fmt::format("{}\n", value);
}

/// False if another process has taken the port meanwhile.
bool try_port(const UniqueFd& attach_file, int port, const UniqueFd& socket)
{
    const std::string line =
        fmt::format("{} {} {} {}", port, socket.get(), device_id, int{USB_SPEED_HIGH});
    if (::pwrite(attach_file.get(), line.data(), line.size(), 0) >= 0)
        return true;
    if (errno != EBUSY)
        throw Error("cannot attach to port {} of vhci-hcd: {}; see `sudo dmesg`", port,
                    describe_errno(errno));
    return false;
}

std::optional<std::string> find_entry(const std::string& folder, std::string_view prefix)
{
    std::error_code not_there_yet;
    for (const auto& entry : std::filesystem::directory_iterator(folder, not_there_yet)) {
        if (std::string name = entry.path().filename(); name.starts_with(prefix))
            return name;
    }
    return std::nullopt;
}

} // namespace

UniqueFd open_attach_file()
{
    const std::string path = fmt::format("{}/attach", controller_folder);
    UniqueFd file(::open(path.c_str(), O_WRONLY | O_CLOEXEC));
    if (file)
        return file;
    if (errno == EACCES)
        throw SetupError("only root may attach a device to vhci-hcd; use sudo, or start the "
                         "service with `sudo systemctl start lcdfb-fbdev@PANEL`");
    throw SetupError("cannot open {}: {}; where no device can be attached, as in a container, use "
                     "`lcdfbctl run -- PROGRAM`",
                     path, describe_errno(errno));
}

bool is_attached(const std::string& panel)
{
    return std::ranges::any_of(high_speed_ports(), [&](const Port& port) {
        return port.state == VDEV_ST_USED && has_string(port, "manufacturer", usb::manufacturer) &&
               has_string(port, "serial", panel);
    });
}

Attachment::Attachment(UniqueFd attach_file)
{
    std::array<int, 2> ends{};
    if (::socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) < 0)
        throw Error("cannot create a socket: {}", describe_errno(errno));
    socket_.reset(ends[0]);
    const UniqueFd kernel_end(ends[1]);

    const std::vector<Port> ports = high_speed_ports();
    const auto taken = std::ranges::find_if(ports, [&](const Port& port) {
        return port.state == VDEV_ST_NULL && try_port(attach_file, port.number, kernel_end);
    });
    attach_file.reset();
    if (taken == ports.end())
        throw Error("all {} high-speed ports of vhci-hcd are in use; stop another lcdfb-fbdev, or "
                    "free a port with `sudo usbip detach`",
                    ports.size());
    port_ = taken->number;
}

Attachment::~Attachment()
{
    using namespace std::chrono_literals;
    socket_.reset();
    // The kernel unplugs in the background, and a successor must not find the old device.
    const Deadline deadline = SteadyClock::now() + 5s;
    while (::access(folder_.c_str(), F_OK) == 0 && !has_come(deadline))
        std::this_thread::sleep_for(10ms);
}

// This reads none of the device's own files. The kernel locks them while it waits for our answers.
std::optional<DeviceNodes> Attachment::find_nodes()
{
    for (const Port& port : high_speed_ports()) {
        if (port.number == port_ && port.state == VDEV_ST_USED)
            folder_ = port.folder;
    }
    if (folder_.empty())
        return std::nullopt;

    const std::string interface = folder_ + ":1.0";
    const std::optional<std::string> framebuffer = find_entry(interface + "/graphics", "fb");
    const std::optional<std::string> card = find_entry(interface + "/drm", "card");
    if (!framebuffer || !card)
        return std::nullopt;
    return DeviceNodes{"/dev/" + *framebuffer, "/dev/dri/" + *card};
}

} // namespace lcdfb::fbdev
