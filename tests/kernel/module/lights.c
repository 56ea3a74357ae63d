// SPDX-License-Identifier: GPL-2.0 OR MIT
/* A PWM chip, an LED and a backlight, all named "rig". Tests read their state from sysfs. */
#include "rig.h"

#include <linux/backlight.h>
#include <linux/leds.h>
#include <linux/pwm.h>

static int apply_pwm(struct pwm_chip* chip, struct pwm_device* channel,
                     const struct pwm_state* state)
{
    return state->polarity == PWM_POLARITY_NORMAL ? 0 : -EINVAL;
}

static void set_led(struct led_classdev* led, enum led_brightness brightness) {}

static int set_backlight(struct backlight_device* device)
{
    return 0;
}

static const struct pwm_ops pwm_operations = {.apply = apply_pwm};
static struct pwm_chip pwm = {.ops = &pwm_operations, .npwm = 2};

static struct led_classdev led = {.name = "rig", .max_brightness = 255, .brightness_set = set_led};

static const struct backlight_ops backlight_operations = {.update_status = set_backlight};
static const struct backlight_properties backlight = {
    .type = BACKLIGHT_RAW, .max_brightness = 255, .power = FB_BLANK_POWERDOWN};

int rig_add_lights(struct device* parent)
{
    pwm.dev = parent;
    if (pwmchip_add(&pwm) || led_classdev_register(parent, &led))
        return -ENODEV;
    return PTR_ERR_OR_ZERO(
        backlight_device_register("rig", parent, NULL, &backlight_operations, &backlight));
}
