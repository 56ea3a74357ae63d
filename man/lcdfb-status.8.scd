lcdfb-status(8)

# NAME

lcdfb-status - show a board's address, load and time on a panel

# SYNOPSIS

*lcdfb-status* [*-p* _PANEL_] [*--config* _FILE_]

# DESCRIPTION

*lcdfb-status* shows pages of readings on a panel of *lcdfbd*(8). It needs no
configuration. The default pages suit the panel's size, and show the host name
and address, the CPU, the temperature, memory, the disk, the network rate, the
uptime and a large clock. What the board lacks is left out.

The pages turn every 5 seconds, and the readings change every second. The keys
*down*, *right* and *enter* turn forward, and *up* and *left* turn back. A line
that is too long slides, and its page stays until the line's end has shown.

When a Raspberry Pi's supply is too low, a warning appears at once. It stays
among the pages, your own included, until a minute after the last dip.

The pages are a surface of order -1000, so other programs' layers lie above
them. On a graphic panel they leave a margin of one dot for *pixel_shift*. The
program waits for *lcdfbd* at the start, and carries on after a restart or a
reload. It stays in the foreground and logs to standard error.

# OPTIONS

*-p*, *--panel* _PANEL_
	The panel. The default is *LCDFB_PANEL*, or else the only one.

*--config* _FILE_
	Read _FILE_, which has to exist, in place of _/etc/lcdfb/status.toml_.

*-h*, *--help*
	Print a summary of the options.

*--version*
	Print the version.

# CONFIGURATION

_/etc/lcdfb/status.toml_ is optional, and is read once at the start. As in
*lcdfb.toml*(5), letter case does not count in names.

```
seconds = 5

[value.tea]
command = "cat /run/kettle"

[[page]]
rows = ["{hostname}", "Tea {tea}", { bar = "disk" }, { graph = "cpu" }]
```

*seconds*
	How long each page shows, from 0.1 to 86400. With 0, only keys turn the
	pages. The default is 5.

## Pages

Each *[[page]]* has a list of *rows*. These pages replace the default ones. A page
with more rows than the panel has lines becomes several pages. A row that needs a
built-in value which the board lacks is left out, and so is a page with no row
left.

"_TEXT_", or { *text* = "_TEXT_" }
	A line of text. {_NAME_} stands for a value. Write {{ or }} for a brace.

{ *big* = "_TEXT_" }
	The text, as large as fits. A character panel enlarges only numbers. Without
	a label, it is centred along with the page's other text.

{ *bar* = "_NAME_" }
	A bar for the number that the value starts with.

{ *graph* = "_NAME_" }
	A graph of the value's last readings, with the newest on the right. Graphs
	and big text share the height that the other rows leave.

A row in braces may also have these keys:

*label* = "_TEXT_"
	Text at the row's left, which may have values in it. The row's own text then
	goes to the right, and a bar or a graph also shows its value.

*range* = [_LOW_, _HIGH_]
	The ends of a bar or a graph. The default is 0 to 100 for a bar and for a
	graph of a percentage. Any other graph spans zero and its readings.

## Built-in values

These come from _/proc_, _/sys_ and system calls. K, M and G are powers of 1024.

*hostname*
	The host name.

*ip*
	The address of an interface that has a link, or else "no network". IPv4 and
	the default route are preferred. The bridges of containers do not count.

*cpu*, *load*
	How busy all cores were in the last second, in percent; and the load average
	of the last minute.

*temperature*
	Of the processor, or else of the first thermal zone, such as "48°C".

*memory*, *memory_used*, *memory_total*
	The memory that is not available to programs, in percent and as an amount
	such as "1.6G"; and all memory.

*disk*, *disk_used*, *disk_total*
	The same for the root file system.

*download*, *upload*
	The rates of the interface that has *ip*, such as "575KB/s". The number for a
	bar or a graph is in bytes a second. A board with no network lacks them.

*uptime*
	Such as "3d 4h". Its number is in seconds.

*time*, *date*
	In local time, such as "14:05" and "Sat 2 Jan".

## Your own values

A section *[value.*_NAME_*]* defines a value. The name may have a-z, 0-9, \_ and -.
A value with a built-in name replaces the built-in one, also on the default pages.

*command* = "_COMMAND_"
	A command for _/bin/sh_.

*file* = "_PATH_"
	A file or a FIFO to read, in place of a command.

*every*
	The seconds from one reading to the next. The default is 5.

*timeout*
	The seconds that a reading may take. The command's whole process group is
	then killed. The default is 5.

The value is the first line, up to 200 characters. It is only ever shown as text:
braces in it are not expanded, escape sequences are dropped, and control
characters become blanks.

No reading holds up the display. A value shows as "..." until it has been read.
It shows as "?" if the file cannot be read, if the time limit passes, or if the
command fails and prints nothing. The log then says why, once. A command that
prints more than a pipe holds, usually 64 KiB, runs into its time limit.

If *lcdfb-status* runs as root, commands run as _nobody_. No command can gain
privileges, so *sudo* does not work in one. Whatever a command leaves running in its
process group is killed when the command ends.

# WHILE THE PANEL IS DARK

The program sleeps, with no timer and no command running, while nobody can read
the panel. That is so while the power is off, and while *dark_after* or *dark_hours*
has switched an OLED off. When the panel wakes, the first page shows with new
readings, and the graphs start again.

An LCD whose backlight has gone out can still be read, so the pages go on. They
also go on under *idle_off*, which ends when the picture changes. Use *dark_after* or
*dark_hours* to darken a panel that shows these pages.

# THE SERVICE

The service is installed but not enabled. This command starts it:

```
sudo systemctl enable --now lcdfb-status
```

Options go in _/etc/default/lcdfb-status_, as in *OPTIONS="-p front"*. Restart the
service after a change to that file or to _status.toml_.

The service and its commands run as a user of their own, in the group _lcdfb_.
They may use the network and read the files that anyone may read. They have a _/tmp_
of their own, the disks are read-only to them, and they can open no hardware
device. For a command that needs more, add *SupplementaryGroups=* or *DeviceAllow=* with
*systemctl edit lcdfb-status*.

# EXIT STATUS

*0*
	SIGTERM, SIGINT or SIGHUP has stopped it.

*1*
	It has failed.

*2*
	The options are wrong.

*78*
	The configuration is wrong, or there is no such panel. The service is not
	started again.

# SEE ALSO

*lcdfbd*(8), *lcdfb.toml*(5), *lcdfbctl*(1), *liblcdfb-draw*(3)
