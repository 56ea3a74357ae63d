lcdfbd(8)

# NAME

lcdfbd - drive small LCD panels for the programs that draw on them

# SYNOPSIS

*lcdfbd* [*--config* _FILE_] [*--simulate*] [*--check*] [*--runtime-dir*
_DIR_] [*--state-dir* _DIR_] [*--trace* _FILE_] [*--verbose*]

# DESCRIPTION

*lcdfbd* owns the panels in *lcdfb.toml*(5). Programs draw into a framebuffer
file or into shared memory; it sends each panel what has changed, and keeps the
glass right. A panel that is missing or fails is retried while the others run.
With no panel configured it says so and waits for a reload.

It stays in the foreground and logs to standard error.

# OPTIONS

*--config* _FILE_
	The configuration. The default is _/etc/lcdfb/lcdfb.toml_.

*--simulate*
	Put simulated glass behind every panel, and open no device. *lcdfbctl
	screenshot* and *watch* show that glass.

*--check*
	Print the configuration with every setting spelt out, and exit. It looks
	up the GPIO lines' names, but claims no device and touches no running daemon.
	It fails on a line or bus that the board itself uses.

*--runtime-dir* _DIR_
	The folder of the socket and the framebuffer files, created if need be. The
	default is _/run/lcdfb_; clients find another through *LCDFB_RUNTIME_DIR*. It
	should be on a tmpfs. A second daemon on the same folder is refused.

*--state-dir* _DIR_
	The folder of the saved settings and splashes, created if need be. The default is
	_/var/lib/lcdfb_. Give each daemon its own.

*--trace* _FILE_
	Record all bus traffic, for *lcdfbctl replay*.

*--verbose*
	Also log what a bug report needs: the version, each device that is opened
	with its clock, every failure, and each step of recovery and repair.

*-h*, *--help*
	Print a summary of the options.

*--version*
	Print the version.

# SIGNALS

*SIGHUP*
	Reload the configuration. A changed panel's chip is restarted, and the others
	are left alone. Pictures, controls and clients carry on, except that a control
	whose key was edited takes the new value. A change of size, gray levels, paper
	or *fb_format* ends the panel's surfaces; see also RELOADS AND RESTARTS. A
	broken file is reported and changes nothing.

*SIGTERM*, *SIGINT*
	Leave each panel's stop splash on the glass, or else carry out its *on_exit*;
	save the settings, and exit. A picture that is left is the last one written,
	and gets up to 5 seconds on a slow bus. With *on_exit* = *keep*, programs that
	have a surface get half a second to leave a goodbye in the bottom layer.

# THE FRAMEBUFFER FILE

_PANEL.fb_ in the runtime folder is the panel's bottom layer, in its
*fb_format*. It is read after a write, and when the last writer closes it. A
mapping changes without notice, so while a process has the file open or mapped
for writing it is also read 50 times a second, slowing to 8 as it stays still.

The bottom layer is whatever came last: a write to the file, or a client's
picture. A client's picture is copied to the file. If a writer is in the middle
of a stream or of lines of text, or the copy fails, it is made later.

A file shorter than a frame waits for its writer to finish, and then covers the
top of the picture. Of a longer one the newest whole frame shows, and the space
of older ones is freed. A file renamed over it is shown too. Resizing or
deleting it leaves the glass as it is. A tenth of a second after any of these,
once no writer is left, it is one whole frame again.

With *fb_format* text it holds lines, which are read as *lcdfbctl*(1) describes
under TEXT. The last ones show, cut at the panel's width. An empty file changes
nothing; an empty line clears the panel. Lines that are appended follow below
what is on the panel, also if a client drew that. If more than 1 MiB comes at
once, the middle of it is skipped.

The daemon learns of writers by taking a read lease for an instant, so an open
for writing with *O_NONBLOCK* can, rarely, fail with *EAGAIN*. Where leases are
not granted, as with _fs.leases-enable_ at 0, a program that only maps the file
is not seen until it closes it.

# RELOADS AND RESTARTS

The file and the bottom layer outlast a reload and a restart alike, so a program
that has the file open or mapped goes on drawing. What it wrote while the daemon
was stopped is shown at the next start. These changes of the configuration
affect them:

[[ *Change*
:[ *Bottom layer*
:[ *File*
|  The size, also through *rotate*
:  Blank
:  Replaced
|  *fb_format*
:  Stays
:  Replaced
|  From an LCD to an OLED, or back
:  Stays, but a blank one stays blank
:  Stays

A program that still has a replaced or deleted file open no longer reaches the
panel. The daemon logs that once, and frees what the program writes until it
closes the file.

While the daemon is stopped, nothing frees the frames of a program that streams
into the file. They fill _/run_, by 12 MB a minute for 128x64 gray8 at 25 frames
a second. Stop such a program too, or have it seek to the start for each frame.

After a crash the picture is what the file holds. A text file cannot hold a
picture, and a pixel file cannot hold a character panel's text.

# SAVED SETTINGS

Contrast, backlight, regulator ratio and bias that were changed at run time are
kept in _state.jsonl_, a JSON object a line:

```
{"version":1}
{"configured":50,"control":"contrast","module":"G126CLGFGLW6WTCCXAL1","panel":"front","value":72}
```

A line applies while the panel's module and configured value are still the ones
that it names, so a later edit of the configuration wins. Values are checked
against the module's limits again when they are loaded. Delete the file, with
the daemon stopped, to forget them all.

The file is replaced atomically: at once after a change, and then at most twice
a second. Lines of other panels and unknown fields are kept. Of a damaged file
the readable lines apply, and the original stays as _state.jsonl.damaged_. A
file of a newer version is neither used nor overwritten. A save that fails, as on a
full disk, costs one warning. It is tried again after a second, then at intervals
that double up to ten minutes, and when the daemon stops. So is a splash.

# SPLASHES

*lcdfbctl splash* stores the bottom layer as _PANEL.start.splash_ or
_PANEL.stop.splash_. The first is shown when the daemon finds no _PANEL.fb_, as
after a boot. The second is left on the glass whenever it stops. One that is
damaged or of another size costs a warning, and is left as it is.

The file has three lines: *lcdfb picture 1*; the 32-bit FNV-1a hash of all after
that line, in hexadecimal; and the size, as *128x64 dots* or *20x4 cells*. Then
come the dots as gray8, and for each cell a little-endian 32-bit code point and
8 rows of dots.

# SYSTEMD

*lcdfbd* takes its socket from systemd if one is passed, and reports when it is
ready, reloading and stopping, with the panels' states as its status. It feeds
the watchdog unless a panel has been in one piece of bus work for longer than
*WatchdogSec=*.

# EXIT STATUS

*0*
	It was told to stop, or *--check* passed.

*1*
	It could not start, or *--check* failed.

*2*
	Wrong usage.

*78*
	The configuration is broken or cannot be read.

# FILES

_/etc/lcdfb/lcdfb.toml_
	The configuration.

_/run/lcdfb/socket_
	The Varlink socket, with the interface org.lcdfb.Display. Mode 0660.

_/run/lcdfb/PANEL.fb_
	A framebuffer file. Mode 0660.

_/run/lcdfb/.note.PANEL_
	That file's layout, how far it was read and the last picture, for the next start.

_/run/lcdfb/.old.\*_
	Replaced framebuffer files, for as long as a program has them open.

_/run/lcdfb/.lock_
	Keeps a second daemon out. Mode 0600, so that no client can lock it.

_/var/lib/lcdfb/_
	The saved settings and the splashes.

# SEE ALSO

*lcdfbctl*(1), *lcdfb-status*(8), *liblcdfb*(3), *lcdfb.toml*(5)
