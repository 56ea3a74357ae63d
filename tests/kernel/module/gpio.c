// SPDX-License-Identifier: GPL-2.0 OR MIT
#include "rig.h"

#include <linux/gpio/driver.h>
#include <linux/module.h>

#define LINES 28

static bool pi5;
module_param(pi5, bool, 0);
MODULE_PARM_DESC(pi5, "Label the header as a Pi 5's, and put another chip before it");

static unsigned long levels, outputs;

const char* rig_header_label(void)
{
    return pi5 ? "pinctrl-rp1" : "pinctrl-bcm2711";
}

static void set_lines(struct gpio_chip* chip, unsigned long* mask, unsigned long* bits)
{
    char text[LINES * sizeof(" 27=1")] = "";
    size_t length = 0;
    int line;

    for (line = 0; line < LINES; line++) {
        if (!test_bit(line, mask))
            continue;
        assign_bit(line, &levels, test_bit(line, bits));
        length += sprintf(text + length, " %d=%d", line, test_bit(line, bits));
    }
    rig_log(NULL, 0, "gpio%s", text);
}

static void set_line(struct gpio_chip* chip, unsigned int line, int level)
{
    unsigned long mask = BIT(line), bits = level ? mask : 0;

    set_lines(chip, &mask, &bits);
}

static int get_lines(struct gpio_chip* chip, unsigned long* mask, unsigned long* bits)
{
    rig_log(NULL, 0, "read");
    *bits = levels & *mask;
    return 0;
}

static int make_output(struct gpio_chip* chip, unsigned int line, int level)
{
    set_bit(line, &outputs);
    set_line(chip, line, level);
    return 0;
}

static int make_input(struct gpio_chip* chip, unsigned int line)
{
    clear_bit(line, &outputs);
    rig_log(NULL, 0, "input %u", line);
    return 0;
}

static int get_direction(struct gpio_chip* chip, unsigned int line)
{
    return test_bit(line, &outputs) ? GPIO_LINE_DIRECTION_OUT : GPIO_LINE_DIRECTION_IN;
}

static const char* const names[LINES] = {[8] = "SPI_CE0_N", [24] = "GPIO24", [25] = "LCD_RESET"};

static struct gpio_chip header = {
    .base = -1,
    .ngpio = LINES,
    .names = names,
    .set = set_line,
    .set_multiple = set_lines,
    .get_multiple = get_lines,
    .direction_output = make_output,
    .direction_input = make_input,
    .get_direction = get_direction,
};

static struct gpio_chip other = {.label = "gpio-brcmstb", .base = -1, .ngpio = 32};

int rig_add_gpio(struct device* parent)
{
    int error = pi5 ? gpiochip_add_data(&other, NULL) : 0;

    header.label = rig_header_label();
    header.parent = parent;
    return error ?: gpiochip_add_data(&header, NULL);
}
