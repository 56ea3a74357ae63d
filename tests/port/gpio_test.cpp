#include "fake_kernel.hpp"

#include <unistd.h>

#include <array>
#include <filesystem>
#include <map>
#include <system_error>

namespace lcdfb::test {
namespace {

using port::LineAddress;
using testing::ElementsAre;

struct ChipState {
    std::string label;
    std::vector<port::GpioLineInfo> lines{54};
    std::vector<std::string> calls;
    int error = 0;
};

class FakeRequest final : public port::GpioRequest {
public:
    explicit FakeRequest(ChipState& state) : state_(state) {}

    void write(port::LineMask levels) override
    {
        if (state_.error)
            throw std::system_error(state_.error, std::generic_category());
        state_.calls.push_back(fmt::format("write {:03b}", levels));
    }
    void read_back() override { state_.calls.emplace_back("read"); }

private:
    ChipState& state_;
};

class FakeChip final : public port::GpioChip {
public:
    explicit FakeChip(ChipState& state) : state_(state) {}

    std::string label() const override { return state_.label; }
    unsigned line_count() const override { return static_cast<unsigned>(state_.lines.size()); }
    port::GpioLineInfo line(unsigned offset) const override { return state_.lines.at(offset); }

    std::unique_ptr<port::GpioRequest> request(std::span<const port::Output> outputs) override
    {
        std::string& call = state_.calls.emplace_back("request");
        for (const port::Output& output : outputs)
            call += fmt::format(" {}={:d}", output.offset, output.level);
        return std::make_unique<FakeRequest>(state_);
    }

    std::unique_ptr<port::GpioInput> request_input(unsigned /*offset*/) override
    {
        throw std::system_error(ENXIO, std::generic_category());
    }

private:
    ChipState& state_;
};

class KernelGpio : public FakeKernel {
protected:
    std::string chip_path(int number) const { return root / fmt::format("dev/gpiochip{}", number); }

    ChipState& add_chip(int number, const std::string& label)
    {
        return chips[root.write(fmt::format("dev/gpiochip{}", number), "")] = {label};
    }

    auto finding(const std::string& gpiochip, const port::Pin& pin, const std::string& device = "")
    {
        return [this, gpiochip, pin, device] { board.find_line(gpiochip, pin, device); };
    }

    /// Has the device tree give a bus the pins that one group of the header's chip names.
    void route(const std::string& bus, char handle, const std::string& property,
               const std::string& pins)
    {
        const std::string cell{0, 0, 0, handle};
        const std::string group = fmt::format("sys/devices/gpio/of_node/group{:d}/", handle);
        root.write(group + "phandle", cell);
        root.write(group + property, pins);
        root.write("sys/" + bus + "/of_node/pinctrl-0", cell);
        std::filesystem::create_directories(root / "sys/devices/gpio/gpiochip0");
        std::filesystem::create_directories(root / "sys/bus/gpio/devices");
        std::error_code made_earlier;
        std::filesystem::create_symlink(root / "sys/devices/gpio/gpiochip0",
                                        root / "sys/bus/gpio/devices/gpiochip0", made_earlier);
    }

    std::unique_ptr<port::Lines> request()
    {
        return board.request_lines(
            chip_path(0), std::array<port::Output, 3>{{{25, true}, {8, false}, {5, false}}});
    }

    std::map<std::string, ChipState> chips;
    port::Host with_chips{root / "dev", root / "sys", [this](const std::string& path) {
                              return std::make_unique<FakeChip>(
                                  chips.at(std::filesystem::canonical(path)));
                          }};
    port::KernelBoard board{with_chips};
};

TEST_F(KernelGpio, FindsTheHeaderWhateverItsNumber)
{
    add_chip(0, "gpio-brcmstb@107d508500");
    ChipState& header = add_chip(4, "");
    for (const char* label : {"pinctrl-rp1", "pinctrl-bcm2711", "pinctrl-bcm2835"}) {
        header.label = label;
        EXPECT_EQ(board.find_line("", 24U, ""), (LineAddress{chip_path(4), 24}));
    }
}

TEST_F(KernelGpio, EveryNameOfAChipAndItsAliasGivesOneAddress)
{
    add_chip(0, "pinctrl-rp1");
    add_chip(10, "gpio-brcmstb@107d508500");
    ASSERT_EQ(::symlink("gpiochip0", chip_path(4).c_str()), 0);
    for (const std::string& name : std::vector<std::string>{
             "", "pinctrl-rp1", "PINCTRL-RP1", "0", "4", "gpiochip0", "gpiochip4", chip_path(4)})
        EXPECT_EQ(board.find_line(name, 24U, ""), (LineAddress{chip_path(0), 24})) << name;
    EXPECT_THAT(finding("rp2", 24U), fails_with("'rp2'", "to pinctrl-rp1, or"));
}

TEST_F(KernelGpio, FindsLinesByNameOnTheHeaderFirst)
{
    ChipState& expander = add_chip(0, "expander");
    expander.lines[1].name = "GPIO25";
    expander.lines[2].name = "LCD_RESET";
    add_chip(1, "pinctrl-bcm2711").lines[8].name = "SPI_CE0_N";
    EXPECT_EQ(board.find_line("", "spi_ce0_n", ""), (LineAddress{chip_path(1), 8}));
    EXPECT_EQ(board.find_line("", "GPIO8", ""), (LineAddress{chip_path(1), 8}));
    EXPECT_EQ(board.find_line("", "GPIO25", ""), (LineAddress{chip_path(1), 25}));
    EXPECT_EQ(board.find_line("", "LCD_RESET", ""), (LineAddress{chip_path(0), 2}));
    EXPECT_EQ(board.find_line("expander", "GPIO25", ""), (LineAddress{chip_path(0), 1}));
    EXPECT_THAT(finding("", "nowhere"), fails_with("'nowhere'", "gpioinfo"));
    EXPECT_THAT(finding("expander", "GPIO8"), fails_with("'GPIO8'"));
}

TEST_F(KernelGpio, GuessesAnUnknownBoardsChipOnlyIfItIsAlone)
{
    EXPECT_THAT(finding("", 3U), fails_with("no GPIO chip", "--simulate"));
    add_chip(0, "bank-a");
    EXPECT_EQ(board.find_line("", 3U, "").chip, chip_path(0));
    add_chip(1, "bank-b");
    EXPECT_THAT(finding("", 3U), fails_with("set gpiochip to bank-a or bank-b"));
}

TEST_F(KernelGpio, ExplainsASysfsNumber)
{
    add_chip(0, "pinctrl-bcm2711");
    EXPECT_THAT(finding("", 529U), fails_with("not 529", "offset, which is 17"));
    add_chip(1, "expander");
    EXPECT_THAT(finding("expander", 54U), fails_with("lines 0 to 53"));
}

TEST_F(KernelGpio, RefusesLinesThatAreNotOnThePisHeader)
{
    add_chip(0, "pinctrl-bcm2711").lines[34].name = "SD1_CLK";
    add_chip(1, "raspberrypi-exp-gpio").lines[1].name = "WL_ON";
    add_chip(2, "gpio-brcmstb@107d508500");
    EXPECT_EQ(board.find_line("", 27U, "").offset, 27U);
    EXPECT_THAT(finding("", 37U), fails_with("40-pin header", "GPIO26", "\"PIN37\""));
    EXPECT_THAT(finding("", 39U), fails_with("position 39 on it is GND"));
    for (const port::Pin& pin :
         std::vector<port::Pin>{28U, 53U, "GPIO37", "0:37", "SD1_CLK", "WL_ON", "gpiochip2:4"})
        EXPECT_THAT(finding("", pin), fails_with("not on the 40-pin header"));
    EXPECT_THAT(finding("1", 1U), fails_with("not on the 40-pin header"));
}

TEST_F(KernelGpio, OnlyTheOlderComputeModulesBringOutHigherLines)
{
    add_chip(0, "pinctrl-bcm2835");
    add_chip(1, "raspberrypi-exp-gpio");
    add_chip(2, "gpio-brcmstb@107d508500");
    const std::map<std::string, unsigned> counts{{"Compute Module Rev 1.0", 46},
                                                 {"Compute Module 3 Plus Rev 1.0", 46},
                                                 {"Compute Module 4S Rev 1.0", 46},
                                                 {"Compute Module 4 Rev 1.1", 28},
                                                 {"Compute Module 4 IO Board", 28},
                                                 {"Compute Module 5 Lite Rev 1.0", 28},
                                                 {"Compute Module 0 Rev 1.0", 28},
                                                 {"3 Model B Plus Rev 1.3", 28},
                                                 {"Model B Rev 2", 32}};
    for (const auto& [model, count] : counts) {
        SCOPED_TRACE(model);
        set_model("Raspberry Pi " + model);
        port::KernelBoard pi(with_chips);
        EXPECT_EQ(pi.find_line("", count - 1, "").offset, count - 1);
        for (const port::Pin& pin : std::vector<port::Pin>{count, "1:1", "2:1"})
            EXPECT_THROW(pi.find_line("", pin, ""), port::Reserved);
    }
}

TEST_F(KernelGpio, RefusesThePinsOfABusThatIsOn)
{
    add_chip(0, "pinctrl-bcm2711");
    add_chip(1, "expander");
    const std::map<unsigned, std::string> signals{{2, "SDA"},   {3, "SCL"},   {10, "MOSI"},
                                                  {11, "SCLK"}, {20, "MOSI"}, {21, "SCLK"}};
    for (const auto& [gpio, signal] : signals)
        EXPECT_NO_THROW(finding("", gpio)());

    // One with a node, one that only a kernel driver uses, and one without i2c-dev.
    root.write("dev/spidev0.1", "");
    root.write("sys/class/spi_master/spi1/uevent", "");
    root.write("sys/bus/i2c/devices/i2c-1/name", "");
    for (const auto& [gpio, signal] : signals) {
        EXPECT_THAT(finding("", gpio), fails_with(signal, "which is on", "reboot"));
        EXPECT_NO_THROW(finding("expander", gpio)());
    }
    for (const char* clock : {"GPIO11", "PIN23", "0:11"})
        EXPECT_THROW(finding("", clock)(), port::Reserved);
}

TEST_F(KernelGpio, RefusesThePinsOfThePanelsOwnBusEvenWhileItIsOff)
{
    const std::string device = root / "dev/spidev0.0";
    EXPECT_THAT(finding("", 11U, device), fails_with("SCLK of " + device));
    EXPECT_THAT(finding("", 24U, device), fails_with("no GPIO chip"));
    add_chip(0, "allwinner");
    EXPECT_NO_THROW(finding("", 11U, device)());
    add_chip(1, "pinctrl-rp1");
    EXPECT_THAT(finding("", 11U, device), fails_with("SCLK of " + device));
}

TEST_F(KernelGpio, MisoIsFreeUnlessAKernelDriverMayReadIt)
{
    add_chip(0, "pinctrl-bcm2711");
    const std::string device = root.write("dev/spidev0.0", "");
    EXPECT_NO_THROW(finding("", 9U, device)());
    root.write("sys/bus/spi/devices/spi0.1/modalias", "");
    std::filesystem::create_symlink(root.write("sys/drivers/ads7846", ""),
                                    root / "sys/bus/spi/devices/spi0.1/driver");
    EXPECT_THAT(finding("", 9U, device), fails_with("MISO"));
}

TEST_F(KernelGpio, TheDeviceTreeTellsWhereAnOverlayHasPutABus)
{
    using namespace std::string_literals;
    add_chip(0, "pinctrl-bcm2711");
    route("bus/i2c/devices/i2c-1", 1, "pins", "gpio22\0gpio23\0"s);
    route("bus/i2c/devices/i2c-5", 2, "pin-sda/pins", "gpio12\0"s);
    route("class/spi_master/spi4", 3, "brcm,pins", "\0\0\0\4\0\0\0\5\0\0\0\6\0\0\0\7"s);
    EXPECT_THAT(finding("", 23U), fails_with("SCL of I2C bus 1"));
    EXPECT_THAT(finding("", 12U), fails_with("SDA of I2C bus 5"));
    EXPECT_THAT(finding("", 7U), fails_with("SCLK of SPI bus 4"));
    for (const unsigned free : {2, 3, 4, 13})
        EXPECT_NO_THROW(finding("", free, root / "dev/i2c-1")());
}

TEST_F(KernelGpio, SelectsThatAnOverlayHasMovedAreNotTakenForAClock)
{
    using namespace std::string_literals;
    ChipState& header = add_chip(0, "pinctrl-rp1");
    const std::string device = root.write("dev/spidev0.0", "");
    route("class/spi_master/spi0", 1, "pins", "gpio9\0gpio10\0gpio11\0"s);
    route("class/spi_master/spi0", 2, "brcm,pins", "\0\0\0\6\0\0\0\7"s);
    root.write("sys/class/spi_master/spi0/of_node/pinctrl-0", "\0\0\0\1\0\0\0\2"s);
    header.lines[6].is_output = header.lines[7].is_output = true;
    EXPECT_NO_THROW(board.refuse_severed_bus(device));
    EXPECT_THAT(finding("", 11U), fails_with("SCLK", "switch that bus off"));
}

TEST_F(KernelGpio, ABusThatHasLostAPinNeedsAReboot)
{
    ChipState& header = add_chip(0, "pinctrl-bcm2711");
    const std::string spi = root.write("dev/spidev0.0", "");
    const std::string i2c = root.write("dev/i2c-1", "");
    header.lines[8].is_output = header.lines[9].is_output = true;
    EXPECT_NO_THROW(board.refuse_severed_bus(spi));
    header.lines[11].is_output = header.lines[2].is_output = true;
    EXPECT_THAT([&] { board.open_spi({spi, 0, 8000}); }, fails_with("GPIO11", spi, "reboot"));
    EXPECT_THAT([&] { board.open_i2c({i2c, 0x3c}); }, fails_with("GPIO2", i2c, "reboot"));

    // The kernel's own bit-banged bus has its lines as outputs.
    root.write("sys/bus/i2c/devices/i2c-1/name", "");
    std::filesystem::create_symlink(root.write("sys/drivers/i2c-gpio", ""),
                                    root / "sys/bus/i2c/devices/driver");
    EXPECT_NO_THROW(board.refuse_severed_bus(i2c));
}

TEST_F(KernelGpio, APositionIsOnThePisHeaderOrNowhere)
{
    add_chip(0, "expander");
    EXPECT_THAT(finding("", "PIN22"), fails_with("Raspberry Pi's header", "CHIP:LINE"));
    add_chip(1, "pinctrl-rp1");
    EXPECT_EQ(board.find_line("", "PIN22", ""), (LineAddress{chip_path(1), 25}));
    EXPECT_EQ(board.find_line("expander", "pin37", ""), (LineAddress{chip_path(1), 26}));
}

TEST_F(KernelGpio, APinMayNameItsChip)
{
    add_chip(0, "gpio-0-31").lines[7].name = "lcd:reset";
    add_chip(1, "INT34C6:00").lines[12].name = "P8_12";
    for (const std::string& pin : std::vector<std::string>{"1:12", "gpiochip1:12", "int34c6:00:12",
                                                           chip_path(1) + ":12", "1:P8_12"})
        EXPECT_EQ(board.find_line("gpio-0-31", pin, ""), (LineAddress{chip_path(1), 12})) << pin;
    EXPECT_EQ(board.find_line("", "lcd:reset", ""), (LineAddress{chip_path(0), 7}));
    EXPECT_THAT(finding("", "gpio-9:1"), fails_with("'gpio-9'", "gpio-0-31"));
    EXPECT_THAT(finding("", "0:P8_12"), fails_with("no line named 'P8_12'"));
    add_chip(2, "gpio-0-31");
    EXPECT_THAT(finding("", "gpio-0-31:1"), fails_with(chip_path(0), chip_path(2)));
}

TEST_F(KernelGpio, LibgpiodRefusesAnotherKindOfFile)
{
    add_chip(0, "");
    EXPECT_THAT([&] { port::KernelBoard(host()).find_line("0", 1U, ""); },
                fails_with("is not a GPIO chip"));
}

TEST_F(KernelGpio, ABusyLineNamesItsHolderAndNoOtherLineIsTouched)
{
    ChipState& chip = add_chip(0, "pinctrl-bcm2711");
    EXPECT_EQ(board.line_consumer({chip_path(0), 8}), std::nullopt);
    chip.lines[8].consumer = "spi0 CS0";
    EXPECT_EQ(board.line_consumer({chip_path(0), 8}), "spi0 CS0");
    EXPECT_THAT([&] { request(); }, fails_with("line 8", "'spi0 CS0'", "spi0-0cs"));
    chip.lines[8].consumer = "spi1 CS0";
    EXPECT_THAT([&] { request(); },
                testing::ThrowsMessage<Error>(testing::Not(testing::HasSubstr("spi0-0cs"))));
    chip.lines[8].consumer = "lcdfbd";
    EXPECT_THAT([&] { request(); }, fails_with("the other lcdfbd"));
    EXPECT_THAT(chip.calls, ElementsAre());
}

TEST_F(KernelGpio, LinesStartAtTheirLevelsAndKeepThemOutsideTheMask)
{
    ChipState& chip = add_chip(0, "pinctrl-bcm2711");
    const auto lines = request();
    lines->set(0b010, 0b110);
    lines->settle();
    chip.error = ENODEV;
    EXPECT_THAT([&] { lines->set(0b001, 0); }, fails_with(chip_path(0), "No such device"));
    chip.error = 0;
    lines->set(0b110, 0b100);
    EXPECT_THAT(chip.calls, ElementsAre("request 25=1 8=0 5=0", "write 011", "write 101"));
}

TEST_F(KernelGpio, SettlingReadsBackOnAPi5OnceAfterEachWrite)
{
    const ChipState& chip = add_chip(0, "pinctrl-rp1");
    const auto lines = request();
    lines->settle();
    lines->set(0b100, 0b100);
    lines->settle();
    lines->settle();
    EXPECT_THAT(chip.calls, ElementsAre("request 25=1 8=0 5=0", "read", "write 101", "read"));
}

} // namespace
} // namespace lcdfb::test
