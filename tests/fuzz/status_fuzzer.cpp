// A status.toml, through to its pages on simulated panels. Its commands are never run and its files
// never read, since nothing here calls Values::run_probes().
#include "../status/board.hpp"
#include "base/error.hpp"
#include "config/load.hpp"
#include "daemon/daemon.hpp"
#include "require.hpp"
#include "status/screen.hpp"
#include "status/values.hpp"
#include "support/process.hpp"

#include <csignal>
#include <list>
#include <thread>

namespace {

using namespace lcdfb;

/// Cells, the smallest glass, and one with grays. The low frame rate leaves the processor to the
/// code under test.
constexpr std::string_view panels = R"(
[panel]
cells = { module = "hd44780-16x2", interface = "pcf8574", device = "/dev/i2c-1", address = 0x27, max_fps = 1 }
small = { module = "ssd1306-64x48", interface = "i2c", device = "/dev/i2c-1", address = 0x3c, max_fps = 1 }
gray = { module = "ssd1327", interface = "i2c", device = "/dev/i2c-1", address = 0x3d, max_fps = 1 }
)";

/// lcdfbd on a thread of this process.
class RunningDaemon {
public:
    RunningDaemon()
    {
        require(
            test::eventually([&] { return ::access((folder_ / "socket").c_str(), F_OK) == 0; }));
    }

    ~RunningDaemon() { require(::pthread_kill(thread_.native_handle(), SIGINT) == 0); }

    client::Client connect() const { return client::Client(folder_.path().c_str()); }

private:
    void run() const
    {
        daemon::Daemon({.runtime_dir = folder_.path(),
                        .state_dir = folder_.path(),
                        .hardware = {.simulate = true}},
                       config::parse(panels, "fuzz.toml"))
            .run();
    }

    test::TempDir folder_;
    std::jthread thread_{[this] { run(); }};
};

class Viewer {
public:
    Viewer()
    {
        const client::Client client = daemon_.connect();
        for (const char* name : {"cells", "small", "gray"})
            screens_.emplace_back(client.find_panel(name));
    }

    /// Throws if a page cannot be drawn.
    void show(const status::Settings& settings)
    {
        status::Values values(board_.host(), settings.sources);
        const Deadline later = Deadline{} + std::chrono::seconds(1);
        values.start(settings.pages, {});
        values.tick(later);
        for (status::Screen& screen : screens_) {
            for (const status::Page& page : split_pages(settings.pages, screen.shape().lines))
                screen.show(values.fill(page, later), true);
        }
    }

private:
    test::FakeBoard board_;
    RunningDaemon daemon_;
    std::list<status::Screen> screens_;
};

} // namespace

/// Any bytes are either refused in one line, or give pages that every panel can show.
// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size)
{
    static Viewer viewer;

    status::Settings settings;
    try {
        settings = status::parse_settings({reinterpret_cast<const char*>(data), size}, "fuzz.toml");
    } catch (const Error& error) {
        const std::string_view message = error.what();
        require(message.starts_with("fuzz.toml:") && message.find('\n') == std::string_view::npos);
        return 0;
    }
    viewer.show(settings);
    return 0;
}
