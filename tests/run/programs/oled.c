/*
 * Drives a 128x64 SSD1306 at 0x3c in one of the ways that people's own C programs do.
 *
 *     oled_program BUS STYLE
 *
 * It shows each 1024 bytes of page data on its standard input, and prints a line after each.
 */
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <pthread.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

enum { address = 0x3c, columns = 128, pages = 8, commands = 0x00, data = 0x40 };

static const char* style;
static FILE* stream;
static int bus;

static void require(int holds, const char* what)
{
    if (!holds) {
        perror(what);
        exit(1);
    }
}

static int is(const char* name)
{
    return strcmp(style, name) == 0;
}

static void smbus_write(uint8_t control, uint32_t size, union i2c_smbus_data* bytes)
{
    struct i2c_smbus_ioctl_data call = {I2C_SMBUS_WRITE, control, size, bytes};
    require(ioctl(bus, I2C_SMBUS, &call) == 0, "I2C_SMBUS");
}

static void send_by_smbus(uint8_t control, const uint8_t* bytes, size_t count)
{
    const size_t most = is("smbus-byte") ? 1 : I2C_SMBUS_BLOCK_MAX;
    for (size_t done = 0; done < count; done += most) {
        union i2c_smbus_data part = {.byte = bytes[done]};
        if (most > 1) {
            part.block[0] = (uint8_t)(count - done < most ? count - done : most);
            memcpy(&part.block[1], &bytes[done], part.block[0]);
        }
        smbus_write(control, most > 1 ? I2C_SMBUS_I2C_BLOCK_BROKEN : I2C_SMBUS_BYTE_DATA, &part);
    }
}

static void send_bytes(uint8_t control, const uint8_t* bytes, size_t count)
{
    uint8_t message[1 + columns] = {control};
    memcpy(&message[1], bytes, count);
    if (is("smbus-byte") || is("smbus-block")) {
        send_by_smbus(control, bytes, count);
    } else if (is("rdwr")) {
        struct i2c_msg part = {address, 0, (uint16_t)(1 + count), message};
        struct i2c_rdwr_ioctl_data call = {&part, 1};
        require(ioctl(bus, I2C_RDWR, &call) == 1, "I2C_RDWR");
    } else if (stream) {
        require(fwrite(message, 1 + count, 1, stream) == 1 && fflush(stream) == 0, "fwrite");
    } else {
        require(write(bus, message, 1 + count) == (ssize_t)(1 + count), "write");
    }
}

static void show(const uint8_t* frame)
{
    for (size_t page = 0; page < pages; ++page) {
        const uint8_t place[] = {(uint8_t)(0xb0 + page), 0x00, 0x10};
        send_bytes(commands, place, sizeof place);
        send_bytes(data, &frame[page * columns], columns);
    }
}

static void show_in_child(const uint8_t* frame)
{
    const pid_t child = fork();
    if (child == 0) {
        show(frame);
        _exit(0);
    }
    int status = 1;
    require(waitpid(child, &status, 0) == child && status == 0, "child");
}

/* Each answer must go to the thread that asked. */
static void* read_status(void* unused)
{
    for (int i = 0; i < 50; ++i) {
        uint8_t status[3];
        require(read(bus, status, sizeof status) == sizeof status, "read");
    }
    return unused;
}

static void show_beside_thread(const uint8_t* frame)
{
    pthread_t thread;
    require(pthread_create(&thread, NULL, read_status, NULL) == 0, "pthread_create");
    show(frame);
    require(pthread_join(thread, NULL) == 0, "pthread_join");
}

static void open_bus(const char* path)
{
    require(access(path, R_OK | W_OK) == 0, path);
    if (is("stdio")) {
        stream = fopen(path, "r+");
        require(stream != NULL, path);
    }
    const int first = stream ? fileno(stream) : open(path, O_RDWR);
    require(first >= 0, path);
    require(is("rdwr") || ioctl(first, I2C_SLAVE, address) == 0, "I2C_SLAVE");
    bus = dup(first);
}

int main(int argc, char** argv)
{
    if (argc != 3)
        return 2;
    style = argv[2];
    open_bus(argv[1]);

    /* With no wait, with an opcode that the chip lacks, and on before RAM is written. */
    const uint8_t start[] = {0xae, 0xa1, 0xc8, 0x30, 0xdb, 0x40, 0x8d, 0x14, 0xaf};
    send_bytes(commands, start, sizeof start);

    uint8_t frame[pages * columns];
    while (fread(frame, sizeof frame, 1, stdin) == 1) {
        (is("fork") ? show_in_child : is("threads") ? show_beside_thread : show)(frame);
        require(puts("shown") >= 0 && fflush(stdout) == 0, "puts");
    }
    return 0;
}
