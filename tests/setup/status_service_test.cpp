#include "setup/status_service.hpp"

#include "support/files.hpp"

#include <gmock/gmock.h>

#include <filesystem>

namespace lcdfb::setup {
namespace {

class StatusOffer : public testing::Test {
protected:
    /// The input ends after the one line.
    bool answer(std::optional<std::string> line)
    {
        return offer_status_service(service, "front",
                                    {[&](std::string_view text) { said += text; },
                                     [&] { return std::exchange(line, std::nullopt); }});
    }

    test::TempDir folder;
    int enabled = 0;
    StatusService service{folder / "defaults", [this] { ++enabled; }};
    std::string said;
};

TEST_F(StatusOffer, ChangesNothingWithoutAYes)
{
    for (const char* line : {"", "n", "perhaps"})
        EXPECT_FALSE(answer(line));
    EXPECT_FALSE(answer(std::nullopt));
    EXPECT_FALSE(offer_status_service(service, "front", {}));
    EXPECT_EQ(enabled, 0);
    EXPECT_FALSE(std::filesystem::exists(service.defaults));
}

TEST_F(StatusOffer, NamesThePanelOnce)
{
    folder.write("defaults", "#OPTIONS=\"-p NAME\"\n");
    EXPECT_TRUE(answer("y"));
    EXPECT_TRUE(answer("Yes"));
    EXPECT_EQ(enabled, 2);
    EXPECT_EQ(test::slurp(service.defaults), "#OPTIONS=\"-p NAME\"\n\nOPTIONS=\"-p front\"\n");
}

TEST_F(StatusOffer, LeavesTheUsersOptionsAlone)
{
    folder.write("defaults", "OPTIONS='-p back'\n");
    EXPECT_FALSE(answer("y"));
    EXPECT_EQ(enabled, 0);
    EXPECT_EQ(test::slurp(service.defaults), "OPTIONS='-p back'\n");
    EXPECT_THAT(said, testing::HasSubstr("put `-p front` there"));
}

} // namespace
} // namespace lcdfb::setup
