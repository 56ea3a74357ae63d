// SPDX-License-Identifier: GPL-2.0 OR MIT
/*
 * A Raspberry Pi's controllers with nothing wired to them. They stand behind the kernel's real
 * spidev, i2c-dev, GPIO, PWM, LED and backlight interfaces and log what reaches the pins.
 * Reading /sys/kernel/debug/lcdfb_rig/log empties it.
 */
#include "rig.h"

#include <linux/delay.h>
#include <linux/kfifo.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/sizes.h>
#include <linux/vmalloc.h>

static struct kfifo events;
static DEFINE_SPINLOCK(events_lock); /* One lock, so that order holds across the buses. */
static u32 dropped;

void rig_log(const u8* bytes, size_t count, const char* format, ...)
{
    char text[320];
    unsigned long flags;
    va_list arguments;
    size_t length, i;

    spin_lock_irqsave(&events_lock, flags);
    length = scnprintf(text, sizeof(text), "%llu ", ktime_get_ns());
    va_start(arguments, format);
    length += vscnprintf(text + length, sizeof(text) - length, format, arguments);
    va_end(arguments);

    if (kfifo_avail(&events) <= length + 2 * count) {
        dropped++;
    } else {
        kfifo_in(&events, text, length);
        for (i = 0; i < count; i++) {
            hex_byte_pack(text, bytes[i]);
            kfifo_in(&events, text, 2);
        }
        kfifo_in(&events, "\n", 1);
    }
    spin_unlock_irqrestore(&events_lock, flags);
}

void rig_spend_clocks(u64 clocks, u32 hz)
{
    const unsigned long us = DIV_ROUND_UP_ULL(clocks * USEC_PER_SEC, hz);

    if (us < 1000)
        udelay(us);
    else
        usleep_range(us, us + 100);
}

static ssize_t read_log(struct file* file, char __user* buffer, size_t size, loff_t* offset)
{
    unsigned int copied;

    return kfifo_to_user(&events, buffer, size, &copied) ?: copied;
}

static const struct file_operations log_operations = {.read = read_log};

/* There is no way out: the machine lives for one test run. */
static int __init rig_init(void)
{
    struct platform_device* board = platform_device_register_simple("rig", -1, NULL, 0);
    struct dentry* knobs = debugfs_create_dir("lcdfb_rig", NULL);
    void* buffer = vmalloc(SZ_32M);

    if (IS_ERR(board) || !buffer || kfifo_init(&events, buffer, SZ_32M))
        return -ENOMEM;
    debugfs_create_file("log", 0400, knobs, NULL, &log_operations);
    debugfs_create_u32("dropped", 0400, knobs, &dropped);
    rig_add_waveform(knobs);

    if (rig_add_gpio(&board->dev) || rig_add_spi(&board->dev, knobs) ||
        rig_add_i2c(&board->dev, knobs) || rig_add_lights(&board->dev, knobs))
        return -ENODEV;
    return 0;
}
module_init(rig_init);

MODULE_DESCRIPTION("Bus controllers for lcdfb's tests");
MODULE_LICENSE("Dual MIT/GPL");
