#pragma once

#include "base/mapping.hpp"
#include "protocol/connection.hpp"
#include "support/daemon.hpp"

#include <sys/stat.h>

namespace lcdfb::test {

using protocol::Json;

// Which sanitizers the build has. The presets use Clang for them, and pair UBSan with ASan.
#ifdef __clang__
constexpr bool checks_addresses = __has_feature(address_sanitizer);
constexpr bool checks_threads = __has_feature(thread_sanitizer);
#else
constexpr bool checks_addresses = false;
constexpr bool checks_threads = false;
#endif

std::size_t occurrences(const std::string& text, const std::string& part);
/// Returns once the daemon has read the new configuration.
void reload(Daemon& daemon, const std::string& configuration);

/// The ST7565R with repair off, so that nothing happens unless a test does it.
std::string quiet_config();
/// The same panel on devices that no machine has, for a daemon without --simulate.
std::string absent_config();

/// Black and white noise, 128x64.
pixel::Image noise(unsigned seed);
std::string raw_bytes(const pixel::Image& image);
Json rect(int x, int y, int width, int height);

struct Canvas {
    std::uint64_t id = 0;
    UniqueFd memory;
    Mapping mapping;

    void fill(std::uint8_t value) const;
    void draw(const pixel::Image& image) const;
};

/// A connection to a daemon with one panel, or to the one named.
class Client {
public:
    explicit Client(const Daemon& daemon, std::string panel = {});

    protocol::Connection& connection() { return connection_; }
    Json call(std::string_view method, const Json& parameters = Json::object());
    /// "Name: message", or "accepted".
    std::string refusal(std::string_view method, const Json& parameters = Json::object());

    /// The `reason` of the PanelFailed that a call gets; else the whole reply.
    Json failure_reason(std::string_view method, const Json& parameters);

    Canvas create(Json parameters = Json::object());
    /// Makes a change, and waits until it is on the glass.
    void change(std::string_view method, const Json& parameters);
    void commit(const Canvas& canvas) { change("Commit", {{"surface", canvas.id}}); }
    void set(const Json& controls);
    void hold(const Json& controls);
    void set_background(const pixel::Image& image);

    Json status() { return call("GetStatus", on_panel())["panels"][0]; }
    Json controls() { return status()["controls"]; }
    Json stats() { return call("GetStats", on_panel())["panels"][0]; }
    pixel::Image glass();
    /// Without trailing spaces.
    std::vector<std::string> rows();
    /// Waits for the glass to show `image`.
    bool sees(const pixel::Image& image);

    /// Sends bytes as they are. False if the daemon does not take them all.
    bool send_raw(std::string_view bytes, int flags = 0);
    /// The next message as it is; null at the end of the connection.
    Json receive_raw();

private:
    Json on_panel(Json parameters = Json::object()) const;

    protocol::Connection connection_;
    std::string panel_;
};

/// A connection that listens for keys.
class KeyWatcher {
public:
    explicit KeyWatcher(const Daemon& daemon) : connection_(daemon.runtime_dir())
    {
        connection_.send("WatchKeys", Json::object(), true);
        connection_.receive();
    }

    Json next() { return connection_.receive().parameters; }

private:
    protocol::Connection connection_;
};

/// A call of org.lcdfb.Display as bytes, with any further fields of the envelope.
std::string raw_call(std::string_view method, const Json& parameters = Json::object(),
                     Json envelope = Json::object());

/// All zeros if there is no such file.
struct stat status_of(const std::string& path);
/// Long enough for several scans of a framebuffer file, where a test shows that they change
/// nothing.
void let_it_scan();

/// What /proc says about a process.
std::size_t open_descriptors(pid_t process);
std::size_t resident_kib(pid_t process);
/// Whether all its threads sleep through a third of a second.
bool sleeps(pid_t process);

} // namespace lcdfb::test
