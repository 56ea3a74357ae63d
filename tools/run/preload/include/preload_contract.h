/*
 * This header defines how `lcdfbctl run` and the preload library talk to each other. The two are
 * always installed together, so it is not a public interface.
 */
#pragma once

/* NOLINTNEXTLINE(modernize-deprecated-headers): this is C. */
#include <stdint.h>

/* "PATH=STAND-IN" for each file to replace, with a colon after each. */
#define PRELOAD_FILES_VARIABLE "LCDFB_PRELOAD_FILES"

#define PRELOAD_DEVICE "/dev/fb0"
#define PRELOAD_SYSFS "/sys/class/graphics/fb0"
/* The first byte of this file is not '0' while the screen is blanked. */
#define PRELOAD_BLANK PRELOAD_SYSFS "/blank"
/* The stand-in for this path serves for every virtual console. */
#define PRELOAD_CONSOLE "/dev/tty0"
/* The stand-in for this path holds a struct preload_state. */
#define PRELOAD_STATE "/dev/fb0.state"

#define PRELOAD_REFRESH_HZ 60
/* How many screens the device's memory holds. */
#define PRELOAD_BUFFERS 3
/*
 * This signal tells `lcdfbctl run` that the program has panned. It is ignored by default, so it
 * cannot harm another process that later gets the same ID.
 */
#define PRELOAD_PAN_SIGNAL SIGURG

struct preload_state {
    /* These never change. */
    int32_t owner;
    uint32_t width;
    uint32_t height;
    uint32_t depth;

    /* The library changes these, atomically. */
    uint32_t loaded;
    uint32_t opened;
    uint32_t virtual_height;
    uint32_t top_row;
    uint32_t pans;
};

/*
 * Under `lcdfbctl run --as`, each open I2C bus is a SOCK_SEQPACKET connection to the abstract
 * socket that this variable names, without its leading NUL.
 *
 * A call is one packet: a struct preload_i2c_call, and then the buffers of the call. The packet
 * carries a socket for the answer, so threads and processes can share a bus. The answer is an
 * int32_t, with the result or a negated errno value, and then the bytes that were read.
 *
 * A packet without a socket is a write() that went past the library, as those of stdio do.
 */
#define PRELOAD_I2C_VARIABLE "LCDFB_PRELOAD_I2C"

/* The requests besides the ioctls of i2c-dev. */
#define PRELOAD_I2C_OPEN 1
#define PRELOAD_I2C_READ 2
#define PRELOAD_I2C_WRITE 3

/* The kernel's limit for one message, and ours for the buffers of one call. */
#define PRELOAD_I2C_LONGEST_MESSAGE 8192
#define PRELOAD_I2C_LONGEST_CALL 131072

struct preload_i2c_call {
    uint32_t request;
    /* The bus's number, the length of a read, the number of messages, the size of an SMBus call,
     * or the value that an ioctl sets. */
    uint32_t argument;
    uint16_t smbus_read_write;
    uint16_t smbus_command;
};

/* The buffers of I2C_RDWR are one of these for each message, and then each message's bytes. */
struct preload_i2c_message {
    uint16_t address;
    uint16_t flags;
    uint16_t length;
};
