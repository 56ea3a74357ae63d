// SPDX-License-Identifier: GPL-2.0 OR MIT
/*
 * The header's chip and an expander, whose lines are logged from 100 up. As on a Pi, the lines of
 * one call change one by one, and an output stays one when it is released.
 *
 * Each line of the header has a switch to ground, and reads high only while it is pulled up. The
 * expander has neither pull-ups nor interrupts.
 */
#include "rig.h"

#include <linux/gpio/driver.h>
#include <linux/irq.h>
#include <linux/module.h>

#define HEADER_LINES 54

static bool pi5;
module_param(pi5, bool, 0);
MODULE_PARM_DESC(pi5, "Be a Pi 5, with its own GPIO chip, boot flash and PWM beside the header's");

struct bank {
    unsigned int first_logged;
    unsigned long levels, outputs;
    unsigned long pulled_up, grounded;
    unsigned long unmasked, on_rising, on_falling;
};

bool rig_is_pi5(void)
{
    return pi5;
}

const char* rig_header_label(void)
{
    return pi5 ? "pinctrl-rp1" : "pinctrl-bcm2711";
}

static void drive(struct bank* bank, unsigned int line, int level)
{
    assign_bit(line, &bank->levels, level);
    rig_log(NULL, 0, "gpio %u=%d", bank->first_logged + line, !!level);
}

static void set_line(struct gpio_chip* chip, unsigned int line, int level)
{
    struct bank* bank = gpiochip_get_data(chip);

    if (test_bit(line, &bank->levels) != !!level)
        drive(bank, line, level);
}

static unsigned long levels_of(const struct bank* bank)
{
    return (bank->outputs & bank->levels) | (~bank->outputs & bank->pulled_up & ~bank->grounded);
}

static int get_line(struct gpio_chip* chip, unsigned int line)
{
    return !!(levels_of(gpiochip_get_data(chip)) & BIT(line));
}

static int get_lines(struct gpio_chip* chip, unsigned long* mask, unsigned long* bits)
{
    const struct bank* bank = gpiochip_get_data(chip);

    rig_log(NULL, 0, "read");
    *bits = levels_of(bank) & *mask;
    return 0;
}

static int make_output(struct gpio_chip* chip, unsigned int line, int level)
{
    struct bank* bank = gpiochip_get_data(chip);

    set_bit(line, &bank->outputs);
    drive(bank, line, level);
    return 0;
}

static int make_input(struct gpio_chip* chip, unsigned int line)
{
    struct bank* bank = gpiochip_get_data(chip);

    clear_bit(line, &bank->outputs);
    rig_log(NULL, 0, "input %u", bank->first_logged + line);
    return 0;
}

static int get_direction(struct gpio_chip* chip, unsigned int line)
{
    const struct bank* bank = gpiochip_get_data(chip);

    return test_bit(line, &bank->outputs) ? GPIO_LINE_DIRECTION_OUT : GPIO_LINE_DIRECTION_IN;
}

static const char* const names[HEADER_LINES] = {
    [8] = "SPI_CE0_N", [24] = "GPIO24", [25] = "LCD_RESET", [34] = "SD1_CLK"};

static struct bank header_bank, expander_bank = {.first_logged = 100};

static struct gpio_chip expander;
static struct gpio_chip header = {
    .base = -1,
    .ngpio = HEADER_LINES,
    .names = names,
    .set = set_line,
    .get = get_line,
    .get_multiple = get_lines,
    .direction_output = make_output,
    .direction_input = make_input,
    .get_direction = get_direction,
};

static struct gpio_chip other = {.label = "gpio-brcmstb@107d508500", .base = -1, .ngpio = 32};

/* Changes one of the things that decide a line's level, and interrupts if that makes an edge. */
static void change(unsigned long* cause, unsigned int line, bool value)
{
    const unsigned long before = levels_of(&header_bank);
    unsigned long after, wanted;

    assign_bit(line, cause, value);
    after = levels_of(&header_bank);
    wanted = (after & header_bank.on_rising) | (~after & header_bank.on_falling);
    if ((before ^ after) & wanted & header_bank.unmasked & BIT(line))
        generic_handle_domain_irq_safe(header.irq.domain, line);
}

int rig_set_switch(unsigned int line, bool closed)
{
    if (line >= HEADER_LINES)
        return -EINVAL;
    change(&header_bank.grounded, line, closed);
    return 0;
}

static int set_bias(struct gpio_chip* chip, unsigned int line, unsigned long config)
{
    const enum pin_config_param bias = pinconf_to_config_param(config);

    if (bias != PIN_CONFIG_BIAS_PULL_UP && bias != PIN_CONFIG_BIAS_PULL_DOWN &&
        bias != PIN_CONFIG_BIAS_DISABLE)
        return -ENOTSUPP;
    change(&header_bank.pulled_up, line, bias == PIN_CONFIG_BIAS_PULL_UP);
    return 0;
}

/* A Pi would keep the pull-up, but then one daemon's would hide that the next asks for none. */
static void forget_bias(struct gpio_chip* chip, unsigned int line)
{
    change(&header_bank.pulled_up, line, false);
}

static void acknowledge(struct irq_data* interrupt) {}

static void mask(struct irq_data* interrupt)
{
    clear_bit(interrupt->hwirq, &header_bank.unmasked);
    gpiochip_disable_irq(&header, interrupt->hwirq);
}

static void unmask(struct irq_data* interrupt)
{
    gpiochip_enable_irq(&header, interrupt->hwirq);
    set_bit(interrupt->hwirq, &header_bank.unmasked);
}

static int choose_edges(struct irq_data* interrupt, unsigned int type)
{
    if (type & ~IRQ_TYPE_EDGE_BOTH)
        return -EINVAL;
    assign_bit(interrupt->hwirq, &header_bank.on_rising, type & IRQ_TYPE_EDGE_RISING);
    assign_bit(interrupt->hwirq, &header_bank.on_falling, type & IRQ_TYPE_EDGE_FALLING);
    return 0;
}

static const struct irq_chip interrupts = {
    .name = "rig",
    .irq_ack = acknowledge,
    .irq_mask = mask,
    .irq_unmask = unmask,
    .irq_set_type = choose_edges,
    .flags = IRQCHIP_IMMUTABLE,
    GPIOCHIP_IRQ_RESOURCE_HELPERS,
};

int rig_add_gpio(struct device* parent)
{
    int error = pi5 ? gpiochip_add_data(&other, NULL) : 0;

    header.label = rig_header_label();
    header.parent = parent;

    expander = header;
    expander.label = "expander";
    expander.ngpio = 16;
    expander.names = NULL;

    header.set_config = set_bias;
    header.free = forget_bias;
    gpio_irq_chip_set_chip(&header.irq, &interrupts);
    header.irq.handler = handle_edge_irq; /* As in pinctrl-bcm2835 and pinctrl-rp1. */
    return error ?: gpiochip_add_data(&header, &header_bank) ?: gpiochip_add_data(&expander, &expander_bank);
}
