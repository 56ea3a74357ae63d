lcdfb-status(8)

# NAME

lcdfb-status - show a board's address, load and time on a panel

# SYNOPSIS

*lcdfb-status* [*-p* _PANEL_] [*--config* _FILE_]

# DESCRIPTION

*lcdfb-status* shows pages of readings on a panel of *lcdfbd*(8). It needs no
configuration. The default pages suit the panel's size, and show the host name
and address, the CPU, the temperature, memory, the disk, the network rate, the
uptime and a large clock. A reading that the board does not have is left out.

The pages turn every 5 seconds, and the readings change every second. The keys
*down*, *right* and *enter* go to the next page, and *up* and *left* go back. A line
that is too long scrolls sideways, and its page stays until the end of the line
has been shown.

When a Raspberry Pi's supply voltage is too low, a warning page appears at once.
The warning then takes turns with the other pages, even if you have configured
your own. It disappears a minute after the last dip in the voltage.

The pages are drawn on a surface, which is a layer of the panel's picture. That
surface has the order -1000, so other programs' surfaces lie above it. On a graphic
panel the pages leave a margin of one dot, so that *pixel_shift* cuts nothing off.

If *lcdfbd* is not running yet, the program waits for it. The program also carries
on after *lcdfbd* restarts or reloads. It stays in the foreground and logs to
standard error.

# OPTIONS

*-p*, *--panel* _PANEL_
	The panel to draw on. The default is the panel that *LCDFB_PANEL* names, or else
	the only panel.

*--config* _FILE_
	Read _FILE_ in place of _/etc/lcdfb/status.toml_. The file must exist.

*-h*, *--help*
	Print a summary of the options.

*--version*
	Print the version.

# CONFIGURATION

The file _/etc/lcdfb/status.toml_ is optional. The program reads it once, when it
starts. Letter case does not matter in names.

```
seconds = 5

[value.tea]
command = "cat /run/kettle"

[[page]]
rows = ["{hostname}", "Tea {tea}", { bar = "disk" }, { graph = "cpu" }]
```

*seconds*
	How long each page is shown, from 0.1 to 86400. With 0, only keys turn the
	pages. The default is 5.

## Pages

Each *[[page]]* section defines a page, with a list of *rows*. Your pages
replace the default pages. If a page has more rows than fit on the panel, it is
split into several pages. A row is left out if it needs a built-in value that
the board does not have. A page is left out if all of its rows are left out.

Each row has one of these forms:

"_TEXT_", or { *text* = "_TEXT_" }
	A line of text. {_NAME_} is replaced by the value of that name. Write {{ or }}
	to show a brace.

{ *big* = "_TEXT_" }
	Text in the largest size that fits. A character panel can enlarge only numbers.
	If this row has no label, it is centred, and so is the other text on the page.

{ *bar* = "_NAME_" }
	A bar. Its length is the number at the start of the value.

{ *graph* = "_NAME_" }
	A graph of the value's recent readings, with the newest on the right. Graphs
	and big text share the height that the other rows do not need.

A row in braces may also have these keys:

*label* = "_TEXT_"
	Text at the left of the row. It may contain values. The row's own text then
	moves to the right. A bar or a graph with a label also shows its value as text.

*range* = [_LOW_, _HIGH_]
	The numbers at the two ends of a bar's or a graph's scale. The default is 0 to
	100 for a bar, and for a graph of a percentage. Any other graph is scaled to fit
	its readings, and its scale always includes zero.

## Built-in values

These values come from _/proc_, _/sys_ and system calls. K, M and G are powers
of 1024.

*hostname*
	The host name.

*ip*
	The address of a connected network interface, or else "no network". The program
	prefers an IPv4 address, and the interface with the default route. It ignores the
	bridges of containers.

*cpu*
	How busy the cores were in the last second, as a percentage of all cores.

*load*
	The load average of the last minute.

*temperature*
	The processor's temperature, such as "48°C". If the processor has no sensor, the
	first thermal zone is used.

*memory*, *memory_used*, *memory_total*
	*memory* is the percentage of memory in use, which is all memory that is not
	available to programs. *memory_used* is the same as an amount, such as "1.6G".
	*memory_total* is the size of the whole memory.

*disk*, *disk_used*, *disk_total*
	The same three figures for the root file system.

*download*, *upload*
	The data rates of the interface whose address *ip* shows, such as "575KB/s". A bar
	or a graph counts them in bytes a second. A board with no network does not have
	these values.

*uptime*
	The time since the boot, such as "3d 4h". A bar or a graph counts it in seconds.

*time*, *date*
	The local time and date, such as "14:05" and "Sat 2 Jan".

## Your own values

A section *[value.*_NAME_*]* defines a value. The name may contain a-z, 0-9, \_
and -. If you use the name of a built-in value, your value replaces it, even on
the default pages.

*command* = "_COMMAND_"
	A command that prints the value. It is run by _/bin/sh_.

*file* = "_PATH_"
	A file or a FIFO to read, in place of a command.

*every*
	The number of seconds from one reading to the next. The default is 5.

*timeout*
	The number of seconds that a reading may take. After that time, the command's
	whole process group is killed. The default is 5.

The value is the first line of the output or of the file, up to 200 characters.
It is shown as plain text. Braces in it are not expanded, escape sequences are
dropped, and control characters become spaces.

A slow reading never holds up the display. A value is shown as "..." until it
has been read. It is shown as "?" if the file cannot be read, if the timeout
passes, or if the command fails and prints nothing. The program logs the reason
once. A command also times out if it prints more than a pipe holds, which is
usually 64 KiB.

If *lcdfb-status* runs as root, commands run as _nobody_. No command can gain
privileges, so *sudo* does not work in a command. When a command ends, anything
that it has left running in its process group is killed.

# WHILE THE PANEL IS DARK

The program sleeps and runs no commands while nobody can read the panel. This is
the case while the panel's power is off, and while *dark_after* or *dark_hours*
has switched an OLED off. When the panel wakes, the first page is shown with new
readings, and the graphs start again.

An LCD can still be read when its backlight is off, so the pages keep turning there.

To darken a panel that shows these pages, use *dark_after* or *dark_hours*; see
*lcdfb.toml*(5). *idle_off* does not suit them, because each change of the
picture lights the panel again.

# THE SERVICE

The service is installed but not enabled. This command starts it now and at
every boot:

```
sudo systemctl enable --now lcdfb-status
```

Options go in _/etc/default/lcdfb-status_, as in *OPTIONS="-p front"*. Restart the
service after a change to that file or to _status.toml_.

The service and its commands run as a user of their own, in the group _lcdfb_.
They may use the network, and read the files that anyone may read. They have a
private _/tmp_, but the disks are otherwise read-only to them. They cannot open
hardware devices. If a command needs more access, add *SupplementaryGroups=* or
*DeviceAllow=* with *systemctl edit lcdfb-status*.

# EXIT STATUS

*0*
	The program was stopped by SIGTERM, SIGINT or SIGHUP.

*1*
	The program failed.

*2*
	The options are wrong.

*78*
	The configuration is wrong, or the panel does not exist. systemd does not restart
	the service after this status.

# SEE ALSO

*lcdfbd*(8), *lcdfb.toml*(5), *lcdfbctl*(1), *liblcdfb-draw*(3)
