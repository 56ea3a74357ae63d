#include "client.hpp"

#include "base/file.hpp"

#include <sys/socket.h>

#include <csignal>
#include <filesystem>
#include <random>
#include <thread>

namespace lcdfb::test {
namespace {

std::map<std::string, std::size_t> context_switches(pid_t process)
{
    std::map<std::string, std::size_t> switches;
    for (const auto& task :
         std::filesystem::directory_iterator(fmt::format("/proc/{}/task", process))) {
        // The processor time gives away a thread that spins without a switch.
        const std::string schedule = slurp(task.path() / "schedstat");
        switches[task.path().filename()] =
            status_figure(task.path(), "voluntary_ctxt_switches") + std::stoull(schedule) / 1000;
    }
    return switches;
}

} // namespace

std::size_t occurrences(const std::string& text, const std::string& part)
{
    std::size_t count = 0;
    for (std::size_t at = text.find(part); at != std::string::npos; at = text.find(part, at + 1))
        ++count;
    return count;
}

void reload(Daemon& daemon, const std::string& configuration)
{
    const auto reloads = [&] { return occurrences(daemon.process().err(), "lcdfbd: reload"); };
    const std::size_t before = reloads();
    daemon.send_reload(configuration);
    if (!eventually([&] { return reloads() > before; }))
        throw Error("lcdfbd did not reload: {}", daemon.process().err());
}

struct stat status_of(const std::string& path)
{
    struct stat status {};
    return ::lstat(path.c_str(), &status) == 0 ? status : decltype(status){};
}

void let_it_scan()
{
    std::this_thread::sleep_for(std::chrono::milliseconds(150));
}

std::string quiet_config()
{
    return panel_config("st7565r") + "repair = 0\n";
}

std::string absent_config()
{
    return "[panel.absent]\nmodule = 'st7565r'\ninterface = 'spi4'\ndevice = '/dev/spidev99.0'\n"
           "gpiochip = 'no-such-chip'\npins = { dc = 24 }\n";
}

pixel::Image noise(unsigned seed)
{
    std::mt19937 random(seed);
    pixel::Image image(128, 64);
    for (std::uint8_t& value : image.pixels)
        value = random() % 2 == 0 ? pixel::black : pixel::white;
    return image;
}

std::string raw_bytes(const pixel::Image& image)
{
    return {image.pixels.begin(), image.pixels.end()};
}

Json rect(int x, int y, int width, int height)
{
    return {{"x", x}, {"y", y}, {"width", width}, {"height", height}};
}

void Canvas::fill(std::uint8_t value) const
{
    std::fill(mapping.bytes().begin(), mapping.bytes().end(), value);
}

void Canvas::draw(const pixel::Image& image) const
{
    std::copy(image.pixels.begin(), image.pixels.end(), mapping.bytes().begin());
}

Client::Client(const Daemon& daemon, std::string panel)
    : connection_(daemon.runtime_dir()), panel_(std::move(panel))
{
}

Json Client::call(std::string_view method, const Json& parameters)
{
    return connection_.call(method, parameters).parameters;
}

std::string Client::refusal(std::string_view method, const Json& parameters)
{
    try {
        call(method, parameters);
    } catch (const protocol::Refusal& refusal) {
        return refusal.name() + ": " + refusal.what();
    }
    return "accepted";
}

Json Client::failure_reason(std::string_view method, const Json& parameters)
{
    send_raw(raw_call(method, parameters));
    Json reply = receive_raw();
    return reply["error"] == "org.lcdfb.Display.PanelFailed" ? reply["parameters"]["reason"]
                                                             : reply;
}

Canvas Client::create(Json parameters)
{
    parameters.emplace("format", "gray8");
    protocol::Reply reply = connection_.call("CreateSurface", on_panel(std::move(parameters)));
    const Json& shape = reply.parameters;
    Mapping mapping(reply.descriptor.get(),
                    shape["stride"].get<std::size_t>() * shape["height"].get<std::size_t>(),
                    Mapping::Access::read_write);
    return {shape["surface"], std::move(reply.descriptor), std::move(mapping)};
}

void Client::change(std::string_view method, const Json& parameters)
{
    const Json frame = call(method, parameters)["frame"];
    call("Wait", on_panel({{"frame", frame}}));
}

void Client::set(const Json& controls)
{
    change("SetControls", on_panel({{"controls", controls}}));
}

void Client::hold(const Json& controls)
{
    change("HoldControls", on_panel({{"controls", controls}}));
}

void Client::set_background(const pixel::Image& image)
{
    const Canvas canvas = create();
    canvas.draw(image);
    change("SetBackground", {{"surface", canvas.id}});
    call("DestroySurface", {{"surface", canvas.id}});
}

pixel::Image Client::glass()
{
    const protocol::Reply reply = connection_.call("Screenshot", on_panel());
    pixel::Image image(reply.parameters["width"], reply.parameters["height"]);
    const std::string bytes =
        read_all(reply.descriptor.get(), "the screenshot", image.pixels.size());
    image.pixels.assign(bytes.begin(), bytes.end());
    return image;
}

std::vector<std::string> Client::rows()
{
    std::vector<std::string> rows = call("Screenshot", on_panel())["text"];
    for (std::string& row : rows)
        row.erase(row.find_last_not_of(' ') + 1);
    return rows;
}

bool Client::sees(const pixel::Image& image)
{
    return eventually([&] { return glass() == image; });
}

bool Client::send_raw(std::string_view bytes, int flags)
{
    return ::send(connection_.fd(), bytes.data(), bytes.size(), flags | MSG_NOSIGNAL) ==
           std::ssize(bytes);
}

Json Client::receive_raw()
{
    std::string message;
    for (char byte = 0; ::recv(connection_.fd(), &byte, 1, 0) == 1; message += byte) {
        if (byte == '\0')
            return Json::parse(message);
    }
    return nullptr;
}

Json Client::on_panel(Json parameters) const
{
    if (!panel_.empty())
        parameters["panel"] = panel_;
    return parameters;
}

std::string raw_call(std::string_view method, const Json& parameters, Json envelope)
{
    envelope.emplace("method", fmt::format("{}.{}", protocol::interface_name, method));
    envelope["parameters"] = parameters;
    return envelope.dump() + '\0';
}

std::size_t open_descriptors(pid_t process)
{
    const std::filesystem::directory_iterator entries(fmt::format("/proc/{}/fd", process));
    return std::distance(begin(entries), end(entries));
}

std::size_t resident_kib(pid_t process)
{
    return status_figure(fmt::format("/proc/{}", process), "VmRSS");
}

bool sleeps(pid_t process)
{
    const auto before = context_switches(process);
    std::this_thread::sleep_for(std::chrono::milliseconds(333));
    auto awake = context_switches(process);
    std::erase_if(awake, [&](const auto& task) { return before.at(task.first) == task.second; });
    // ThreadSanitizer has a thread of its own that never rests.
    return awake.size() <= (checks_threads ? 1U : 0U) && !awake.contains(std::to_string(process));
}

} // namespace lcdfb::test
