lcdfb-lcdproc(8)

# NAME

lcdfb-lcdproc - show LCDproc's clients on a panel, in place of LCDd

# SYNOPSIS

*lcdfb-lcdproc* [*-p* _PANEL_] [*--listen* _ADDRESS_:_PORT_]... [*--config*
_FILE_] [*--charset* _NAME_] [*--input* _DEVICE_]... [*--verbose*]

# DESCRIPTION

*lcdfb-lcdproc* replaces LCDd, the server of LCDproc. It lets LCDproc's clients
run unchanged on any panel of *lcdfbd*(8). It speaks protocol 0.3 as LCDd 0.5.9
does, and it also has the widget *pbar*.

The server draws on a layer of its own, so other programs can still draw on the
same panel. If lcdfbd is not running yet, the server waits for it. Clients keep
their connections and their screens while lcdfbd restarts or hangs. The server
stays in the foreground and logs to standard error.

The protocol has no authentication. *Every local user can draw* on the panel, read
its keys and switch its backlight, even a user who is not in the group lcdfb. If
the server listens on an address other than loopback, anyone on the network can do
the same. The service is therefore installed but not enabled.

# OPTIONS

*-p*, *--panel* _PANEL_
	The panel to draw on. The default is the panel that *LCDFB_PANEL* names, or else
	the only panel.

*--listen* _ADDRESS_:_PORT_
	Listen on this address, such as *127.0.0.1:13666* or *[::1]:13666*. The default
	is *Bind* and *Port* from the configuration. With port 0, the server takes a free
	port and logs its number. If systemd passes sockets to the server, it listens
	only on those.

*--config* _FILE_
	Read LCDd's configuration from _FILE_. The default is _/etc/LCDd.conf_, if that
	file exists.

*--charset* _NAME_
	The charset of clients that do not send UTF-8, such as *CP1250* or *ISO-8859-7*.
	*iconv -l* lists the names. This option overrides *CharMap*; see CHARSETS.

*--input* _DEVICE_
	Take keys from this evdev input device, as well as from the panel; see KEYS.

*--verbose*
	Also log each key, and each error that is sent to a client.

*-h*, *--help*
	Print a summary of the options.

*--version*
	Print the version.

# THE SERVICE

```
sudo systemctl disable --now lcdproc     # LCDd, if it is installed
sudo systemctl enable --now lcdfb-lcdproc.socket
```

The server then starts when the first client connects. If you want the server's
own screen and its menu from boot, enable _lcdfb-lcdproc.service_ instead.
Options go into _/etc/default/lcdfb-lcdproc_:

```
OPTIONS="-p front --input /dev/input/by-id/usb-Keypad-event-kbd"
```

To listen on another address, set *ListenStream=* with *systemctl edit
lcdfb-lcdproc.socket*.

# CONFIGURATION

The server reads the sections *[server]* and *[menu]* of LCDd's configuration.
From the drivers' sections it reads only *CharMap*, because lcdfbd drives the
panel. If the server cannot understand a line, it logs a warning and ignores the
line.

The file may be in UTF-8, UTF-16 or Latin-1, with any line endings. Letter case
does not matter in names.

## [server]

*Bind*, *Port*
	The address to listen on. The defaults are 127.0.0.1 and 13666.

*WaitTime*
	How many seconds each screen is shown. The default is 4, and the minimum is 2.

*AutoRotate*
	Whether the screens take turns by themselves. The default is on.

*ServerScreen*
	With *on*, the default, the server's own screen takes turns with the clients'
	screens. With *off*, it is shown only when no client has a screen to show.
	*blank* is like *off*, but the server draws nothing, so you see what other
	programs have drawn. If *GoodBye* is set, the blank screen hides those
	programs' pictures instead.

*Backlight*, *Heartbeat*
	Each is *on*, *off* or *open*. The default, *open*, leaves the choice to the
	clients.

*TitleSpeed*
	How fast a long title scrolls, from 0 to 10. The default is 10.

*FrameInterval*
	The length of a tick, the protocol's unit of time, in microseconds. The
	default is 125000.

*Hello*, *GoodBye*
	Text to show until the first client connects, and text to leave on the panel
	when the server stops. Give the key once for each row.

*ToggleRotateKey*, *PrevScreenKey*, *NextScreenKey*
	The keys that stop or resume the rotation of screens, go to the previous
	screen, and go to the next screen. The defaults are Enter, Left and Right.

*ReportLevel*
	A level of 4 or 5 has the same effect as *--verbose*.

*DriverPath*, *Foreground*, *ReportToSyslog*, *User*, *ScrollUpKey* and
*ScrollDownKey* are accepted, but have no effect.

## [menu]

*MenuKey*, *EnterKey*, *UpKey*, *DownKey*, *LeftKey*, *RightKey*
	The keys that operate the menu. If there is no configuration file, the first
	four are Escape, Enter, Up and Down. If there is a file, the menu has only
	the keys that the file names.

*PermissiveGoto*
	Whether a client may open another client's menu. The default is off.

# CHARSETS

The server reads text as UTF-8 if it is valid UTF-8. Any other text is read in
the clients' charset, which is Latin-1 by default.

You can choose another charset with *--charset*, or with *CharMap* in the
section that *Driver* names. The *CharMap* values *hd44780_koi8_r*,
*hd44780_cp1251* and *hd44780_8859_5* choose a charset. LCDd's other values
describe the module's character ROM, and have no effect here.

The charset applies to all text, including titles and menus. It also applies to
*Hello* and *GoodBye*, unless the configuration file is in Unicode. A client
gets replies and menu events in the encoding that it last used.

A word of two to four letters in another charset can be valid UTF-8 by chance.
Such a word can be misread if it is the first text outside ASCII that the client
sends.

A character panel shows ? if lcdfb has no shape for a character, or if all of
the panel's slots for custom characters are in use. The log names the first such
character.

# KEYS

Keys come from the panel's *keys* and *encoder* in *lcdfb.toml*(5), from
*lcdfbctl press*, and from each *--input* device.

## The panel's keys

Clients and the configuration know a key by lcdfbd's name for it, with a capital
first letter. So *up* is *Up*, *a* is *A*, and *f1* is *F1*. The panel's encoder
sends *Up* and *Down*, as two buttons would.

A long press has a name of its own, such as *Long-enter*. If neither a client
nor the configuration is using that name at the time, the long press counts as a
short press.

If the panel has gone dark, the first key press only wakes it. Clients cannot
wake a panel that *dark_after* or *dark_hours* has darkened. If you use
*idle_off*, set *Heartbeat=off*, because the heartbeat keeps changing the
picture.

## One button

You can operate the whole menu with one button, plus *UpKey* and *DownKey*. To
do so, set *MenuKey* and *EnterKey* to the same key. That key opens the menu,
and acts as Enter while the menu is open. Each list then ends with a row named
Back or Close, which leaves the list.

Leave out *RightKey* unless you have such a button. Without *RightKey*, Enter
moves the cursor through a value that you are editing. With *RightKey*, Enter
confirms the value at once.

If the button is one of the panel's keys, a long press in the menu does what a
separate *MenuKey* would do. It leaves a list or a slider, or it discards the
changes to a number, a text or an address.

## Input devices

A key of an input device has the kernel's name, without KEY\_ and with only the
first letter as a capital. Examples are *Up*, *Enter*, *A*, *F1* and *Volumeup*.
The keys ESC, BACK and EXIT are all named *Escape*. The keys KPENTER, OK and
SELECT are all named *Enter*. Every key except *Escape* and *Enter* repeats
while it is held.

If the device is a rotary encoder, it sends *Down* and *Up* to a client that has
reserved those keys. Otherwise it moves through the menu, changes a value in the
menu, or goes from screen to screen.

A key press or a turn wakes a panel that has gone dark, and has its usual effect
too.

The server takes the device for itself alone, so do not give it the keyboard
that you type on. If the device is missing, the server looks for it every 2
seconds.

# GRAPHIC PANELS

Most clients are laid out for 20x4 characters. So on a graphic panel, the server
uses the largest character cells that leave room for 20x4. For example, a 128x64
panel has 21x4 cells of 6x16 dots.

A cell is never smaller than 5x8 dots. A panel that is less than 100 dots wide
therefore has fewer than 20 columns. A Nokia 5110 has 16.

# DIFFERENCES FROM LCDD

- Text may be UTF-8. Each character takes one cell, but on a graphic panel a
  wide character, such as a Chinese one, takes two. A combining accent is
  dropped if Unicode has no single character for the letter with that accent.
- A client may send a line in several pieces.
- A widget is not shown until *widget_set* has been sent for it. A string that
  starts beyond the edge of the screen is not shown.
- *widget_set* sends only one reply when it refuses a bar or a number.
- *widget_del* can delete a widget that is inside a frame.
- The server's own screen and the menu show a heartbeat only with
  *Heartbeat=on*. This lets the server sleep while it has no client.
- Switching the backlight *on* restores the brightness that the user has set. What
  clients do to the backlight is not saved. The contrast and the brightness from the
  Options menu are saved.
- *menu_add_item* refuses a parent that is not a menu.
- If a number for a menu item does not fit in 32 bits, the nearest number that
  fits is used.
- *MenuKey* may be the same as *EnterKey*; see KEYS.
- When a text in the menu has its maximum length, Enter on its last character
  confirms it.
- If a client leaves while its menu is open, the menu closes after 10 seconds,
  unless a key is pressed.
- The command *output* is accepted, but does nothing.

# LIMITS

The server takes up to 128 clients, and disconnects any further client. A line
may have up to 8191 bytes and 39 words. The server disconnects a client that
sends a line with more bytes.

Each client may have up to:

- 256 screens
- 2048 widgets, in frames up to 8 deep
- 1024 menu items, up to 16 deep
- 256 keys, with names of up to 64 bytes
- 256 KiB of ids and texts, including those in the command that is being run

A command that has too many words, or that would exceed one of these limits, is
answered with *huh?* and changes nothing.

If a client is slow to read its replies, the server keeps up to
256 KiB of unread replies for it, in addition to the kernel's buffers. That
client's next commands wait, but other clients are not held up. If the client
reads nothing for 2 seconds, the server runs its commands without replying,
until the client has caught up.

# EXIT STATUS

*0*
	The server was told to stop.

*1*
	The server could not start.

*2*
	The options are wrong.

*78*
	The configuration cannot be read, or its *Port* is wrong.

# SEE ALSO

*lcdfbd*(8), *lcdfbctl*(1), *lcdfb.toml*(5)
