// Random writes, commands, reloads, restarts and crashes, against a plain model of the glass.
#include "client.hpp"

#include "base/file.hpp"

#include <fcntl.h>
#include <gtest/gtest.h>

#include <csignal>
#include <cstdlib>
#include <random>

namespace lcdfb::test {
namespace {

constexpr int steps = 60;

/// The same two by default. LCDFB_SEEDS=N runs the first N.
auto seeds()
{
    const char* count = std::getenv("LCDFB_SEEDS"); // NOLINT(concurrency-mt-unsafe)
    return testing::Range(0, count != nullptr ? std::stoi(count) : 2);
}

/// Takes random steps, and compares the glass with the model after some of them. The others follow
/// each other at once, so that the daemon has no time to settle.
class BottomLayer : public testing::TestWithParam<int> {
protected:
    struct Step {
        const char* name;
        std::function<void()> take;
    };

    virtual std::string configuration() const = 0;
    virtual void change_configuration() = 0;
    virtual void write_something() = 0;
    /// Empty if the glass is right.
    virtual std::string fault(Client& client) const = 0;

    void walk(std::vector<Step> choices)
    {
        daemon.emplace(configuration());
        path = daemon->runtime_dir() + "/a.fb";
        choices.insert(choices.end(), {{"write", [&] { write_something(); }},
                                       {"write", [&] { write_something(); }},
                                       {"write", [&] { write_something(); }},
                                       {"reload", [&] { reload_changed(); }},
                                       {"restart", [&] { restart(SIGTERM); }},
                                       {"crash", [&] { restart(SIGKILL); }}});
        std::string history;
        for (int count = 1; count <= steps; ++count) {
            const Step& step = choices[below(choices.size())];
            history += fmt::format(" {}", step.name);
            step.take();
            if (count == steps || one_in(2)) {
                ASSERT_EQ(settled_fault(), "") << "after" << history << "\n"
                                               << daemon->process().err();
                history += ",";
            }
        }
        EXPECT_EQ(daemon->stop().status, 0);
    }

    /// A right picture must also stay when the daemon has looked at the file again, which a command
    /// that changes nothing makes it do.
    std::string settled_fault()
    {
        Client client(*daemon);
        if (eventually([&] { return fault(client).empty(); })) {
            client.call("SetSplash", {{"when", "start"}, {"clear", true}});
            client.change("Reinit", Json::object());
        }
        return fault(client);
    }

    void reload_changed()
    {
        change_configuration();
        reload(*daemon, configuration());
    }

    void restart(int signal)
    {
        daemon->process().signal(signal);
        daemon->process().wait();
        if (one_in(2))
            write_something();
        if (one_in(2))
            change_configuration();
        daemon->folder().write("lcdfb.toml", configuration());
        daemon->start();
    }

    UniqueFd open(int flags) const { return UniqueFd(::open(path.c_str(), O_CLOEXEC | flags)); }

    std::size_t below(std::size_t limit) { return random_() % limit; }
    bool one_in(std::size_t count) { return below(count) == 0; }

    std::optional<Daemon> daemon;
    std::string path;
    UniqueFd writer;

private:
    std::mt19937 random_{static_cast<unsigned>(GetParam())};
};

/// The model is the last picture. A new size blanks it, and a blank one takes on a new paper.
class BottomLayerOfDots : public BottomLayer {
protected:
    std::string configuration() const override
    {
        return fmt::format("[panel.a]\nmodule = '{}'\ninterface = 'i2c'\ndevice = '/dev/i2c-1'\n"
                           "address = 0x3c\nrotate = {}\nfb_format = '{}'\nmax_fps = {}\n",
                           is_oled ? "sh1106" : "st7567s-128x64", is_turned ? 90 : 0,
                           is_mono ? "mono1" : "gray8", max_fps);
    }

    void change_configuration() override
    {
        const bool was_blank = picture == blank();
        const std::size_t choice = below(5);
        is_oled = is_oled != (choice <= 1);
        is_turned = is_turned != (choice == 2);
        is_mono = is_mono != (choice == 3);
        ++max_fps;
        if (was_blank || choice == 2)
            picture = blank();
        if (choice == 2 || choice == 3) {
            old_writer = std::move(writer);
            mapping.reset();
        }
    }

    void write_something() override
    {
        if (old_writer)
            write_all(old_writer.get(), path, encode(any_picture()));
        picture = any_picture();
        if (mapping) {
            std::ranges::copy(encode(picture), mapping->bytes().begin());
        } else if (writer) {
            for (std::size_t frames = one_in(4) ? 300 : 1; frames > 0; --frames)
                write_all(writer.get(), path, encode(picture));
        } else {
            write_file(path, encode(picture));
        }
    }

    std::string fault(Client& client) const override
    {
        return difference(client.glass(), is_turned ? turned(picture) : picture);
    }

    void change_writer()
    {
        const bool had_one = writer || mapping;
        writer.reset();
        mapping.reset();
        if (had_one)
            return;
        const std::string bytes = encode(picture = any_picture());
        writer = open(O_RDWR | O_TRUNC);
        write_all(writer.get(), path, bytes);
        if (one_in(2))
            mapping.emplace(std::exchange(writer, {}).get(), bytes.size(),
                            Mapping::Access::read_write);
    }

    void draw_a_band()
    {
        const pixel::Rect band{0, static_cast<int>(below(48)), picture.width, 16};
        const std::uint8_t gray = one_in(2) ? pixel::black : pixel::white;
        Client client(*daemon);
        const Canvas canvas =
            client.create({{"area", rect(band.x, band.y, band.width, band.height)}});
        canvas.fill(gray);
        client.call("SetBackground", {{"surface", canvas.id}, {"keep_rest", true}});
        fill(picture, band, gray);
    }

    pixel::Image blank() const
    {
        return {is_turned ? 64 : 128, is_turned ? 128 : 64, is_oled ? pixel::black : pixel::white};
    }

    pixel::Image any_picture()
    {
        pixel::Image image = blank();
        if (!one_in(4))
            image.pixels = noise(static_cast<unsigned>(below(1000))).pixels;
        return image;
    }

    std::string encode(const pixel::Image& image) const
    {
        if (!is_mono)
            return raw_bytes(image);
        std::string bytes(image.pixels.size() / 8, '\0');
        for (std::size_t at = 0; at < image.pixels.size(); ++at)
            bytes[at / 8] = static_cast<char>(bytes[at / 8] | (image.pixels[at] & 0x80 >> at % 8));
        return bytes;
    }

    static pixel::Image turned(const pixel::Image& image)
    {
        pixel::Image glass(image.height, image.width);
        for (int y = 0; y < image.height; ++y) {
            for (int x = 0; x < image.width; ++x)
                glass.at(glass.width - 1 - y, x) = image.at(x, y);
        }
        return glass;
    }

    bool is_oled = false;
    bool is_turned = false;
    bool is_mono = false;
    int max_fps = 500;
    pixel::Image picture = blank();
    std::optional<Mapping> mapping;
    UniqueFd old_writer;
};

TEST_P(BottomLayerOfDots, IsWhatCameLast)
{
    walk({{"writer", [&] { change_writer(); }},
          {"writer", [&] { change_writer(); }},
          {"show", [&] { Client(*daemon).set_background(picture = any_picture()); }},
          {"band", [&] { draw_a_band(); }}});
}

INSTANTIATE_TEST_SUITE_P(Seed, BottomLayerOfDots, seeds());

/// The model is a list of lines, of which the last four show.
class BottomLayerOfText : public BottomLayer {
protected:
    static constexpr std::size_t rows = 4;

    std::string configuration() const override
    {
        return fmt::format("[panel.a]\nmodule = 'ks0073'\ninterface = 'pcf8574'\n"
                           "device = '/dev/i2c-1'\naddress = 0x27\nmax_fps = {}\n",
                           max_fps);
    }

    void change_configuration() override { ++max_fps; }

    void write_something() override
    {
        const bool replaces = !writer && one_in(2);
        if (replaces)
            lines = {""};
        const UniqueFd once =
            writer ? UniqueFd() : open(O_WRONLY | (replaces ? O_TRUNC : O_APPEND));
        write_all(writer ? writer.get() : once.get(), path, any_text());
    }

    std::string fault(Client& client) const override
    {
        const std::vector<std::string> glass = client.rows();
        return glass == page() ? ""
                               : testing::PrintToString(glass) + testing::PrintToString(page());
    }

    void change_writer()
    {
        if (std::exchange(writer, {}))
            return;
        const bool replaces = one_in(2);
        if (replaces)
            lines = {""};
        writer = open(O_WRONLY | (replaces ? O_TRUNC : O_APPEND));
        write_something();
    }

    /// A word that was never used before, some lines, or a meter that overwrites its line.
    std::string any_text()
    {
        std::string bytes;
        const std::size_t kind = below(4);
        const std::size_t count = kind == 3 && one_in(2) ? 10'000 : 1 + below(3);
        for (std::size_t done = 0; done < count; ++done) {
            const std::string word = std::to_string(++words);
            if (kind == 3 || lines.back().size() > 10) {
                bytes += "\r\x1b[1m\x1b[32m\x1b[0m\x1b[K";
                lines.back().clear();
            }
            bytes += word;
            lines.back() += word;
            if (kind == 1 || kind == 2) {
                bytes += '\n';
                lines.emplace_back();
            }
        }
        return bytes;
    }

    /// Further lines follow below the last row that has text.
    void draw_a_row(bool keep_rest)
    {
        const std::size_t row = below(rows);
        const std::string word = one_in(4) ? "" : fmt::format("c{}", ++words);
        Client client(*daemon);
        const Canvas canvas =
            client.create({{"format", "text"}, {"area", rect(0, static_cast<int>(row), 20, 1)}});
        for (std::size_t at = 0; at < word.size(); ++at)
            canvas.mapping.bytes()[at * sizeof(char32_t)] = word[at];
        client.call("SetBackground", {{"surface", canvas.id}, {"keep_rest", keep_rest}});

        lines = keep_rest ? page() : std::vector<std::string>(rows);
        lines[row] = word;
        while (!lines.empty() && lines.back().empty())
            lines.pop_back();
        lines.emplace_back();
    }

    std::vector<std::string> page() const
    {
        const auto end = lines.end() - (lines.back().empty() ? 1 : 0);
        std::vector<std::string> last(end - std::min<std::ptrdiff_t>(end - lines.begin(), rows),
                                      end);
        last.resize(rows);
        return last;
    }

    int max_fps = 500;
    int words = 0;
    std::vector<std::string> lines{""}; ///< The last is the one that has no newline yet.
};

TEST_P(BottomLayerOfText, IsWhatCameLast)
{
    walk({{"writer", [&] { change_writer(); }},
          {"writer", [&] { change_writer(); }},
          {"text", [&] { draw_a_row(false); }},
          {"row", [&] { draw_a_row(true); }}});
}

INSTANTIATE_TEST_SUITE_P(Seed, BottomLayerOfText, seeds());

} // namespace
} // namespace lcdfb::test
