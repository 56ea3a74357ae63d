lcdfb-fbdev(8)

# NAME

lcdfb-fbdev - give a panel a real framebuffer device and a DRM device

# SYNOPSIS

*lcdfb-fbdev* [*-p* _PANEL_]

# DESCRIPTION

While *lcdfb-fbdev* runs, the kernel has a _/dev/fbN_ and a _/dev/dri/cardN_ for
a panel of *lcdfbd*(8). Use these devices where *lcdfbctl run* does not work: for
statically linked programs, Go programs, DRM programs and the kernel's console.

The program presents itself to the kernel as a USB display. For that it needs
two standard kernel modules, *vhci-hcd* and *gud*. Raspberry Pi OS has both.
*Debian's own kernel does not have gud*, so use *lcdfbctl run* there.

The picture is drawn on a layer that covers the whole panel. Other programs can
still put their own layers above it. *lcdfb-fbdev* sleeps while nothing changes. It
stays in the foreground and logs to standard error.

# OPTIONS

*-p*, *--panel* _PANEL_
	The panel to draw on. The default is the panel that *LCDFB_PANEL* names, or else
	the only panel.

*-h*, *--help*
	Print a summary of the options.

*--version*
	Print the version.

# THE SERVICE

The service is installed but not enabled. Each panel has its own instance of the
service. For a panel named _front_, these commands start the service and draw
random dots:

```
sudo systemctl enable --now lcdfb-fbdev@front
sudo sh -c 'head -c 8192 /dev/urandom >/dev/lcdfb/front/fb'
```

The numbers in the devices' names can change, so use the links below. Members of
the group *video* may open the devices.

_/dev/lcdfb/PANEL/fb_
	The framebuffer device.

_/dev/lcdfb/PANEL/card_
	The DRM device.

If a systemd unit draws on these devices, give it *Wants=* and *After=* with the
name of the instance, such as _lcdfb-fbdev@front.service_.

Desktops do not treat the panel as a monitor, because the udev rule
_72-lcdfb-fbdev.rules_ assigns both devices to a seat that does not exist.

The devices stay while *lcdfbd* restarts or hangs, and while a reload has
removed the panel. The newest picture appears once the panel is back.

*lcdfb-fbdev* restarts if the panel's size changes, and when the package is
upgraded. A restart makes new devices, so programs must open them again.

# PRIVILEGES

The program needs privileges only to attach its USB device to the kernel. The
service runs as a user of its own with two capabilities, and gives both up
before the device appears. From then on it has the same restrictions as
*lcdfbd*.

You can also start the program with *sudo*, while *lcdfbd* is running. The
program loads the kernel modules, and opens the file through which it attaches
the device. It then becomes the user *nobody* with no capabilities, in the group
that owns the daemon's files.

# DRAWING

The framebuffer has the panel's size and 32 bits a pixel, as XRGB8888. A DRM
program can also use the format R8, which has one byte of gray for each pixel. The
kernel converts colour to gray.

A black pixel is dark on both an LCD and an OLED. A new framebuffer is black, so
an LCD turns dark until a program draws. The picture is not dithered, which
keeps text legible. For photographs, set *dither = "all"* on the panel; see
*lcdfb.toml*(5).

The whole panel is switched off while the framebuffer is blanked, or while a DRM
program has switched the output off.

On a character panel, each character cell is 5x8 pixels of the framebuffer. Such
a panel can show a picture exactly only if the picture has at most 8 different
cells. So it cannot show the console.

# THE CONSOLE

The kernel puts its console on _/dev/fb0_. On a board with no other framebuffer,
such as a Raspberry Pi without a monitor, the console therefore appears on the
panel automatically. On other boards, use *con2fbmap* from the package fbset to move
the first console to the panel:

```
sudo con2fbmap 1 $(readlink /dev/lcdfb/front/fb | tr -dc 0-9)
```

The console writes light text on black, which suits an OLED. For dark text on
an LCD, use:

```
sudo sh -c 'setterm --term linux --inversescreen on >/dev/tty1'
```

A blinking cursor changes the picture several times a second. To hide it, use:

```
sudo sh -c 'setterm --term linux --cursor off >/dev/tty1'
```

To keep the console off the panel, add *fbcon=map:9* to the kernel's command
line, which is _/boot/firmware/cmdline.txt_ on Raspberry Pi OS. The console then
uses only _/dev/fb9_, so it does not appear on a monitor either.

The following command removes the console from all framebuffers without a
reboot. The console comes back when _/dev/fb0_ is next created.

```
echo 0 | sudo tee /sys/class/vtconsole/vtcon1/bind
```

# LIMITS

Linux 6.1 and 6.12 do not pass on a *write*(2) that lies within one row and reaches
the end of that row. A program that writes one row at a time therefore shows
nothing. It must write at least two rows at a time, or use *mmap*(2).

The kernel refuses to suspend the machine while a device is attached to
*vhci-hcd*.

# EXIT STATUS

*0*
	The program was told to stop, and has removed the devices.

*1*
	The program failed, and starting it again may help. For example, *lcdfbd* is not
	running, the panel's size has changed, or *vhci-hcd* has no free port. The
	service tries again every 3 seconds.

*2*
	The options are wrong.

*78*
	A kernel module is missing, the program is not allowed to attach a device, or
	the panel does not exist.

# SEE ALSO

*lcdfbd*(8), *lcdfbctl*(1), *lcdfb.toml*(5), *con2fbmap*(1), *setterm*(1)
