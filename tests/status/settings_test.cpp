#include "status/settings.hpp"
#include "support/files.hpp"

#include <gmock/gmock.h>

namespace lcdfb::test {
namespace {

using namespace std::chrono_literals;
using status::Kind;
using status::parse_settings;

TEST(StatusSettings, TakeAFileAsAnyEditorSavesIt)
{
    const status::Settings settings = parse_settings(
        "\xef\xbb\xbfSeconds = '2.5'\r\n[Value.Tea]\r\nCOMMAND = 'printf \"%s°\\n\" 3'\r\n"
        "every = 60\r\n[page]\r\nrows = ['{ TEA } €', { Bar = '{Tea}', range = [-5, 5] }]\r\n",
        "status.toml");
    EXPECT_EQ(settings.page_time, 2500ms);
    ASSERT_EQ(settings.sources.size(), 1);
    EXPECT_EQ(settings.sources[0].name, "tea");
    EXPECT_EQ(settings.sources[0].text, "printf \"%s°\\n\" 3");
    EXPECT_EQ(settings.sources[0].every, 1min);

    const status::Page& page = settings.pages.at(0);
    EXPECT_EQ(page.at(0).content.pieces().at(0).text, "tea");
    EXPECT_EQ(page.at(0).content.pieces().at(1).text, " €");
    EXPECT_EQ(page.at(1).kind, Kind::bar);
    EXPECT_EQ(page.at(1).range, (status::Range{-5, 5}));
}

TEST(StatusSettings, NameTheLineTheCauseAndTheFix)
{
    const std::vector<std::pair<std::string, std::string>> cases{
        {"second = 5", ":1: second: unknown key; did you mean 'seconds'?"},
        {"seconds = -1", ":1: seconds: expected a number from 0.1 to 86400, not -1"},
        {"[value.tea]\nevery = 1", ":1: value.tea: 'command' is missing; add command ="},
        {"[value.tea]\ncommand = 'a'\nfile = 'b'", ":3: value.tea.file: the value has a command"},
        {"[value.tea]\ncommand = ''", ":2: value.tea.command: it is empty; give a command"},
        {"[value.tea]\ncommand = ['a']", "expected text in quotes, not a list"},
        {"[value.tea]\nfile = 'a'\nevery = 0", ":3: value.tea.every: expected a number from 0.1"},
        {"[value.'a b']\nfile = 'a'", "a page could not name this value; use a-z"},
        {"[[page]]", "'rows' is missing; add rows ="},
        {"[[page]]\nrows = []", ":2: page.rows: the page has no rows; add one"},
        {"[[page]]\nrows = [\n'{cpus}']", ":3: page.rows: there is no value 'cpus'; did you mean"},
        {"[[page]]\nrows = ['{cpu']", "in '{cpu', a '{' has no partner; write {NAME}"},
        {"[[page]]\nrows = ['cpu}']", "a '}' has no partner"},
        {"[[page]]\nrows = [\"a\\nb\"]", "has a control character; give each line a row"},
        {"[[page]]\nrows = [{ label = 'a' }]", "a row needs exactly one of text, big, bar and"},
        {"[[page]]\nrows = [{ bar = 'cpu', big = 'a' }]", "a row needs exactly one of"},
        {"[[page]]\nrows = [{ bar = '{cpu} a' }]", "expected the name of one value"},
        {"[[page]]\nrows = [{ bar = 'cpu', range = [1, 1] }]", "a low number and a higher one"},
        {"[[page]]\nrows = [{ big = 'a', range = [0, 1] }]", "only a bar or a graph has a range"},
        {"[[page]\n", "; the sections are [value.NAME] and [[page]]"},
    };
    for (const auto& [text, message] : cases) {
        const auto parse = [&toml = text] { parse_settings(toml, "status.toml"); };
        EXPECT_THAT(parse, testing::ThrowsMessage<Error>(testing::AllOf(
                               testing::StartsWith("status.toml:"), testing::HasSubstr(message))));
    }
}

TEST(StatusSettings, InTheDocumentsAreValid)
{
    for (const auto& [file, fence] :
         {std::pair("/docs/status.md", "```toml\n"), {"/man/lcdfb-status.8.scd", "```\nseconds"}}) {
        const std::string text = slurp(LCDFB_SOURCE_DIR + std::string(file));
        const std::size_t start = text.find('\n', text.find(fence));
        const std::string example = text.substr(start, text.find("```", start) - start);
        EXPECT_FALSE(parse_settings(example, file).pages.empty());
    }
}

TEST(StatusPages, AreSplitWhereThePanelEnds)
{
    const auto parts = status::split_pages({status::Page(5), status::Page(2)}, 2);
    EXPECT_THAT(parts, testing::ElementsAre(testing::SizeIs(2), testing::SizeIs(2),
                                            testing::SizeIs(1), testing::SizeIs(2)));
}

} // namespace
} // namespace lcdfb::test
