#include "server/lcdd_conf.hpp"

#include "base/error.hpp"
#include "base/names.hpp"
#include "base/strings.hpp"
#include "base/text_file.hpp"
#include "base/unicode.hpp"
#include "server/translator.hpp"
#include "server/words.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <charconv>
#include <map>
#include <set>

namespace lcdfb::lcdproc {
namespace {

using std::chrono::microseconds;

/// A line that throws this is ignored with a warning.
class BadLine : public Error {
public:
    using Error::Error;
};

/// Quoted and bare parts may be mixed, and a comment may follow.
std::string unquote(std::string_view text)
{
    std::string value;
    std::size_t kept = 0; // Blanks after the last quote or letter are not part of the value.
    bool quoted = false;
    for (std::size_t i = 0; i < text.size() && (quoted || (text[i] != '#' && text[i] != ';'));
         ++i) {
        if (text[i] == '"') {
            quoted = !quoted;
        } else if (quoted && text[i] == '\\' && i + 1 < text.size()) {
            ++i;
            value += std::string_view("abfnrtv").find(text[i]) == text.npos ? text[i] : ' ';
        } else {
            value += text[i];
        }
        if (quoted || (text[i] != ' ' && text[i] != '\t'))
            kept = value.size();
    }
    if (quoted)
        throw BadLine("the quote is not closed; end the value with \"");
    return value.substr(0, kept);
}

std::optional<bool> truth_of(const std::string& value)
{
    const std::string word = lower_case(value);
    if (word == "on" || word == "yes" || word == "y" || word == "true" || word == "1")
        return true;
    if (word == "off" || word == "no" || word == "n" || word == "false" || word == "0")
        return false;
    return std::nullopt;
}

bool read_boolean(const std::string& value)
{
    if (const std::optional<bool> truth = truth_of(value))
        return *truth;
    throw BadLine("'{}' is not on or off", value);
}

template <typename State>
State read_tristate(const std::string& value, std::string_view third_name, State third)
{
    if (const std::optional<bool> truth = truth_of(value))
        return *truth ? State::on : State::off;
    if (lower_case(value) == third_name || value == "2")
        return third;
    throw BadLine("'{}' is not on, off or {}", value, third_name);
}

/// A number outside the range is clamped to the range.
int read_integer(const std::string& value, int lowest, int highest)
{
    if (const std::optional<long long> number = whole_number(value))
        return static_cast<int>(std::clamp<long long>(*number, lowest, highest));
    throw BadLine("'{}' is not a whole number", value);
}

microseconds read_wait_time(const std::string& value)
{
    constexpr double shortest = 2;
    constexpr double longest = 86'400;
    double seconds = 0;
    const char* end = value.data() + value.size();
    if (std::from_chars(value.data(), end, seconds).ptr != end || !(seconds > 0))
        throw BadLine("'{}' is not a number of seconds, such as 4 or 2.5", value);
    return std::chrono::round<microseconds>(
        std::chrono::duration<double>(std::clamp(seconds, shortest, longest)));
}

int read_port(const std::string& value)
{
    const std::optional<long long> port = whole_number(value);
    if (!port || *port < 1 || *port > 65535)
        throw Error("'{}' is not a port; give a number from 1 to 65535", value);
    return static_cast<int>(*port);
}

/// The clients' charset that a driver's CharMap implies. Empty for Latin-1.
std::optional<std::string> read_charmap(const std::string& value)
{
    constexpr std::array<std::string_view, 7> of_latin1{
        "default", "euro", "ea_ks0073", "none", "sed1278f_0b", "upd16314", "weh001602a_1"};
    constexpr std::string_view prefix = "hd44780_";
    std::string name = lower_case(value);
    if (name.starts_with(prefix))
        name.erase(0, prefix.size());
    if (std::ranges::count(of_latin1, name) > 0)
        return std::nullopt;
    if (auto charset = choose<std::string>(
            name, {{"koi8_r", "KOI8-R"}, {"cp1251", "CP1251"}, {"8859_5", "ISO-8859-5"}}))
        return charset;
    throw BadLine("there is no CharMap '{}'; give hd44780_koi8_r, hd44780_cp1251 or "
                  "hd44780_8859_5, or name the clients' charset with --charset",
                  value);
}

struct ConfKey {
    using Reader = std::function<void(Settings&, const std::string&)>;

    std::string_view section;
    std::string_view name;
    Reader read; ///< Null for a key that is accepted but sets nothing.
    bool repeats = false;
};

template <typename Value, typename Read>
ConfKey::Reader into(Value Settings::*member, Read read)
{
    return [=](Settings& settings, const std::string& value) { settings.*member = read(value); };
}

ConfKey::Reader into_rows(std::vector<std::string> Settings::*member)
{
    return [=](Settings& settings, const std::string& row) { (settings.*member).push_back(row); };
}

ConfKey::Reader into_menu_key(MenuKey key)
{
    return [=](Settings& settings, const std::string& name) {
        if (!name.empty())
            settings.menu_keys[key] = key_spelling(name);
    };
}

std::vector<ConfKey> conf_keys()
{
    using Text = const std::string&;
    const auto read_switch = [](Text value) { return read_tristate(value, "open", Switch::open); };
    const auto read_screen = [](Text value) {
        return read_tristate(value, "blank", ServerScreen::blank);
    };
    const auto read_tick = [](Text value) {
        return microseconds(read_integer(value, 10'000, 1'000'000));
    };
    const auto read_speed = [](Text value) { return read_integer(value, 0, fastest_title); };
    const auto read_level = [](Text value) { return read_integer(value, 0, 5) >= 4; };

    return {
        {"server", "Bind", into(&Settings::bind, [](Text value) { return value; })},
        {"server", "Port", into(&Settings::port, read_port)},
        {"server", "ReportLevel", into(&Settings::verbose, read_level)},
        {"server", "FrameInterval", into(&Settings::tick, read_tick)},
        {"server", "WaitTime", into(&Settings::wait_time, read_wait_time)},
        {"server", "AutoRotate", into(&Settings::auto_rotate, read_boolean)},
        {"server", "ServerScreen", into(&Settings::server_screen, read_screen)},
        {"server", "Backlight", into(&Settings::backlight, read_switch)},
        {"server", "Heartbeat", into(&Settings::heartbeat, read_switch)},
        {"server", "TitleSpeed", into(&Settings::title_speed, read_speed)},
        {"server", "Hello", into_rows(&Settings::hello), true},
        {"server", "GoodBye", into_rows(&Settings::goodbye), true},
        {"server", "ToggleRotateKey", into(&Settings::toggle_rotate_key, key_spelling)},
        {"server", "PrevScreenKey", into(&Settings::previous_screen_key, key_spelling)},
        {"server", "NextScreenKey", into(&Settings::next_screen_key, key_spelling)},
        {"server", "ScrollUpKey"},
        {"server", "ScrollDownKey"},
        {"server", "Driver"},
        {"server", "DriverPath"},
        {"server", "Foreground"},
        {"server", "ReportToSyslog"},
        {"server", "User"},
        {"menu", "MenuKey", into_menu_key(MenuKey::menu)},
        {"menu", "EnterKey", into_menu_key(MenuKey::enter)},
        {"menu", "UpKey", into_menu_key(MenuKey::up)},
        {"menu", "DownKey", into_menu_key(MenuKey::down)},
        {"menu", "LeftKey", into_menu_key(MenuKey::left)},
        {"menu", "RightKey", into_menu_key(MenuKey::right)},
        {"menu", "PermissiveGoto", into(&Settings::permissive_goto, read_boolean)},
    };
}

/// Reads LCDd.conf one line at a time, and keeps track of the current section.
class ConfReader {
public:
    explicit ConfReader(LcddConf& conf) : conf_(conf) {}

    void read(std::string_view line)
    {
        if (line.empty() || line.starts_with('#') || line.starts_with(';'))
            return;
        if (line.starts_with('['))
            start_section(line);
        else if (!section_)
            throw BadLine("this comes before any section; put [server] above it");
        else if (is_ours())
            assign(line);
        else if (lower_case(key_of(line)) == "charmap" && line.find('=') != line.npos)
            charsets_.emplace(*section_, read_charmap(value_of(line)));
    }

    /// The charset of the first driver in use that names a charset. The other drivers' sections do
    /// not count, because LCDd's sample file has a section for every driver.
    std::optional<std::string> charset() const
    {
        for (const std::string& driver : drivers_.empty() ? conf_.driver_sections : drivers_) {
            const auto found = charsets_.find(lower_case(driver));
            if (found != charsets_.end() && found->second)
                return found->second;
        }
        return std::nullopt;
    }

private:
    static std::string_view key_of(std::string_view line)
    {
        return trimmed(line.substr(0, line.find('=')));
    }

    static std::string value_of(std::string_view line)
    {
        return unquote(trimmed(line.substr(line.find('=') + 1)));
    }

    bool is_ours() const { return section_ == "server" || section_ == "menu"; }

    void start_section(std::string_view line)
    {
        const std::size_t end = line.find(']');
        const std::string name(trimmed(line.substr(1, end - 1)));
        section_ = lower_case(name);
        if (!is_ours())
            conf_.driver_sections.push_back(name);
    }

    void assign(std::string_view line)
    {
        if (line.find('=') == line.npos)
            throw BadLine("this is no setting; write KEY=VALUE");
        const ConfKey& key = find_key(key_of(line));
        if (key.name == "Driver")
            drivers_.push_back(value_of(line));
        if (!key.read)
            return;
        if (!key.repeats && seen_.contains(key.name))
            throw BadLine("{} is set above, and the first one counts", key.name);
        key.read(conf_.settings, value_of(line));
        seen_.insert(key.name);
    }

    const ConfKey& find_key(std::string_view name) const
    {
        std::vector<std::string> names;
        for (const ConfKey& key : keys_) {
            const bool named = lower_case(key.name) == lower_case(name);
            if (named && key.section != section_)
                throw BadLine("{} belongs in [{}]", key.name, key.section);
            if (named)
                return key;
            names.emplace_back(key.name);
        }
        const std::optional<std::string> nearest = nearest_name(name, names);
        throw BadLine("there is no key '{}'; {}", name,
                      nearest ? fmt::format("did you mean {}?", *nearest) : "see lcdfb-lcdproc(8)");
    }

    LcddConf& conf_;
    const std::vector<ConfKey> keys_ = conf_keys();
    std::optional<std::string> section_;
    std::set<std::string_view> seen_;
    std::vector<std::string> drivers_;
    std::map<std::string, std::optional<std::string>> charsets_; ///< By section.
};

} // namespace

LcddConf parse_lcdd_conf(std::string_view text, std::string_view path)
{
    LcddConf conf;
    conf.settings.menu_keys.clear();
    ConfReader reader(conf);
    for (int number = 1; !text.empty(); ++number) {
        try {
            reader.read(trimmed(take_line(text)));
        } catch (const BadLine& error) {
            conf.warnings.push_back(
                fmt::format("{}:{}: line ignored: {}", path, number, error.what()));
        } catch (const Error& error) {
            throw Error("{}:{}: {}", path, number, error.what());
        }
    }
    conf.settings.charset = reader.charset();
    return conf;
}

LcddConf read_lcdd_conf(std::string_view bytes, std::string_view path,
                        const std::optional<std::string>& charset)
{
    LcddConf conf = parse_lcdd_conf(to_plain_text(bytes), path);
    const std::optional<std::string> chosen = charset ? charset : conf.settings.charset;
    if (chosen) {
        Translator translator(*chosen);
        const bool is_wide = bytes.find('\0') != bytes.npos;
        if (!is_wide && !is_utf8(bytes))
            conf = parse_lcdd_conf(to_plain_text(translator.from_client(bytes)), path);
    }
    conf.settings.charset = chosen;
    return conf;
}

std::string key_spelling(std::string_view name)
{
    std::string spelling = lower_case(name);
    if (!spelling.empty())
        spelling[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(spelling[0])));
    return spelling;
}

} // namespace lcdfb::lcdproc
