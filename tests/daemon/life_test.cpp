#include "client.hpp"

#include "base/file.hpp"

#include <fcntl.h>
#include <gmock/gmock.h>
#include <sys/socket.h>
#include <sys/stat.h>

#include <csignal>

namespace lcdfb::test {
namespace {

using testing::HasSubstr;
using testing::StartsWith;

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
    daemon.folder().write("lcdfb.toml", configuration);
    daemon.process().signal(SIGHUP);
    ASSERT_TRUE(eventually([&] { return reloads() > before; }));
}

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

TEST(Life, FilesAreForTheGroupAndGoAtTheEnd)
{
    Daemon daemon(quiet_config());
    for (const char* name : {"/socket", "/st7565r.fb"}) {
        struct stat status {};
        ASSERT_EQ(::stat((daemon.runtime_dir() + name).c_str(), &status), 0);
        EXPECT_EQ(status.st_mode & 0777, 0660) << name;
    }
    daemon.process().signal(SIGINT);
    EXPECT_EQ(daemon.process().wait().status, 0);
    EXPECT_EQ(::rmdir(daemon.runtime_dir().c_str()), 0);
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

/// The glass that the bus traffic leaves behind when SIGTERM comes in the middle of drawing.
pixel::Image glass_after_exit(const std::string& policy)
{
    const TempDir folder;
    const std::string configuration = quiet_config() + "on_exit = '" + policy + "'\n";
    Daemon daemon(configuration, {"--simulate", "--trace", folder / "trace"});
    Client client(daemon);
    const Canvas canvas = client.create();
    canvas.draw(noise(1));
    client.commit(canvas);
    client.call("Commit", {{"surface", canvas.id}});
    EXPECT_EQ(daemon.stop().status, 0);

    const Outcome replay =
        run({program("lcdfbctl"), "replay", folder / "trace", "--output", folder / "glass.pgm"});
    EXPECT_EQ(replay.status, 0) << replay.err;
    return parse_pgms(slurp(folder / "glass.pgm")).at(0);
}

TEST(Life, StoppingCarriesOutOnExit)
{
    EXPECT_EQ(difference(glass_after_exit("keep"), noise(1)), "");
    EXPECT_EQ(difference(glass_after_exit("off"), pixel::Image(128, 64)), "");
}

TEST(Reload, LeavesUnchangedPanelsAndTheirClientsAlone)
{
    Daemon daemon(quiet_config() + panel_config("st7920"));
    Client kept(daemon, "st7565r");
    Client removed(daemon, "st7920");
    const Canvas canvas = kept.create();
    const Canvas orphan = removed.create();
    kept.commit(canvas);
    const Json stats = kept.stats();
    Client watcher(daemon);
    watcher.connection().send("Watch", {{"panel", "st7920"}}, true);
    watcher.receive_raw();

    reload(daemon, panel_config("ks0073") + quiet_config());
    EXPECT_EQ(kept.stats(), stats);
    EXPECT_EQ(kept.call("ListPanels")["panels"][0]["name"], "ks0073");
    canvas.draw(noise(1));
    kept.commit(canvas);
    EXPECT_EQ(kept.glass(), noise(1));

    EXPECT_THAT(removed.refusal("Commit", {{"surface", orphan.id}}), StartsWith("NoSuchSurface"));
    EXPECT_NE(::access((daemon.runtime_dir() + "/st7920.fb").c_str(), F_OK), 0);
    while (watcher.receive_raw().contains("continues")) {
    }
    EXPECT_EQ(watcher.refusal("ListPanels"), "accepted");
    EXPECT_EQ(daemon.stop().status, 0);
}

TEST(Reload, AChangedPanelKeepsItsSettingsAndItsBackgroundIfThatFits)
{
    Daemon daemon(quiet_config());
    const std::string path = daemon.runtime_dir() + "/st7565r.fb";
    Client client(daemon);
    client.set({{"contrast", 70}});
    client.set_background(noise(1));

    const UniqueFd writer(::open(path.c_str(), O_WRONLY));
    reload(daemon, quiet_config() + "speed_hz = 1000000\n");
    EXPECT_TRUE(client.sees(noise(1)));
    EXPECT_EQ(client.controls()["contrast"], 70);
    write_all(writer.get(), path, raw_bytes(noise(2)));
    EXPECT_TRUE(client.sees(noise(2)));

    reload(daemon, quiet_config() + "fb_format = 'mono1'\n");
    EXPECT_TRUE(client.sees(noise(2)));
    EXPECT_EQ(slurp(path).size(), 1024);
    EXPECT_EQ(client.stats()["errors"], 0);

    reload(daemon, quiet_config() + "fb_format = 'mono1'\nrotate = 90\n");
    EXPECT_EQ(slurp(path), std::string(1024, '\xff'));
    EXPECT_TRUE(client.sees(pixel::Image(128, 64)));
}

TEST(Reload, ACharacterPanelKeepsItsDots)
{
    Daemon daemon(panel_config("ks0073"));
    Client client(daemon);
    pixel::Image dots(100, 32);
    dots.at(7, 9) = pixel::black;
    client.set_background(dots);
    const pixel::Image glass = client.glass();
    reload(daemon, panel_config("ks0073") + "repair = 0\n");
    client.change("Reinit", Json::object());
    EXPECT_EQ(difference(client.glass(), glass), "");
}

TEST(Reload, ABrokenFileIsReportedAndChangesNothing)
{
    Daemon daemon(quiet_config());
    Client client(daemon);
    const Canvas canvas = client.create();
    reload(daemon, quiet_config() + "rotat = 90\n");
    EXPECT_THAT(daemon.process().err(), HasSubstr("rotat"));
    canvas.draw(noise(1));
    client.commit(canvas);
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
