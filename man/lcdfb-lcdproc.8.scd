lcdfb-lcdproc(8)

# NAME

lcdfb-lcdproc - show LCDproc's clients on a panel, in place of LCDd

# SYNOPSIS

*lcdfb-lcdproc* [*-p* _PANEL_] [*--listen* _ADDRESS_:_PORT_]... [*--config*
_FILE_] [*--charset* _NAME_] [*--input* _DEVICE_]... [*--verbose*]

# DESCRIPTION

*lcdfb-lcdproc* speaks protocol 0.3 as LCDd 0.5.9 does, and also has the widget
*pbar*. It draws on a surface of *lcdfbd*(8), so other programs' layers still
work. It waits for that daemon, and keeps its clients and their screens while
the daemon restarts or hangs. It stays in the foreground and logs to standard error.

The protocol has no authentication. *Every local user can draw* on the panel,
take its keys and work its backlight, whether in group lcdfb or not; on another
address than loopback, so can the network. The service is therefore installed
but not enabled.

# OPTIONS

*-p*, *--panel* _PANEL_
	The panel. The default is *LCDFB_PANEL*, or else the only one.

*--listen* _ADDRESS_:_PORT_
	Where to listen, such as *127.0.0.1:13666* or *[::1]:13666*. The default is
	the configuration's *Bind* and *Port*. Port 0 takes a free one and logs it.
	Sockets from systemd replace all of these.

*--config* _FILE_
	LCDd's configuration. The default is _/etc/LCDd.conf_, if there is one.

*--charset* _NAME_
	What clients send if not UTF-8, by a name that *iconv -l* lists, such as
	*CP1250* or *ISO-8859-7*. It counts before *CharMap*; see CHARSETS.

*--input* _DEVICE_
	An evdev device to take keys from, beside the panel's own; see KEYS.

*--verbose*
	Also log each key, and each error that a client is sent.

*-h*, *--help*
	Print a summary of the options.

*--version*
	Print the version.

# THE SERVICE

```
sudo systemctl disable --now lcdproc     # LCDd, if it is installed
sudo systemctl enable --now lcdfb-lcdproc.socket
```

The first client then starts the server. Enable _lcdfb-lcdproc.service_ instead
to have the server screen and the keys from boot. Options go into
_/etc/default/lcdfb-lcdproc_:

```
OPTIONS="-p front --input /dev/input/by-id/usb-Keypad-event-kbd"
```

For another address, set *ListenStream=* with *systemctl edit
lcdfb-lcdproc.socket*.

# CONFIGURATION

The file may be UTF-8, UTF-16 or Latin-1, with any line ends and in any letter
case. A line that cannot be understood costs a warning. Sections other than
these two are passed over, with one line in the log, apart from their *CharMap*.

*[server]*
	*Bind* (127.0.0.1), *Port* (13666), *WaitTime* (4 seconds, at least 2),
	*AutoRotate* (on), *ServerScreen* (on, off or blank), *Backlight* and
	*Heartbeat* (open, on or off), *TitleSpeed* (10), *FrameInterval* (125000
	microseconds a tick), *Hello* and *GoodBye* (once for each row),
	*ToggleRotateKey* (Enter), *PrevScreenKey* (Left) and *NextScreenKey*
	(Right). A *ReportLevel* of 4 or 5 is *--verbose*. *DriverPath*,
	*Foreground*, *ReportToSyslog*, *User*, *ScrollUpKey* and *ScrollDownKey*
	have no effect.

*[menu]*
	*MenuKey*, *EnterKey*, *UpKey*, *DownKey*, *LeftKey*, *RightKey*, and
	*PermissiveGoto* (off), which lets a client open another's menu. A file has
	only the keys that it names. Without a file the first four are Escape,
	Enter, Up and Down.

A blank server screen shows what other programs have drawn, unless there is a
*GoodBye*, which is left in the bottom layer at the end.

# CHARSETS

Text is UTF-8 where it is valid. Other text is Latin-1, unless *--charset* or a
driver's *CharMap* names the clients' charset. The *CharMap* values
*hd44780_koi8_r*, *hd44780_cp1251* and *hd44780_8859_5* do so, in the section that
*Driver* names. LCDd's other values describe the module's ROM, and have no effect.

The charset holds for all text, including titles and menus, and for *Hello* and
*GoodBye* in a file that is not Unicode. A client gets replies and menu events in
the encoding that it last used.

A word of two to four letters in the charset can be valid UTF-8 by chance. It is read
like the client's earlier lines. If there were none, it may be misread.

A character panel shows ? for a character that it has no shape or no free slot
for. The log names the first one.

# KEYS

Keys come from the panel's *keys* and *encoder* in *lcdfb.toml*(5), from *lcdfbctl
press*, and from each *--input*.

## The panel's keys

A key has lcdfbd's name for it, with a capital first letter: *up* is *Up*, *a* is
*A*, and *f1* is *F1*. The panel's encoder gives *Up* and *Down*, as buttons do.

A long press is a key of its own, such as *Long-enter*, if a client or the
configuration has a use for that name at the time. Otherwise it counts as a short
press, so that a slow press is not lost.

The first key on a panel that has gone dark only wakes it. Nothing that a client
does ends *dark_after* or *dark_hours*. The heartbeat keeps changing the picture, so
set *Heartbeat=off* if you use *idle_off*.

## One button

If *MenuKey* and *EnterKey* are the same key, that key opens the menu, and is Enter
while the menu is open. Each list then ends in a row, Back or Close, that leaves
it. So that key, *UpKey* and *DownKey* work the whole menu. Leave out *RightKey*
unless there is such a button, since Enter moves the cursor through a value only
without it.

In the menu, a long press of that key on the panel does what a separate *MenuKey*
would. It leaves a list or a slider, and discards the changes to a number, a text
or an address.

## Input devices

A key's name is the kernel's, without KEY\_ and with only its first letter in
capitals: *Up*, *Enter*, *A*, *F1*, *Volumeup*. ESC, BACK and EXIT are *Escape*;
KPENTER, OK and SELECT are *Enter*. All but those two repeat while held.

A rotary encoder is *Down* and *Up* to a client that has reserved those.
Otherwise it moves through the menu, changes a value there, or goes from screen
to screen.

Any key or step wakes a panel that has gone dark, and has its usual effect too.

A device is taken exclusively, so do not give it the keyboard that you type on.
One that is absent is looked for every 2 seconds.

# DIFFERENCES FROM LCDD

- Text may be UTF-8. A character is a cell; on a graphic panel a wide one, such as
  Chinese, is two. A mark that does not compose with its letter is dropped.
- A line may come in pieces.
- A widget shows only once it is set, and a string beyond the edge not at all.
- *widget_set* has one reply also for a bar or number that it refuses, and
  *widget_del* works inside a frame.
- The server screen and the menu have a heartbeat only with *Heartbeat=on*, so
  the server sleeps while it has no client.
- The backlight's *on* is the level that the user has set. What clients do to
  it is not saved; contrast and brightness from the Options menu are.
- *menu_add_item* refuses a parent that is no menu, and a menu's number beyond
  32 bits counts as the nearest one.
- *MenuKey* may be the same as *EnterKey*; see KEYS.
- Enter on the last character of a text of full length confirms it.
- A menu whose client has left closes after 10 seconds without a key.
- *output* is accepted, and switches nothing.

On a graphic panel the cells are as large as leaves room for 20x4: a 128x64 has
21x4 cells of 6x16 dots. They are never below 5x8, so glass narrower than 100
dots has fewer columns: 16 on a Nokia 5110.

# LIMITS

A longer line ends the connection, as does a client too many. All else past a
limit gets *huh?* and changes nothing.

- 128 clients
- A line of 8191 bytes and 39 words

For each client:

- 256 screens
- 2048 widgets, in frames up to 8 deep
- 1024 menu items, up to 16 deep
- 256 keys, with names of up to 64 bytes
- 256 KiB of ids and texts, counting those of the command that would change them
- 256 KiB of unread replies, beyond the kernel's buffers

A client whose buffers are full waits, and nobody else does. If it reads nothing
for 2 seconds, its commands are carried out without replies until it has caught
up.

# EXIT STATUS

*0*
	It was told to stop.

*1*
	It could not start.

*2*
	Wrong usage.

*78*
	The configuration cannot be read, or its *Port* is wrong.

# SEE ALSO

*lcdfbd*(8), *lcdfbctl*(1), *lcdfb.toml*(5)
