/*
 * static-draw write|mmap DEVICE X Y WIDTH: copies the gray rows on standard input to a framebuffer.
 * It is linked statically, so no preload library can reach it.
 */
#include <err.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

static void draw(uint8_t* screen, size_t stride, char** place)
{
    const size_t left = strtoul(place[0], NULL, 10);
    const size_t top = strtoul(place[1], NULL, 10);
    const size_t width = strtoul(place[2], NULL, 10);
    size_t count = 0;
    for (int gray = getchar(); gray != EOF; gray = getchar(), ++count) {
        uint32_t* row = (uint32_t*)(screen + (top + count / width) * stride);
        row[left + count % width] = (uint32_t)gray * 0x010101;
    }
}

int main(int argc, char** argv)
{
    if (argc != 6)
        errx(2, "usage: static-draw write|mmap DEVICE X Y WIDTH");
    struct fb_var_screeninfo variable;
    struct fb_fix_screeninfo fixed;
    const int device = open(argv[2], O_RDWR);
    if (device < 0 || ioctl(device, FBIOGET_VSCREENINFO, &variable) < 0 ||
        ioctl(device, FBIOGET_FSCREENINFO, &fixed) < 0)
        err(1, "%s", argv[2]);
    if (variable.bits_per_pixel != 32)
        errx(1, "%s has %u bits a pixel", argv[2], variable.bits_per_pixel);

    const size_t size = (size_t)fixed.line_length * variable.yres;
    const int maps = strcmp(argv[1], "mmap") == 0;
    uint8_t* screen = mmap(NULL, size, PROT_READ | PROT_WRITE,
                           maps ? MAP_SHARED : MAP_PRIVATE | MAP_ANONYMOUS, maps ? device : -1, 0);
    if (screen == MAP_FAILED)
        err(1, "mmap");
    draw(screen, fixed.line_length, argv + 3);
    if (!maps && write(device, screen, size) != (ssize_t)size)
        err(1, "write");
    return 0;
}
