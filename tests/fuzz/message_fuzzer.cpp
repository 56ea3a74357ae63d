// The bytes of one client, through the real socket code and methods onto simulated panels.
#include "api/session.hpp"
#include "config/load.hpp"
#include "protocol/limits.hpp"
#include "require.hpp"
#include "support/daemon.hpp"
#include "varlink/server.hpp"

#include <nlohmann/json.hpp>
#include <sys/socket.h>

#include <array>
#include <csignal>
#include <random>

namespace {

using namespace lcdfb;

class Service {
public:
    Service()
    {
        require(std::signal(SIGIO, SIG_IGN) != SIG_ERR);
        // The low frame rate leaves the processor to the code under test.
        std::string configuration;
        for (const char* controller : {"st7565r", "ks0073"})
            configuration += test::panel_config(controller) + "max_fps = 2\n";
        panels_.configure(config::parse(configuration, "fuzz.toml"));
    }

    /// The replies. A Wait or Watch that stays open is hung up on.
    std::string converse(std::string_view bytes)
    {
        std::array<int, 2> ends{};
        require(::socketpair(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK, 0, ends.data()) == 0);
        UniqueFd client(ends[0]);
        server_.admit(UniqueFd(ends[1]));

        // Surface numbers start afresh, so that an input means the same each time.
        ledger_.last_id = 0;
        require(::send(client.get(), bytes.data(), bytes.size(), MSG_NOSIGNAL) >= 0);
        std::string replies;
        while (loop_.step()) {
            std::array<char, 4096> chunk;
            for (ssize_t count = 0; (count = ::read(client.get(), chunk.data(), chunk.size())) > 0;)
                replies.append(chunk.data(), static_cast<std::size_t>(count));
        }

        client.reset();
        while (loop_.step()) {
        }
        require(server_.client_count() == 0 && ledger_.count == 0 && ledger_.bytes == 0);
        return replies;
    }

    void check_glass() const
    {
        for (const auto& panel : panels_.all())
            require(panel->surface_count() == 0 && panel->status().violations.value_or(0) == 0);
    }

private:
    test::TempDir folder_;
    event::Loop loop_;
    panel::FolderWatch watch_{loop_, folder_.path()};
    state::SavedState state_{folder_.path()};
    worker::Hardware hardware_{{.simulate = true}};
    panel::Panels panels_{
        {loop_, hardware_, state_, watch_, folder_.path(), folder_.path(), true, [] {}},
        "fuzz.toml"};
    api::SurfaceLedger ledger_;
    varlink::Server server_{loop_,
                            [this] { return std::make_unique<api::Session>(panels_, ledger_); }};
};

/// Random bytes seldom leave JSON intact, and it is numbers that reach furthest into the methods.
std::string with_another_number(std::string text, std::minstd_rand& random)
{
    namespace limits = protocol::limits;
    constexpr std::array<std::int64_t, 8> edges{
        0, 8, 64, 128, limits::surface_side, limits::coordinate, INT32_MAX, INT64_MAX - 2};
    constexpr std::string_view digits = "-0123456789";

    std::size_t start = random() % (text.size() + 1);
    do {
        start = text.find_first_of(":[,", start);
        if (start++ == std::string::npos)
            return text;
    } while (digits.find(text[start]) == std::string_view::npos);
    const std::int64_t number =
        edges.at(random() % edges.size()) + (std::int64_t(random() % 5) - 2);
    return text.replace(start, text.find_first_not_of(digits, start) - start,
                        std::to_string(random() % 4 == 0 ? -number : number));
}

} // namespace

// NOLINTBEGIN(readability-identifier-naming): libFuzzer's names
extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t room);

extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size,
                                               std::size_t room, unsigned seed)
{
    std::minstd_rand random(seed);
    if (random() % 3 == 0)
        return LLVMFuzzerMutate(data, size, room);
    const std::string text = with_another_number({data, data + size}, random).substr(0, room);
    std::copy(text.begin(), text.end(), data);
    return text.size();
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size)
{
    static Service service;

    // A line feed stands for the NUL too, so that the seeds are text.
    std::string bytes(data, data + size);
    std::replace(bytes.begin(), bytes.end(), '\n', '\0');

    const std::string replies = service.converse(bytes);
    for (std::string_view rest = replies; !rest.empty();) {
        const std::size_t end = rest.find('\0');
        require(end != std::string_view::npos && nlohmann::json::accept(rest.substr(0, end)));
        rest.remove_prefix(end + 1);
    }
    service.check_glass();
    return 0;
}
// NOLINTEND(readability-identifier-naming)
