lcdfb-fbdev(8)

# NAME

lcdfb-fbdev - give a panel a real framebuffer device and a DRM device

# SYNOPSIS

*lcdfb-fbdev* [*-p* _PANEL_]

# DESCRIPTION

While *lcdfb-fbdev* runs, the kernel has a _/dev/fbN_ and a _/dev/dri/cardN_ for
a panel of *lcdfbd*(8). They serve what *lcdfbctl run* cannot reach: static
programs, Go programs, DRM programs and the kernel's console.

The program plays a USB display, and needs two of the kernel's own modules:
*vhci-hcd* and *gud*. Raspberry Pi OS has both. *Debian's own kernel lacks gud*,
so use *lcdfbctl run* there.

The picture is a surface over the whole panel, so other programs' layers still
work. The program sleeps while nothing changes. It stays in the foreground and
logs to standard error.

# OPTIONS

*-p*, *--panel* _PANEL_
	The panel. The default is *LCDFB_PANEL*, or else the only one.

*-h*, *--help*
	Print a summary of the options.

*--version*
	Print the version.

# THE SERVICE

The service is installed but not enabled. Each panel has its own instance. For
a panel named _front_, these commands start it and draw some noise:

```
sudo systemctl enable --now lcdfb-fbdev@front
sudo sh -c 'head -c 8192 /dev/urandom >/dev/lcdfb/front/fb'
```

The kernel's numbers for the devices can change, so use these links. Members of
group *video* may open them.

_/dev/lcdfb/PANEL/fb_
	The framebuffer device.

_/dev/lcdfb/PANEL/card_
	The DRM device.

A unit that draws on them needs *Wants=* and *After=* for the instance.

Desktops do not take the panel as a monitor, because the udev rule
_72-lcdfb-fbdev.rules_ assigns both devices to a seat that does not exist.

The devices stay while *lcdfbd* restarts or hangs, and while a reload has
removed the panel. The newest picture appears once the panel is back. If the
panel's size changes, *lcdfb-fbdev* ends and the service starts it again. That
makes new devices, which programs must open again. An upgrade of the package
does the same.

# PRIVILEGES

Only attaching the device needs privileges. The service runs as a user of its
own with two capabilities, and gives both up before the device appears. It is
then confined as *lcdfbd* is.

Started with *sudo*, the program loads the modules and opens the kernel's file
for attaching. It then becomes the user *nobody* with no capabilities, in the
group that owns the daemon's files. *lcdfbd* must be running when it starts.

# DRAWING

The framebuffer has the panel's size and 32 bits a pixel, as XRGB8888. A DRM
program can also use the format R8, which is a gray byte a pixel. The kernel
turns colour into gray.

Black is black on every panel. A new framebuffer is black, so an LCD turns dark
until a program draws. The picture is not dithered, which keeps text legible.
For photographs, set *dither = "all"* on the panel; see *lcdfb.toml*(5).

Blanking the framebuffer, or switching the output off through DRM, switches the
whole panel off for that time.

A character panel has 5x8 dots a cell. It shows a picture exactly only if the
picture has at most 8 different cells, so it cannot show the console.

# THE CONSOLE

The kernel puts its console on _/dev/fb0_. On a board with no other framebuffer,
such as a Raspberry Pi without a monitor, the console therefore appears on the
panel by itself. Otherwise, *con2fbmap* from the package fbset moves the first
console there:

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
takes only _/dev/fb9_, so it also stays off a monitor. This command takes it off
all framebuffers now, but only until _/dev/fb0_ is made again:

```
echo 0 | sudo tee /sys/class/vtconsole/vtcon1/bind
```

# LIMITS

Linux 6.1 and 6.12 overlook a *write*(2) that lies within one row and reaches
the end of that row. A program that writes one row at a time therefore shows
nothing. It must write at least two rows at a time, or use *mmap*(2).

The kernel refuses to suspend the machine while a device is attached to
*vhci-hcd*.

# EXIT STATUS

*0*
	It was told to stop, and has removed the devices.

*1*
	It failed, and starting it again may help. For example, *lcdfbd* is not
	running, the panel's size has changed, or *vhci-hcd* has no free port. The
	service tries again every 3 seconds.

*2*
	Wrong usage.

*78*
	A kernel module is missing, the program may not attach a device, or there
	is no such panel.

# SEE ALSO

*lcdfbd*(8), *lcdfbctl*(1), *lcdfb.toml*(5), *con2fbmap*(1), *setterm*(1)
