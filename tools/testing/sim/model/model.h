/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Strict models of display controllers, each with a glass wired to it.
 *
 * A model takes pin levels and wire bytes, and gives what the glass shows, its
 * registers, and each breach of its datasheet. It has a clock of its own, which
 * moves when it is told so and by the wire time of the bytes that it is fed.
 * Only oled_model_create() sleeps. A model has no lock: its owner serialises.
 *
 * Documentation/dev/simulator.rst lists the glasses, options, keys and rules.
 */
#ifndef OLED_MODEL_H
#define OLED_MODEL_H

#include <linux/bits.h>
#include <linux/compiler.h>
#include <linux/limits.h>
#include <linux/types.h>

#include "screen.h"

struct oled_model;
struct seq_file;

enum oled_bus {
	OLED_BUS_SPI,
	OLED_BUS_I2C,
	OLED_BUS_GPIO,
};

/* Levels are electrical: reset is asserted when its pin is low. */
enum oled_pin {
	OLED_PIN_VDD,
	OLED_PIN_VCC,
	OLED_PIN_RESET,
	OLED_PIN_DC,
	/* The HD44780's port */
	OLED_PIN_RS,
	OLED_PIN_E,
	OLED_PIN_D0,
	OLED_PIN_D7 = OLED_PIN_D0 + 7,
	OLED_PINS
};

enum oled_violation {
	OLED_BAD_OPCODE,	/* not in the command set in force */
	OLED_BAD_PARAMETER,	/* too few, too many, or of the wrong kind */
	OLED_BAD_RANGE,
	OLED_BAD_GAMMA,
	OLED_BAD_STATE,		/* a forbidden order or mix of settings */
	OLED_BAD_UNWRITTEN,	/* RAM shown that was never written */
	OLED_BAD_FRAMING,	/* SPI mode or frame, I2C control byte, a read */
	OLED_BAD_CLOCK,
	OLED_BAD_WAIT,
	OLED_BAD_SUPPLY,	/* supplies and reset out of order */
	OLED_BAD_BUFFER,	/* memory that DMA cannot use */
	OLED_VIOLATION_KINDS
};

/**
 * oled_model_create() - make a controller with a glass
 * @spec: "glass=NAME", and options of the form "key=number"
 * @bus: the interface that the controller is strapped for
 * @wired: BIT() of each of VDD, VCC and RESET that the host controls
 *
 * A wired supply starts off, and a wired reset starts released. Without a pin,
 * VDD has been on for long and VCC follows VDD.
 *
 * Return: the model, or an ERR_PTR() after logging what is wrong with @spec.
 */
struct oled_model *oled_model_create(const char *spec, enum oled_bus bus,
				     unsigned int wired);
void oled_model_destroy(struct oled_model *m);

/* Time */

void oled_model_wait(struct oled_model *m, u64 ns);

/* Pins and wires */

void oled_model_set_pin(struct oled_model *m, enum oled_pin pin, bool level);

/*
 * Bytes as a controller sends them, MSB first, with chip select active. @mode
 * is 0 to 3.
 */
void oled_model_spi_write(struct oled_model *m, u32 hz, unsigned int mode,
			  const u8 *buf, size_t len);
void oled_model_spi_deselect(struct oled_model *m);
/* One rising clock edge ahead of the first byte, with the data line high */
void oled_model_spi_stray_edge(struct oled_model *m);

/* One message, without its address. -ENXIO if unpowered or held in reset. */
int oled_model_i2c_write(struct oled_model *m, u32 hz, const u8 *buf,
			 size_t len);

/* Mishaps */

/*
 * Call after a transfer was lost or cut short on purpose (before the deselect,
 * on SPI). What follows from that alone is then not held against the host.
 */
void oled_model_fault(struct oled_model *m);

/* Registers go back to their reset values, and RAM to noise. */
void oled_model_brownout(struct oled_model *m);

/* What can happen to a byte on the wire, with no error for the host */
enum oled_spoil {
	OLED_FLIP,	/* the bit numbered @value is inverted */
	OLED_DROP,
	OLED_ADD,	/* the byte @value comes before it */
	OLED_WRONG_DC,	/* data is taken for a command, or the reverse */
	OLED_SPOILS
};

/* Spoils the @nth byte from now, counting from 1, and ends any steady noise. */
void oled_model_spoil(struct oled_model *m, enum oled_spoil how, u32 nth, u8 value);

/* Spoils one byte in @rate on average, each in a random way. 0 spoils none. */
void oled_model_noise(struct oled_model *m, u32 rate);

/* A spike on the reset line */
void oled_model_pulse_reset(struct oled_model *m);

/* While its plug is loose a panel has no power, and hears nothing. */
void oled_model_loosen(struct oled_model *m, bool loose);

/*
 * The states that a warm reboot can leave a US2066 in: lit, with odd values in
 * every register and in RAM. The first OLED_WARM_BASIC cover RE, IS, SD and
 * each pending parameter. The others repeat them with part of an SPI frame
 * received, and with each guess at what the datasheet leaves open. Protocol
 * errors are excused until the display is switched off or on.
 */
#define OLED_WARM_BASIC		26
#define OLED_WARM_STATES	(OLED_WARM_BASIC * 18)

int oled_model_warm_start(struct oled_model *m, unsigned int state);

/* The glass */

unsigned int oled_model_width(const struct oled_model *m);
unsigned int oled_model_height(const struct oled_model *m);

/*
 * Fills @rgb with width * height pixels of three bytes, upright, black if dark.
 *
 * Colour: a subpixel is its 6-bit grey level, whatever the contrast and gamma.
 * Both steps, from the wire's bits to 6 and from 6 to 8, repeat the top bits,
 * so the bits that were sent are always the top bits of the result.
 *
 * Text: white dots, cells touching, with the cursor but no blinking or fading.
 */
void oled_model_glass(struct oled_model *m, u8 *rgb);

/*
 * Turns what oled_model_glass() gave into light, out of U16_MAX: that of a white pixel
 * at the brightness that the glass is made for. This counts the grey tables, the
 * currents and a fade, as they will be @later_ns from now.
 */
void oled_model_light(struct oled_model *m, u64 later_ns, u16 light[3][256]);

/* -EOPNOTSUPP unless the glass has character cells. */
int oled_model_screen(struct oled_model *m, struct oled_screen *screen);

/* The screen as a string of UTF-8, each row ended by a newline. */
int oled_model_text(struct oled_model *m, char text[OLED_TEXT_SIZE]);

/* Registers and counters */

#define OLED_NO_KEY	LONG_MIN

/* Any key of a panel's state file, or one of the model's counters. */
long oled_model_get(struct oled_model *m, const char *key);

/* Returns the length of the list, or -ENOENT. */
int oled_model_get_list(struct oled_model *m, const char *key, u8 *list,
			size_t size);

void oled_model_reset_counters(struct oled_model *m);
void oled_model_show_state(struct oled_model *m, struct seq_file *s);
void oled_model_show_counters(struct oled_model *m, struct seq_file *s);

/* Violations */

unsigned int oled_model_violations(const struct oled_model *m);
unsigned int oled_model_violations_of(const struct oled_model *m,
				      enum oled_violation kind);

/* "kind: what happened" for the first few, and "" beyond them. */
const char *oled_model_violation(const struct oled_model *m, unsigned int n);
void oled_model_show_violations(struct oled_model *m, struct seq_file *s);
void oled_model_clear_violations(struct oled_model *m);

/* For what only the bus can see. */
__printf(3, 4)
void oled_model_violate(struct oled_model *m, enum oled_violation kind,
			const char *fmt, ...);

#endif /* OLED_MODEL_H */
