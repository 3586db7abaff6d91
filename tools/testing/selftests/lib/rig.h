/* SPDX-License-Identifier: GPL-2.0-only */
/* A colour panel on the simulator, and the picture that it ought to show. */
#ifndef SELFTESTS_RIG_H
#define SELFTESTS_RIG_H

#include "board.h"
#include "harness.h"
#include "sim.h"
#include "sysfs.h"

#define GLASS_160X128	"nhd-1.69-160128b"
#define GLASS_176X176	"nhd-1.91-176176b"
#define GLASS_64X64	"nhd-0.6-6464g"
#define GLASS_64X128	"oled-0.96-rgb"
#define GLASS_128X128	"oled-1.5-rgb"
#define GLASS_128X96	"ada1673"

#define RIG_SLOTS	10
#define RIG_DC_PIN	24
#define RIG_RESET_PIN	25
#define RIG_VDD_PIN	5
#define RIG_VCC_PIN	6

/* What a transfer is charged on SPI at 10 MHz, and a window before its pixels' bytes. */
#define TRANSFER_COST	12
#define WINDOW_COST	(7 + 6 * TRANSFER_COST)

struct rig_spec {
	const char *name;
	const char *glass;	/* GLASS_160X128 if NULL; or a bare controller */
	bool i2c;
	bool supplies;		/* VDD and VCC are switched */
	bool no_reset;
	unsigned int rotation;
	unsigned int depth;	/* 16 if 0 */
	unsigned int bpp;	/* of the framebuffer; 16 if 0 */
	unsigned int resend;	/* seconds. Off if 0, since most tests count bytes. */
	unsigned int slot;	/* panels in different slots can work at once */
	const char *params;	/* for the overlay, each after a comma */
	const char *wiring;	/* for the simulator */
};

struct rig {
	struct rig_spec spec;
	const char *name;	/* in the simulator */
	const char *device;
	struct overlay *overlay;
	int fb;
	unsigned int width, height, pitch;
	bool true_tone;		/* gamma was srgb when it was opened */
	uint8_t tone[3][256];	/* then: the sRGB value of the light that each value gives */
	uint32_t picture[SIM_MAX_SIDE * SIM_MAX_SIDE];	/* 0xRRGGBB */
};

/* Plugs the panel in and loads its overlay, which can then be edited. */
struct rig *rig_prepare(const struct rig_spec *spec);
/* Opens the framebuffer of a device that is bound, and waits for the light. */
void rig_open(struct rig *rig);
/* Call this if the gamma has changed since. */
void rig_read_tone(struct rig *rig);
/* Applies the overlay, and opens. */
void rig_start(struct rig *rig);
/* All of that, and leaves noise on the glass. */
struct rig *rig_up(const struct rig_spec *spec);

#define RIG(...)	rig_up(&(struct rig_spec){ __VA_ARGS__ })

/* The device node of a class, "graphics/fb" or "drm/card"; NULL if there is none. */
const char *rig_node(const struct rig *rig, const char *class);
const char *rig_backlight(const struct rig *rig, const char *file);
/* Returns once the driver has nothing left to send. */
void rig_flush(const struct rig *rig);
void rig_blank(struct rig *rig, bool blank);

/* These change rig->picture alone, to colours that RGB565 has. */
uint32_t rgb888(uint16_t rgb565);
uint16_t rgb565(uint32_t rgb888);
void rig_noise(struct rig *rig, int x, int y, int width, int height);
void rig_noise_all(struct rig *rig);
/* Moves the picture up, or down if negative, and fills the gap with noise. */
void rig_scroll(struct rig *rig, int rows);

/* The picture as the framebuffer has it. */
void rig_render(const struct rig *rig, void *memory);
/* Maps one screenful through `fb`, which is the rig's own or another file of its device. */
void *rig_map(const struct rig *rig, int fb);
/* One write() of the whole picture. */
void rig_write(struct rig *rig);
/* Row by row, computing for so long before each; into @mapping, or else by write(). */
void rig_write_rows(struct rig *rig, void *mapping, unsigned int row_us);
/* Takes what is in the framebuffer for the picture. */
void rig_read(struct rig *rig);

/* Of all that a simulated panel was sent since its counters were reset. */
long wire_cost(const char *panel);
void wait_for_quiet(const char *panel, unsigned int ms);

bool rig_matches(struct rig *rig);
/* Waits until the glass shows the picture. */
void rig_expect(struct rig *rig);
/* Writes, and waits. Returns the cost of all that was sent since the last call. */
long rig_show(struct rig *rig);
bool rig_lit(const struct rig *rig);
/* Checks that it is dark, and that supplies which can be off are. */
void rig_check_off(const struct rig *rig);

#endif
