/*
 * This file passes the program's i2c-dev calls to `lcdfbctl run --as`. The program never holds a
 * real bus, so even a call that bypasses this library cannot reach a real panel.
 */
#include "preload.h"

#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <pthread.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/un.h>
#include <unistd.h>

#define BUS_PREFIX "/dev/i2c-"

enum { i2c_major = 89, most_digits = 7 };

/* The pieces of one packet. The first two are for its head and for a list of messages. */
struct parts {
    struct iovec each[2 + I2C_RDWR_IOCTL_MAX_MSGS];
    size_t count;
};

static struct sockaddr_un server = {.sun_family = AF_UNIX};
static socklen_t server_size;

static void find_server(void)
{
    const char* name = getenv(PRELOAD_I2C_VARIABLE);
    if (!name || strlen(name) + 1 >= sizeof server.sun_path)
        return;
    memcpy(server.sun_path + 1, name, strlen(name) + 1);
    server_size = (socklen_t)(offsetof(struct sockaddr_un, sun_path) + 1 + strlen(name));
}

static bool has_server(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, find_server);
    return server_size != 0;
}

/* This runs before the program can change its environment. */
__attribute__((constructor)) static void set_up(void)
{
    has_server();
}

int bus_named(const char* path)
{
    if (!has_server() || !path || strncmp(path, BUS_PREFIX, strlen(BUS_PREFIX)) != 0)
        return -1;
    const char* number = path + strlen(BUS_PREFIX);
    const size_t digits = strspn(number, "0123456789");
    if (digits == 0 || digits > most_digits || number[digits] != '\0')
        return -1;
    return (int)strtol(number, NULL, 10);
}

int bus_at(int at, const char* path)
{
    const int named = bus_named(path);
    if (named >= 0 || !has_server())
        return named;

    /* A real bus may have other names, such as a link that udev made. */
    const int earlier = errno;
    struct statx status;
    const bool found = NEXT(syscall)(SYS_statx, at, path, 0, STATX_TYPE, &status) == 0 &&
                       S_ISCHR(status.stx_mode) && status.stx_rdev_major == i2c_major;
    errno = earlier;
    return found ? (int)status.stx_rdev_minor : -1;
}

bool is_bus(int fd)
{
    if (!has_server())
        return false;
    const int earlier = errno;
    struct sockaddr_un peer;
    socklen_t size = sizeof peer;
    const bool found = getpeername(fd, (struct sockaddr*)&peer, &size) == 0 &&
                       size == server_size && memcmp(&peer, &server, size) == 0;
    errno = earlier;
    return found;
}

static void add(struct parts* parts, const void* bytes, size_t count)
{
    parts->each[parts->count++] = (struct iovec){(void*)bytes, count};
}

static bool send_call(int fd, struct parts* sent, int answer_socket)
{
    union {
        struct cmsghdr head;
        char bytes[CMSG_SPACE(sizeof answer_socket)];
    } control = {.bytes = {0}};
    control.head.cmsg_len = CMSG_LEN(sizeof answer_socket);
    control.head.cmsg_level = SOL_SOCKET;
    control.head.cmsg_type = SCM_RIGHTS;
    memcpy(CMSG_DATA(&control.head), &answer_socket, sizeof answer_socket);

    const struct msghdr packet = {.msg_iov = sent->each,
                                  .msg_iovlen = sent->count,
                                  .msg_control = &control,
                                  .msg_controllen = sizeof control};
    return TEMP_FAILURE_RETRY(sendmsg(fd, &packet, MSG_NOSIGNAL)) >= 0;
}

/*
 * Sends a call and waits for its answer. The caller leaves the first entry of both lists free. As
 * with a real transfer, a signal does not interrupt the call.
 */
static int exchange(int fd, struct preload_i2c_call call, struct parts sent, struct parts received)
{
    int32_t result = -EIO;
    sent.each[0] = (struct iovec){&call, sizeof call};
    received.each[0] = (struct iovec){&result, sizeof result};
    struct msghdr answer = {.msg_iov = received.each, .msg_iovlen = received.count};

    int ends[2];
    if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends) < 0)
        return -1;
    const bool is_sent = send_call(fd, &sent, ends[1]);
    /* Close our copy of the end that was sent, so that the wait ends if lcdfbctl exits. */
    if (close(ends[1]) < 0 || !is_sent || TEMP_FAILURE_RETRY(recvmsg(ends[0], &answer, 0)) < 0)
        result = errno == EFAULT ? -EFAULT : -EIO;
    if (close(ends[0]) < 0)
        return -1;
    return result < 0 ? fail(-result) : result;
}

/* A call that sends and receives at most one buffer. */
static int simple_call(int fd, struct preload_i2c_call call, const void* out, size_t out_size,
                       void* in, size_t in_size)
{
    struct parts sent = {.count = 1};
    struct parts received = {.count = 1};
    add(&sent, out, out_size);
    add(&received, in, in_size);
    return exchange(fd, call, sent, received);
}

bool connect_bus(int fd, int bus)
{
    const int flags = fcntl(fd, F_GETFD);
    const int link = flags < 0 ? -1 : socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0);
    if (link < 0)
        return false;
    const struct preload_i2c_call call = {PRELOAD_I2C_OPEN, (uint32_t)bus};
    const bool connected =
        TEMP_FAILURE_RETRY(connect(link, (const struct sockaddr*)&server, server_size)) == 0 &&
        simple_call(link, call, NULL, 0, NULL, 0) == 0 &&
        dup3(link, fd, flags & FD_CLOEXEC ? O_CLOEXEC : 0) >= 0;
    return close(link) == 0 && connected;
}

static size_t message_part(size_t count)
{
    return count < PRELOAD_I2C_LONGEST_MESSAGE ? count : PRELOAD_I2C_LONGEST_MESSAGE;
}

ssize_t bus_read(int fd, void* bytes, size_t count)
{
    const struct preload_i2c_call call = {PRELOAD_I2C_READ, (uint32_t)message_part(count)};
    return simple_call(fd, call, NULL, 0, bytes, call.argument);
}

ssize_t bus_write(int fd, const void* bytes, size_t count)
{
    const struct preload_i2c_call call = {PRELOAD_I2C_WRITE};
    return simple_call(fd, call, bytes, message_part(count), NULL, 0);
}

static int transfer(int fd, const struct i2c_rdwr_ioctl_data* list)
{
    if (!list->msgs || list->nmsgs > I2C_RDWR_IOCTL_MAX_MSGS)
        return fail(EINVAL);

    struct preload_i2c_message heads[I2C_RDWR_IOCTL_MAX_MSGS] = {{0}};
    struct parts sent = {.count = 1};
    struct parts received = {.count = 1};
    add(&sent, heads, list->nmsgs * sizeof *heads);
    size_t total = list->nmsgs * sizeof *heads;
    for (uint32_t i = 0; i < list->nmsgs; ++i) {
        const struct i2c_msg* message = &list->msgs[i];
        if (message->len > PRELOAD_I2C_LONGEST_MESSAGE)
            return fail(EINVAL);
        heads[i] = (struct preload_i2c_message){message->addr, message->flags, message->len};
        add(&sent, message->buf, message->len);
        if (message->flags & I2C_M_RD)
            add(&received, message->buf, message->len);
        total += message->len;
    }
    if (total > PRELOAD_I2C_LONGEST_CALL)
        return fail(EMSGSIZE);
    return exchange(fd, (struct preload_i2c_call){I2C_RDWR, list->nmsgs}, sent, received);
}

/*
 * Returns how many bytes of the data union the kernel would touch. A program may have passed a
 * buffer that is no larger than that.
 */
static size_t smbus_data_size(const struct i2c_smbus_ioctl_data* smbus)
{
    switch (smbus->size) {
    case I2C_SMBUS_QUICK:
        return 0;
    case I2C_SMBUS_BYTE:
        return smbus->read_write == I2C_SMBUS_WRITE ? 0 : sizeof smbus->data->byte;
    case I2C_SMBUS_BYTE_DATA:
        return sizeof smbus->data->byte;
    case I2C_SMBUS_WORD_DATA:
    case I2C_SMBUS_PROC_CALL:
        return sizeof smbus->data->word;
    default:
        return sizeof smbus->data->block;
    }
}

static int smbus_call(int fd, const struct i2c_smbus_ioctl_data* smbus)
{
    const size_t size = smbus_data_size(smbus);
    if (size > 0 && !smbus->data)
        return fail(EINVAL);
    const struct preload_i2c_call call = {I2C_SMBUS, smbus->size, smbus->read_write,
                                          smbus->command};
    return simple_call(fd, call, smbus->data, size, smbus->data, size);
}

int bus_ioctl(int fd, uint32_t request, void* argument)
{
    if (request == I2C_RDWR)
        return argument ? transfer(fd, argument) : fail(EFAULT);
    if (request == I2C_SMBUS)
        return argument ? smbus_call(fd, argument) : fail(EFAULT);

    const struct preload_i2c_call call = {request, (uint32_t)(uintptr_t)argument};
    if (request != I2C_FUNCS)
        return simple_call(fd, call, NULL, 0, NULL, 0);

    uint32_t functions = 0;
    if (!argument)
        return fail(EFAULT);
    if (simple_call(fd, call, NULL, 0, &functions, sizeof functions) < 0)
        return -1;
    *(unsigned long*)argument = functions;
    return 0;
}
