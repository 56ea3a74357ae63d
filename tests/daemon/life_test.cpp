#include "client.hpp"

#include "base/file.hpp"
#include "kernel/board_model.hpp"

#include <fcntl.h>
#include <gmock/gmock.h>
#include <sys/file.h>
#include <sys/inotify.h>
#include <sys/socket.h>
#include <sys/stat.h>

#include <csignal>
#include <list>

namespace lcdfb::test {
namespace {

using testing::HasSubstr;
using testing::StartsWith;

Arguments daemon_command(const TempDir& folder, const std::string& configuration)
{
    return {
        program("lcdfbd"), "--simulate",  "--config",    folder.write("lcdfb.toml", configuration),
        "--runtime-dir",   folder.path(), "--state-dir", folder.path()};
}

UniqueFd bound_socket(int type, const std::string& path)
{
    UniqueFd socket(::socket(AF_UNIX, type, 0));
    const sockaddr_un address = protocol::socket_address(path);
    if (::bind(socket.get(), reinterpret_cast<const sockaddr*>(&address), sizeof address) < 0)
        throw Error("cannot bind {}", path);
    return socket;
}

TEST(CommandLine, ExitStatusTellsUsageFromConfiguration)
{
    const TempDir folder;
    const std::string broken = folder.write("broken.toml", "[panel.a]\nmodule = 'st7565x'\n");
    EXPECT_EQ(run({program("lcdfbd"), "--simulat"}).status, 2);
    EXPECT_THAT(run({program("lcdfbd"), "--version"}).out, StartsWith("lcdfbd 1."));
    EXPECT_EQ(run({program("lcdfbd"), "--check", "--config", broken}).status, 1);
    const Outcome outcome = run({program("lcdfbd"), "--config", broken});
    EXPECT_EQ(outcome.status, 78);
    EXPECT_THAT(outcome.err, HasSubstr("broken.toml:2"));
}

TEST(CommandLine, CheckPrintsWhatLoadsToTheSame)
{
    const TempDir folder;
    const auto check = [&](const std::string& text) {
        return run({program("lcdfbd"), "--check", "--config", folder.write("lcdfb.toml", text)});
    };
    const Outcome first = check(quiet_config());
    EXPECT_EQ(first.status, 0);
    EXPECT_THAT(first.out, HasSubstr("on_exit"));
    EXPECT_EQ(check(first.out).out, first.out);
}

TEST(CommandLine, CheckNamesTheModuleThatHasAChangedSize)
{
    const TempDir folder;
    const auto warnings = [&](const std::string& keys) {
        const std::string file =
            folder.write("lcdfb.toml", "[panel.a]\ndevice = '/dev/i2c-1'\naddress = 0x3c\n" + keys);
        const Outcome outcome = run({program("lcdfbd"), "--check", "--config", file});
        EXPECT_EQ(outcome.status, 0) << outcome.err;
        return outcome.err;
    };
    const std::string oled = "module = 'ssd1306'\ninterface = 'i2c'\nheight = 32\n";
    EXPECT_THAT(warnings(oled), HasSubstr("ssd1306-128x32"));
    EXPECT_EQ(warnings(oled + "sequential_commons = false\n"), "");
    EXPECT_THAT(warnings("module = 'hd44780-20x4'\ninterface = 'pcf8574'\nwidth = 16\n"),
                HasSubstr("hd44780-16x4"));
}

TEST(CommandLine, CheckRefusesTheBootFlashButNotAMissingBus)
{
    if (!port::BoardModel().may_be_pi())
        GTEST_SKIP() << "this board is known not to be a Raspberry Pi";
    const TempDir folder;
    const auto check = [&](const std::string& device) {
        const std::string text = fmt::format("[panel.front]\nmodule = 'st7565r'\n"
                                             "interface = 'spi4'\ndevice = '{}'\npins.dc = 24\n",
                                             device);
        return run({program("lcdfbd"), "--check", "--config", folder.write("lcdfb.toml", text)});
    };
    const Outcome refused = check("/dev/spidev10.0");
    EXPECT_EQ(refused.status, 1);
    EXPECT_THAT(refused.err, HasSubstr("panel front: device: /dev/spidev10.0 is the flash"));
    EXPECT_EQ(check("/dev/spidev9.0").status, 0);
}

TEST(CommandLine, ABussOwnPinIsRefusedByTheCheckAndByTheDaemon)
{
    const std::string on_spi = "[panel.front]\nmodule = 'st7565r'\ninterface = 'spi4'\n"
                               "device = '/dev/spidev0.0'\n";
    const TempDir folder;
    const auto check = [&](const std::string& keys) {
        const std::string file = folder.write("lcdfb.toml", on_spi + keys);
        const Outcome outcome = run({program("lcdfbd"), "--simulate", "--check", "--config", file});
        EXPECT_EQ(outcome.status, outcome.err.empty() ? 0 : 1);
        return outcome.err;
    };
    EXPECT_THAT(check("pins.dc = 11"), HasSubstr("dc: line 11 is the SCLK of /dev/spidev0.0"));
    EXPECT_THAT(check("pins.dc = 24\nbacklight.gpio = 'PIN19'"), HasSubstr("MOSI"));
    EXPECT_EQ(check("pins.dc = 9"), "");
    EXPECT_EQ(check("pins.dc = 11\ngpiochip = 'another-board'"), "");

    Daemon daemon(on_spi + "pins.dc = 11");
    EXPECT_THAT(Client(daemon).refusal("Wait", {{"panel", "front"}, {"frame", 1}}),
                HasSubstr("PanelFailed"));
    EXPECT_THAT(daemon.stop().err, HasSubstr("line 11 is the SCLK"));
}

TEST(Life, FilesAreForTheGroupAndTheSocketGoesAtTheEnd)
{
    Daemon daemon(quiet_config());
    for (const char* name : {"/socket", "/st7565r.fb"}) {
        struct stat status {};
        ASSERT_EQ(::stat((daemon.runtime_dir() + name).c_str(), &status), 0);
        EXPECT_EQ(status.st_mode & 0777, 0660) << name;
    }
    daemon.process().signal(SIGINT);
    EXPECT_EQ(daemon.process().wait().status, 0);
    EXPECT_NE(::access((daemon.runtime_dir() + "/socket").c_str(), F_OK), 0);
}

TEST(Life, VerboseLogsDevicesClocksAndRecovery)
{
    const std::string configuration = quiet_config() + panel_config("st7528");
    const auto log_of = [](const std::string& text, const Arguments& flags) {
        Daemon daemon(text, flags);
        for (Client client(daemon); const Json& panel : Json(client.call("ListPanels")["panels"]))
            client.refusal("Wait", {{"panel", panel["name"]}, {"frame", 1}});
        return daemon.stop().err;
    };
    const std::string log = log_of(configuration, {"--simulate", "--verbose"});
    EXPECT_THAT(log, HasSubstr("opened /dev/spidev0.0: mode 0, at most 4000000 Hz"));
    EXPECT_THAT(log, HasSubstr("opened /dev/i2c-1: address 0x3f, 400000 Hz"));
    EXPECT_THAT(log, HasSubstr("lines 24=0 25=1"));
    EXPECT_THAT(log, HasSubstr("resetting the chip"));
    EXPECT_THAT(log_of(absent_config(), {"--verbose"}), HasSubstr("trying again in 20 ms"));
    EXPECT_THAT(log_of(configuration, {"--simulate"}), testing::Not(HasSubstr("opened")));
}

TEST(Life, LooksOftenForABusThatHasNotAppearedYet)
{
    Daemon daemon(absent_config(), {"--verbose"});
    ASSERT_TRUE(
        eventually([&] { return Client(daemon).call("GetStats")["panels"][0]["errors"] >= 6; }));
    const std::string log = daemon.stop().err;
    EXPECT_THAT(log, HasSubstr("trying again in 250 ms"));
    EXPECT_THAT(log, testing::Not(HasSubstr("trying again in 320 ms")));
}

TEST(Life, ASecondDaemonIsRefusedAndDisturbsNothing)
{
    const Daemon daemon(quiet_config());
    Client(daemon).set_background(noise(1));
    const Outcome second = run({program("lcdfbd"), "--simulate", "--config", daemon.config_path(),
                                "--runtime-dir", daemon.runtime_dir()});
    EXPECT_EQ(second.status, 1);
    EXPECT_THAT(second.err, HasSubstr("another lcdfbd is already running"));
    EXPECT_EQ(slurp(daemon.runtime_dir() + "/st7565r.fb"), raw_bytes(noise(1)));
    EXPECT_EQ(Client(daemon).glass(), noise(1));
}

TEST(Life, OfDaemonsThatStartAtOnceOneRuns)
{
    const TempDir folder;
    const Arguments command = daemon_command(folder, quiet_config());
    std::list<Process> daemons;
    for (int count = 0; count < 4; ++count)
        daemons.emplace_back(command);
    ASSERT_TRUE(
        eventually([&] { return std::ranges::count(daemons, true, &Process::running) <= 1; }));
    const auto refused = [](Process& daemon) {
        return !daemon.running() && occurrences(daemon.err(), "another lcdfbd") == 1;
    };
    EXPECT_EQ(std::ranges::count_if(daemons, refused), 3);
}

/// Locks all that a file can be locked with, as anybody can who may read it.
UniqueFd lock_for_reading(const std::string& path)
{
    UniqueFd file(::open(path.c_str(), O_RDONLY | O_CLOEXEC));
    const struct flock all = {.l_type = F_RDLCK};
    if (::flock(file.get(), LOCK_EX | LOCK_NB) < 0 || ::fcntl(file.get(), F_OFD_SETLK, &all) < 0)
        throw Error("cannot lock {}", path);
    return file;
}

TEST(Life, NothingThatIsLockedOrLeftInTheFolderStopsIt)
{
    Daemon daemon(quiet_config());
    daemon.stop();
    const std::string folder = daemon.runtime_dir();
    ASSERT_EQ(::chmod((folder + "/.lock").c_str(), 0660), 0);
    ASSERT_EQ(::mkfifo((folder + "/.lock.1").c_str(), 0600), 0);
    for (const char* name : {"run/.lock.2/left", "run/socket/left", "run/.sock/left"})
        daemon.folder().write(name, "");
    const std::array locks{lock_for_reading(folder), lock_for_reading(folder + "/.lock"),
                           lock_for_reading(folder + "/st7565r.fb")};
    daemon.start();
    Client(daemon).set_background(noise(1));
    EXPECT_EQ(Client(daemon).glass(), noise(1));
}

TEST(Life, ALockOfAnotherProgramIsNotBlamedOnADaemon)
{
    Daemon daemon(quiet_config());
    daemon.stop();
    const UniqueFd lock = lock_for_reading(daemon.runtime_dir() + "/.lock");
    EXPECT_THAT([&] { daemon.start(); },
                testing::ThrowsMessage<Error>(HasSubstr(".lock is locked by another process")));
}

TEST(Life, ASecondDaemonIsRefusedEvenIfTheLockWasRemoved)
{
    const Daemon daemon(quiet_config());
    ASSERT_EQ(::unlink((daemon.runtime_dir() + "/.lock").c_str()), 0);
    const Outcome second = run({program("lcdfbd"), "--simulate", "--config", daemon.config_path(),
                                "--runtime-dir", daemon.runtime_dir()});
    EXPECT_THAT(second.err, HasSubstr("another lcdfbd is already running"));
}

TEST(Life, TheSocketListensFromTheMomentThatItHasItsName)
{
    const TempDir folder;
    const UniqueFd inotify(::inotify_init1(IN_NONBLOCK | IN_CLOEXEC));
    ASSERT_GE(::inotify_add_watch(inotify.get(), folder.path().c_str(), IN_CREATE), 0);
    const Process daemon(daemon_command(folder, quiet_config()));
    ASSERT_TRUE(eventually([&] { return ::access((folder / "socket").c_str(), F_OK) == 0; }));
    EXPECT_EQ(protocol::Connection(folder.path()).call("ListPanels").parameters["panels"].size(),
              1);

    // bind() makes a name before listen() can be called, so it must not be this name.
    std::string created(4096, '\0');
    ASSERT_GT(::read(inotify.get(), created.data(), created.size()), 0);
    EXPECT_EQ(occurrences(created, "socket"), 0);
}

TEST(Life, IdleCostsNoWakeUpsAndNoBusBytes)
{
    std::string configuration;
    for (const char* controller : {"st7565r", "st7528", "st7529", "st7920", "ks0073"})
        configuration += panel_config(controller) + "repair = 0\n";
    Daemon daemon(configuration);
    Client client(daemon, "st7565r");
    client.set({{"contrast", 60}});
    client.set_background(noise(1));
    Client watcher(daemon);
    watcher.connection().send("Watch", {{"panel", "st7565r"}}, true);

    const pid_t pid = daemon.process().pid();
    EXPECT_TRUE(eventually([&] { return sleeps(pid) && sleeps(pid); }));
    const Json stats = client.call("GetStats");
    EXPECT_TRUE(eventually([&] { return sleeps(pid) && sleeps(pid); }));
    EXPECT_EQ(client.call("GetStats"), stats);
}

TEST(Life, WithoutAPanelItSaysSoAndWaitsForOne)
{
    Daemon daemon("");
    Client client(daemon);
    EXPECT_THAT(daemon.process().err(), HasSubstr("no panel is configured"));
    EXPECT_EQ(client.call("ListPanels")["panels"], Json::array());
    EXPECT_THAT(client.refusal("Reinit"), HasSubstr(daemon.config_path()));
    reload(daemon, quiet_config());
    client.set_background(noise(1));
    EXPECT_EQ(client.glass(), noise(1));
}

/// Stands where systemd stands.
class Supervised : public testing::Test {
protected:
    void start(const Arguments& command, Arguments environment = {})
    {
        environment.push_back("NOTIFY_SOCKET=" + folder / "notify");
        process.emplace(command, environment);
    }

    /// Skips the messages before it.
    bool hears(std::string_view words)
    {
        return eventually([&] {
            std::array<char, 1024> message{};
            while (::recv(notify.get(), message.data(), message.size() - 1, MSG_DONTWAIT) > 0) {
                if (std::string_view(message.data()).starts_with(words))
                    return true;
                message.fill(0);
            }
            return false;
        });
    }

    TempDir folder;
    UniqueFd notify = bound_socket(SOCK_DGRAM | SOCK_CLOEXEC, folder / "notify");
    std::optional<Process> process;
};

TEST_F(Supervised, ReportsEachStageOfItsLife)
{
    start(daemon_command(folder, ""));
    EXPECT_TRUE(hears("STATUS=no panel is configured"));
    EXPECT_TRUE(hears("READY=1"));
    folder.write("lcdfb.toml", quiet_config());
    process->signal(SIGHUP);
    EXPECT_TRUE(hears("RELOADING=1"));
    EXPECT_TRUE(hears("STATUS=st7565r running"));

    folder.write("lcdfb.toml", "[");
    process->signal(SIGHUP);
    EXPECT_TRUE(hears("STATUS=st7565r running; reload failed"));
    EXPECT_TRUE(hears("READY=1"));
    process->signal(SIGTERM);
    EXPECT_TRUE(hears("STOPPING=1"));
    EXPECT_EQ(process->wait().status, 0);
}

TEST_F(Supervised, AStuckWorkerStarvesTheWatchdog)
{
    // A trace that nobody reads blocks the worker as a hung bus would.
    const std::string trace = folder / "trace";
    ASSERT_EQ(::mkfifo(trace.c_str(), 0600), 0);
    const UniqueFd unread(::open(trace.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC));
    Arguments command = daemon_command(folder, quiet_config());
    command.insert(command.end(), {"--trace", trace});
    start(command, {"WATCHDOG_USEC=200000"});
    ASSERT_TRUE(hears("WATCHDOG=1") && hears("WATCHDOG=1"));

    protocol::Connection connection(folder.path());
    const auto complaints = [&] { return occurrences(process->err(), "stuck on its bus"); };
    const auto fed = [&] {
        int messages = 0;
        for (char byte = 0; ::recv(notify.get(), &byte, 1, MSG_DONTWAIT) > 0;)
            ++messages;
        return messages > 0;
    };
    ASSERT_TRUE(eventually([&] {
        connection.call("Reinit");
        return !fed() && complaints() >= 3;
    }));
    const std::size_t before = complaints();
    ASSERT_TRUE(eventually([&] { return complaints() >= before + 2; }));
    EXPECT_FALSE(fed());
}

TEST_F(Supervised, TakesItsSocketFromSystemdAndLeavesItThere)
{
    const UniqueFd socket = bound_socket(SOCK_STREAM, folder / "socket");
    ASSERT_EQ(::listen(socket.get(), 8), 0);
    protocol::Connection early(folder.path());
    Arguments command = daemon_command(folder, quiet_config());
    EXPECT_THAT(run(command).err, HasSubstr("systemctl stop lcdfbd.socket"));

    const std::string script = fmt::format(R"(LISTEN_PID=$$ exec "$@" 3<&{})", socket.get());
    command.insert(command.begin(), {"bash", "-c", script, "bash"});
    start(command, {"LISTEN_FDS=1"});
    EXPECT_EQ(early.call("ListPanels").parameters["panels"].size(), 1);
    process->signal(SIGTERM);
    EXPECT_EQ(process->wait().status, 0);
    EXPECT_EQ(::access((folder / "socket").c_str(), F_OK), 0);
}

} // namespace
} // namespace lcdfb::test
