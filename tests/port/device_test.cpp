#include "fake_kernel.hpp"
#include "kernel/device.hpp"

#include <grp.h>
#include <sys/stat.h>

namespace lcdfb::test {
namespace {

using port::DeviceKind;
using DeviceNode = FakeKernel;

TEST_F(DeviceNode, MissingNamesTheBootSetting)
{
    const auto opening = [this](const char* name, DeviceKind kind) {
        return [path = root / name, kind] { port::open_device(path, kind); };
    };
    EXPECT_THAT(opening("spidev0.1", DeviceKind::spi), fails_with("spidev0.1", "dtparam=spi=on"));
    EXPECT_THAT(opening("spidev1.1", DeviceKind::spi), fails_with("dtoverlay=spi1-2cs"));
    EXPECT_THAT(opening("i2c-1", DeviceKind::i2c), fails_with("dtparam=i2c_arm=on", "i2c-dev"));
    EXPECT_THAT(opening("i2c-3", DeviceKind::i2c), fails_with("dtoverlay=i2c3"));

    const std::string other = root.write("i2c-20", "");
    EXPECT_THAT(opening("i2c-1", DeviceKind::i2c), fails_with("set device to " + other));
}

TEST_F(DeviceNode, ForbiddenNamesTheGroup)
{
    const std::string node = root.write("spidev0.0", "");
    const gid_t group = ::geteuid() == 0 ? 1 : ::getegid();
    ASSERT_EQ(::chown(node.c_str(), ::geteuid(), group), 0);
    ASSERT_EQ(::chmod(root.path().c_str(), 0755), 0);
    const auto opening = [&] { port::open_device(node, DeviceKind::spi); };

    ASSERT_EQ(::chmod(node.c_str(), 0060), 0);
    const std::string command = std::string("usermod -aG ") + ::getgrgid(group)->gr_name;
    without_privileges([&] { EXPECT_THAT(opening, fails_with(node, command)); });

    ASSERT_EQ(::chmod(node.c_str(), 0), 0);
    without_privileges([&] { EXPECT_THAT(opening, fails_with(node, "udev")); });
}

} // namespace
} // namespace lcdfb::test
