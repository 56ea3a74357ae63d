#include "samples.hpp"

namespace lcdfb::config {
namespace {

/// ASCII as UTF-16 or UTF-32.
std::string widened(const std::string& text, std::size_t unit_size, bool big_endian)
{
    const std::string zeros(unit_size - 1, '\0');
    std::string wide;
    for (const char letter : text)
        wide += big_endian ? zeros + letter : letter + zeros;
    return wide;
}

std::string with_line_ends(const std::string& text, const std::string& line_end)
{
    std::string result;
    for (const char letter : text)
        result += letter == '\n' ? line_end : std::string(1, letter);
    return result;
}

std::vector<std::string> as_editors_save(const std::string& text)
{
    const std::string dos = with_line_ends(text, "\r\n");
    return {"\xef\xbb\xbf" + text,
            dos,
            dos + "\x1a",
            with_line_ends(text, "\r"),
            "\xff\xfe" + widened(dos, 2, false),
            "\xfe\xff" + widened(text, 2, true),
            widened(text, 2, false),
            widened(text, 2, true),
            std::string("\xff\xfe\0\0", 4) + widened(text, 4, false),
            text + "# K\xfc"
                   "che, 20 \xb0\n",
            "\xef\xbb\xbf" + text +
                "# K\xfc"
                "che\n",
            replaced(text, " = ", "\u00a0=\u00a0")};
}

TEST(Spelling, AnyEncodingMeansTheSame)
{
    for (const std::string& bytes : as_editors_save(spi_panel))
        EXPECT_TRUE(parse_one(bytes) == parse_one(spi_panel)) << testing::PrintToString(bytes);
}

TEST(Spelling, AnyEncodingKeepsTheLineNumbers)
{
    for (const std::string& bytes : as_editors_save(spi_panel + "rotate = 45\n"))
        EXPECT_THAT(error_from([&] { parse(bytes, "f"); }), testing::StartsWith("f:6: "));
}

TEST(Spelling, LetterCaseQuotesAndPrintedPinNamesMeanTheSame)
{
    const std::string typed = R"(
        [Panel.FRONT]
        Module = "g126clgfglw6wtccxal1"
        INTERFACE = "SPI4 "
        device = "/dev/spidev0.0"
        Pins.A0 = "24"
        pins.RST = "GPIO25"
        Dither = "Color"
        mirror = "False"
        [PANEL.Gray]
        module = "ST7528"
        interface = "I2C"
        device = "/dev/i2c-1"
        address = "0x3F")";
    EXPECT_TRUE(parse_all(typed) == parse_all(spi_panel + i2c_panel));
}

TEST(Spelling, AnInterfaceMayBeANumberAndAPinAName)
{
    const PanelConfig panel =
        parse_one("[panel.a]\nmodule = 'st7565r'\ninterface = 8080\n"
                  "pins = { a0 = 'GPIOA_1', wr = 9, data = [0,1,2,3,4,5,6,7] }");
    EXPECT_EQ(panel.wiring.framing, link::Framing::parallel_8080);
    EXPECT_EQ(panel.wiring.pins.dc, port::Pin("GPIOA_1"));
}

} // namespace
} // namespace lcdfb::config
