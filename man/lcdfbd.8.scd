lcdfbd(8)

# NAME

lcdfbd - drive small LCD panels for the programs that draw on them

# SYNOPSIS

*lcdfbd* [*--config* _FILE_] [*--simulate* [*--real-time*]] [*--check*] [*--runtime-dir*
_DIR_] [*--state-dir* _DIR_] [*--trace* _FILE_] [*--verbose*]

# DESCRIPTION

*lcdfbd* drives the displays, called panels, that are listed in *lcdfb.toml*(5).
Programs draw plain pixels or text, and the daemon sends each panel what has
changed.

A panel's picture is made of layers. A program can draw on a _surface_, which is a
layer in shared memory that disappears when the program ends. Below all surfaces
lies the _bottom layer_, which stays until something replaces it. Each panel has a
framebuffer file, through which any program can draw on the bottom layer.

If a panel is missing or fails, the daemon keeps trying it while the other panels
run. If no panel is configured, the daemon says so and waits for a reload. It stays
in the foreground and logs to standard error.

# OPTIONS

*--config* _FILE_
	Read the configuration from _FILE_. The default is _/etc/lcdfb/lcdfb.toml_.

*--simulate*
	Simulate every panel, and open no device. *lcdfbctl screenshot* and
	*lcdfbctl watch* show what a simulated panel displays.

*--real-time*
	With *--simulate*, make each bus as slow as we predict it to be on a
	Raspberry Pi. Frames are then dropped as on a board. The bus's clock is the
	panel's *speed_hz*.

*--check*
	Check the configuration, print every setting with its value, and exit. The
	check fails if a panel uses a GPIO line or a bus that the board itself needs.
	It claims no device, so it is safe to run while another daemon is running.

*--runtime-dir* _DIR_
	Keep the socket and the framebuffer files in _DIR_, which should be on a
	tmpfs. The folder is created if it is missing. The default is _/run/lcdfb_. If
	you choose another folder, give it to clients in *LCDFB_RUNTIME_DIR*. Only one
	daemon can use a folder at a time.

*--state-dir* _DIR_
	Keep the saved settings and the pictures for boot and shutdown in _DIR_. The folder
	is created if it is missing. The default is _/var/lib/lcdfb_. Give each daemon its
	own folder.

*--trace* _FILE_
	Record all bus traffic in _FILE_, for *lcdfbctl replay*.

*--verbose*
	Also log what a bug report needs: the version, each device that is opened and
	its clock rate, every failure, and each step of restoring a panel.

*-h*, *--help*
	Print a summary of the options.

*--version*
	Print the version.

# SIGNALS

*SIGHUP*
	Reload the configuration; see RELOADS AND RESTARTS. If the file has an error,
	the daemon logs the error and keeps the old configuration.

*SIGTERM*, *SIGINT*
	Save the settings and exit. A panel that has a picture for shutdown is left showing
	it; see SPLASHES. Any other panel is switched off, unless its *on_exit* is *keep*.

	With *on_exit* = *keep*, the panel is left showing the newest picture. Programs
	that have a surface first get half a second to put a last picture into the
	bottom layer. On a slow bus, the daemon waits up to 5 seconds for the picture or
	the splash to be sent.

# THE FRAMEBUFFER FILE

The file _/run/lcdfb/PANEL.fb_ holds the panel's bottom layer, in the format that
*fb_format* sets. To draw, write to the file or map it with *mmap*(2).

The daemon reads the file after each write, and when the last writer closes it. The
kernel does not report changes to a mapping. So while a program has the file open or
mapped for writing, the daemon also reads it 50 times a second. That rate falls to 8
times a second while the picture does not change.

Clients such as *lcdfbctl show* can set the bottom layer too, and the newest picture
wins. The daemon copies a client's picture into the file. If another program is in
the middle of writing frames or lines to the file, the copy is made later.

## Pixels

The file normally holds exactly one frame. The daemon also handles these cases:

- If the file is shorter than a frame, the daemon waits until the writer has closed
  it. The bytes then replace the top of the picture.
- If the file is longer, the newest whole frame is shown. The daemon frees the space
  of the older frames, so a program can stream into the file.
- If another file is renamed to _PANEL.fb_, that file is shown.
- If the file is resized or deleted, the picture stays as it is.

A tenth of a second after the last writer has left, the daemon makes the file one
whole frame again.

## Text

With *fb_format* = *text*, the file holds lines of text. They are read as
*lcdfbctl*(1) describes under TEXT. The panel shows the last lines, cut off at
its width. An empty file changes nothing, but a file with one empty line clears
the panel.

Lines that you append appear below the text on the panel, even if a client drew that
text. If more than 1 MiB is written at once, the daemon skips the middle of it.

## File leases

To find out whether the file has a writer, the daemon takes a read lease on it
for an instant; see *fcntl*(2). So opening the file for writing with
*O_NONBLOCK* can, rarely, fail with *EAGAIN*.

Some systems grant no leases, for example if _fs.leases-enable_ is 0. There,
what a program draws only through a mapping does not appear until the program
closes the file.

# RELOADS AND RESTARTS

A reload restarts only the panels whose configuration has changed. Clients stay
connected, and the pictures stay. A setting that was changed at run time, such
as the contrast, also stays unless you have edited its key.

A panel loses its surfaces if its size, its number of grays or its *fb_format*
changes, or if it changes between an LCD and an OLED.

The framebuffer file and the bottom layer survive both a reload and a restart.
So a program that has the file open or mapped can go on drawing. What it writes
while the daemon is stopped is shown at the next start. Only these changes of
the configuration affect the bottom layer or the file:

[[ *Change*
:[ *Bottom layer*
:[ *File*
|  The size, also through *rotate*
:  Is cleared
:  Is replaced
|  *fb_format*
:  Stays
:  Is replaced
|  From an LCD to an OLED, or back
:  Stays. If blank, it takes the new panel's blank colour
:  Stays

If the file is replaced or deleted, a program that still has the old file open no
longer reaches the panel. The daemon logs this once. It frees the space of whatever
the program writes, until the program closes the old file.

While the daemon is stopped, nothing frees the frames that a program streams
into the file. At 25 frames a second, 128x64 dots in gray8 fill _/run_ by 12 MB
a minute. Stop such a program too, or make it seek to the start of the file for
each frame.

After a crash, the daemon restores the bottom layer from the file. A text file
cannot hold a picture, and a pixel file cannot hold a character panel's text, so
those are not restored.

# SAVED SETTINGS

When the contrast, backlight, regulator ratio or bias is changed at run time,
the daemon saves the new value in _/var/lib/lcdfb/state.jsonl_. Each line of
that file is a JSON object:

```
{"version":1}
{"configured":50,"control":"contrast","module":"G126CLGFGLW6WTCCXAL1","panel":"front","value":72}
```

Each line records the panel's module and the value that the configuration had.
If you later change either of them in the configuration, the line no longer
applies. Saved values are checked against the module's limits when they are
loaded. To forget all saved values, stop the daemon and delete the file.

The daemon replaces the file atomically. It saves the first change at once, and
further changes at most twice a second. It keeps the lines of panels that are
not configured, and any fields that it does not know.

If the file is damaged, the readable lines still apply, and the original is kept as
_state.jsonl.damaged_. A file in a newer format is neither used nor overwritten.

If a setting or a splash cannot be saved, for example because the disk is full, the
daemon logs one warning. It tries again after a second, and then at intervals that
double up to ten minutes. It also tries again when it stops.

# SPLASHES

A splash is a picture that a panel shows when the daemon starts or stops. *lcdfbctl
splash* saves the bottom layer as one of two files in _/var/lib/lcdfb_:

_PANEL.start.splash_
	This picture is shown when the daemon starts and finds no framebuffer file,
	which is the case after a boot.

_PANEL.stop.splash_
	This picture is left on the panel whenever the daemon stops.

If _/var/lib/lcdfb_ has no such file, the daemon looks for the same name in the
folder of its configuration. *lcdfbctl splash start* _FILE_ puts a splash there
without a running daemon, for example while a system's image is being built.

If a splash is damaged or has the wrong size, the daemon logs a warning and
ignores it. The file is not deleted.

A splash file starts with three lines of text:

. The words *lcdfb picture 1*.
. The 32-bit FNV-1a hash of everything after this second line, as 8 hexadecimal
  digits in lower case.
. The size, such as *128x64 dots* or *20x4 cells*.

The dots follow in gray8. For a character panel, each cell then has a little-endian
32-bit code point and 8 bytes for its rows of dots.

# SYSTEMD

*lcdfbd* uses the socket that systemd passes to it, if there is one. It tells
systemd when it is ready, reloading and stopping. *systemctl status lcdfbd*
shows the state of the panels.

The daemon feeds systemd's watchdog. If a panel is stuck on its bus for longer than
*WatchdogSec=*, the daemon stops feeding the watchdog, so that systemd restarts it.

# EXIT STATUS

*0*
	The daemon was told to stop, or *--check* passed.

*1*
	The daemon could not start, or *--check* failed.

*2*
	The options are wrong.

*78*
	The configuration has an error or cannot be read.

# FILES

_/etc/lcdfb/lcdfb.toml_
	The configuration.

_/etc/lcdfb/PANEL.start.splash_, _/etc/lcdfb/PANEL.stop.splash_
	Splashes that were supplied with the configuration.

_/run/lcdfb/socket_
	The Varlink socket, with the interface org.lcdfb.Display. Its mode is 0660.

_/run/lcdfb/PANEL.fb_
	The panel's framebuffer file. Its mode is 0660.

_/run/lcdfb/.note.PANEL_
	What the daemon needs to carry on after a restart: the framebuffer file's
	layout, how far that file has been read, and the last picture.

_/run/lcdfb/.old.\*_
	Framebuffer files that have been replaced. Each stays for as long as a program
	has it open.

_/run/lcdfb/.lock_
	The lock that keeps a second daemon out of the folder. Its mode is 0600, so
	that no client can take the lock.

_/var/lib/lcdfb/_
	The saved settings and the splashes.

# SEE ALSO

*lcdfbctl*(1), *lcdfb-status*(8), *liblcdfb*(3), *lcdfb.toml*(5)
