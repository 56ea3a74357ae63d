/* SPDX-License-Identifier: GPL-2.0 OR MIT */
#pragma once

#include <linux/debugfs.h>
#include <linux/device.h>

/* Adds "TIME TEXT" to the log, and after it the bytes in hexadecimal if there is a buffer. */
__printf(3, 4) void rig_log(const u8* bytes, size_t count, const char* format, ...);

/* Takes as long as the bus would. */
void rig_spend_clocks(u64 clocks, u32 hz);

bool rig_is_pi5(void);

/* The label of the chip that plays the header. */
const char* rig_header_label(void);

/* Closes or opens a switch between a line of the header and ground. */
int rig_set_switch(unsigned int line, bool closed);

void rig_add_waveform(struct dentry* knobs);
int rig_add_gpio(struct device* parent);
int rig_add_spi(struct device* parent, struct dentry* knobs);
int rig_add_i2c(struct device* parent, struct dentry* knobs);
int rig_add_lights(struct device* parent, struct dentry* knobs);
