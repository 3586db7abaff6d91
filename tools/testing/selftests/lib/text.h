/* SPDX-License-Identifier: GPL-2.0-only */
/* Character modules on the simulator, used as a program would use them. */
#ifndef SELFTESTS_TEXT_H
#define SELFTESTS_TEXT_H

#include "board.h"
#include "harness.h"
#include "sim.h"
#include "sysfs.h"

#define TEXT_RESET_PIN	23
#define TEXT_VDD_PIN	5
#define TEXT_VCC_PIN	6

/* Longer than any flush may be put off */
#define TEXT_FLUSH_MS	150

/* A place for a module. The simulator's panel is named after the device. */
struct text_port {
	const char *name;
	const char *device;
	const char *wiring;
	const char *overlay;
};

/* Where the default overlays look, with a reset line and without */
extern const struct text_port text_ports[4];
extern const struct text_port text_buses[2];

#define TEXT_SPI	(&text_buses[0])
#define TEXT_I2C	(&text_buses[1])

/*
 * Plugs in a panel, and opens its overlay. @parameters is empty or starts with a comma.
 * Resending is off unless they ask for it, since most tests count bytes.
 */
struct overlay *text_plug(const struct text_port *port, const char *glass, const char *parameters);

/* Applies the overlay; the driver must bind. */
void text_bind(const struct text_port *port, struct overlay *o);

/* Both of the above. Returns the device. */
const char *text_start(const struct text_port *port, const char *glass, const char *parameters);

/* The default module, with a simulated supply for both VDD and VCC */
struct overlay *text_plug_with_supplies(const struct text_port *port);

/*
 * A file in the device's folder. "brightness" and "bl_power" are those of its backlight, and
 * "device" is its own character device.
 */
const char *text_path(const char *device, const char *file);
int text_try(const char *device, const char *file, const char *value);
void text_set(const char *device, const char *file, const char *value);
const char *text_get(const char *device, const char *file);

/* One write() for each line, as bash's printf does it */
void text_write_lines(int fd, const char *text);
/* The same, on a file that is opened for it */
void text_script(const char *path, const char *text);

/* Whether the glass is lit and shows @text, spaces at the ends of lines aside */
bool text_shows(const char *panel, const char *text);

void text_check(const char *file, int line, const char *panel, const char *text, bool wait);

#define CHECK_TEXT(panel, text)		text_check(WHERE, panel, text, false)
#define WAIT_FOR_TEXT(panel, text)	text_check(WHERE, panel, text, true)

int lcd_open(void);
void lcd_write(int fd, const char *text);

/* The kernel's own driver, on a panel called "hd44780" */
void hd44780_start(unsigned int columns, unsigned int rows);

/*
 * The controller writes that it takes to go from one screen to another, each
 * sent to @fd as a form feed and two lines. @device is NULL for the hd44780.
 */
long text_redraw_cost(int fd, const char *device, const char *before, const char *after);

#endif
