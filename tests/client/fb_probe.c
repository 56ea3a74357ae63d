/* Checks, from inside `lcdfbctl run`, that a 128x64 /dev/fb0 behaves as a kernel's does. */
#include <errno.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <linux/kd.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

static int failures;

static void expect(int holds, const char* condition)
{
    if (!holds) {
        printf("not true: %s\n", condition);
        ++failures;
    }
}
#define EXPECT(condition) expect(condition, #condition)

static struct fb_fix_screeninfo check_ioctls(int fd)
{
    struct fb_var_screeninfo mode = {0};
    struct fb_fix_screeninfo memory = {0};
    EXPECT(ioctl(fd, FBIOGET_VSCREENINFO, &mode) == 0 && mode.yres == 64);
    EXPECT(ioctl(fd, FBIOGET_FSCREENINFO, &memory) == 0);
    EXPECT(memory.line_length == mode.xres * mode.bits_per_pixel / 8);
    EXPECT(memory.smem_len == memory.line_length * mode.yres);

    mode.yres_virtual = 128;
    EXPECT(ioctl(fd, FBIOPUT_VSCREENINFO, &mode) == 0 && mode.yres_virtual == 64);
    EXPECT(ioctl(fd, FBIOPAN_DISPLAY, &mode) == 0);
    mode.yoffset = 64;
    EXPECT(ioctl(fd, FBIOPAN_DISPLAY, &mode) < 0 && errno == EINVAL);
    EXPECT(ioctl(fd, FBIO_WAITFORVSYNC, &(unsigned){0}) == 0);
    EXPECT(ioctl(fd, FBIOBLANK, 99) < 0 && errno == EINVAL);
    EXPECT(ioctl(fd, FBIOGET_VSCREENINFO, NULL) < 0 && errno == EFAULT);

    /* Standard input is neither a framebuffer nor a console. */
    EXPECT(ioctl(STDIN_FILENO, FBIOGET_VSCREENINFO, &mode) < 0 && errno == ENOTTY);
    EXPECT(ioctl(STDIN_FILENO, KDSETMODE, KD_TEXT) == 0);
    return memory;
}

static void check_status(int fd)
{
    struct stat status;
    EXPECT(stat("/dev/fb0", &status) == 0 && S_ISCHR(status.st_mode));
    EXPECT(lstat("/dev/fb0", &status) == 0 && S_ISCHR(status.st_mode));
    EXPECT(fstat(fd, &status) == 0 && S_ISCHR(status.st_mode));
    EXPECT(lstat("/proc/self", &status) == 0 && S_ISLNK(status.st_mode));
    EXPECT(access("/dev/fb0", R_OK | W_OK) == 0);
}

static void check_memory(int fd, size_t size)
{
    const char* pixels = mmap(NULL, size, PROT_READ, MAP_SHARED, fd, 0);
    if (pixels == MAP_FAILED)
        abort();

    const int other = openat(AT_FDCWD, "/dev/fb0", O_WRONLY | O_TRUNC | O_APPEND);
    EXPECT(lseek(fd, 4, SEEK_SET) == 4 && write(other, "ab", 2) == 2 && write(fd, "ef", 2) == 2);
    FILE* stream = fopen("/dev/fb0", "w");
    EXPECT(stream && fseek(stream, 2, SEEK_SET) == 0 && fputs("cd", stream) >= 0);
    EXPECT(stream && fclose(stream) == 0);
    EXPECT(memcmp(pixels, "abcdef", 6) == 0);

    EXPECT(lseek(fd, -1, SEEK_END) == (off_t)size - 1);
    EXPECT(write(fd, "yz", 2) == 1 && pixels[size - 1] == 'y');
    EXPECT(write(fd, "z", 1) < 0 && errno == ENOSPC);
    EXPECT(ftruncate(fd, 0) < 0);
}

/* With an argument it only blanks to that level. */
int main(int argc, char** argv)
{
    /* The library must not depend on variables that a program may clear. */
    clearenv();
    const int fd = open("/dev/fb0", O_RDWR);
    if (argc > 1)
        return ioctl(fd, FBIOBLANK, strtoul(argv[1], NULL, 10)) != 0;

    const struct fb_fix_screeninfo memory = check_ioctls(dup(fd));
    if (strcmp(memory.id, "lcdfb") != 0)
        return 2;
    check_status(fd);
    check_memory(fd, memory.smem_len);
    return failures != 0;
}
