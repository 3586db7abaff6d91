// SPDX-License-Identifier: GPL-2.0-only
/*
 * The commands of datasheet tables 6-1 to 6-3.
 *
 * Three bits, RE, IS and SD, decide what an opcode means. All three are clear
 * between batches.
 */

#include "us2066-bus.h"
#include "us2066-command.h"

/* With RE = 0 */
#define US2066_NOP			0x00
#define US2066_CLEAR_DISPLAY		0x01
#define US2066_RETURN_HOME		0x02
#define US2066_ENTRY_MODE		0x04
#define  US2066_ENTRY_INCREMENT		BIT(1)
#define US2066_DISPLAY_CONTROL		0x08	/* D, C and B are US2066_SHOW_* */
#define US2066_SHIFT_DISPLAY_LEFT	0x18
#define US2066_SHIFT_DISPLAY_RIGHT	0x1c
#define US2066_SET_CGRAM_ADDRESS	0x40
#define US2066_SET_DDRAM_ADDRESS	0x80

/* With either value of RE */
#define US2066_FUNCTION_SET		0x20
#define  US2066_FUNCTION_N		BIT(3)
#define  US2066_FUNCTION_DH		BIT(2)	/* without RE */
#define  US2066_FUNCTION_RE		BIT(1)
#define  US2066_FUNCTION_IS		BIT(0)	/* without RE */
#define  US2066_FUNCTION_REV		BIT(0)	/* with RE */

/* With RE = 1 */
#define US2066_SCAN_DIRECTION		0x04
#define  US2066_SCAN_BDC		BIT(1)
#define  US2066_SCAN_BDS		BIT(0)
#define US2066_EXTENDED_FUNCTION_SET	0x08
#define  US2066_EXTENDED_FW		BIT(2)
#define  US2066_EXTENDED_NW		BIT(0)
#define US2066_DOUBLE_HEIGHT		0x10	/* with IS = 0 */
#define  US2066_DOUBLE_HEIGHT_UD2	BIT(3)
#define  US2066_DOUBLE_HEIGHT_UD1	BIT(2)
#define  US2066_DOUBLE_HEIGHT_SHIFT	BIT(0)	/* DH' */
#define US2066_SHIFT_SCROLL_ENABLE	0x10	/* with IS = 1 */
#define US2066_FUNCTION_SELECTION_A	0x71
#define  US2066_REGULATOR_ON		0x5c
#define US2066_FUNCTION_SELECTION_B	0x72
#define  US2066_OPR_248_ROM_CODES	0x01
#define US2066_OLED_SET_OFF		0x78
#define US2066_OLED_SET_ON		0x79
#define US2066_SET_SCROLL_QUANTITY	0x80

/* With RE = 1 and SD = 1 */
#define US2066_SET_FADE			0x23
#define  US2066_FADE_MODE_OUT		0x20
#define  US2066_FADE_MODE_BLINK		0x30
#define US2066_SET_CONTRAST		0x81
#define US2066_SET_CLOCK		0xd5
#define US2066_SET_PHASE_LENGTH		0xd9
#define US2066_SET_SEG_PINS		0xda
#define US2066_SET_VCOMH		0xdb
#define US2066_FUNCTION_SELECTION_C	0xdc
#define  US2066_EXTERNAL_VSL		BIT(7)

/* Ours, beside US2066_DATA: the controller needs long for this write. */
#define US2066_SLOW			BIT(9)

/*
 * The datasheet gives no execution times, only that they grow with the font's
 * width (section 7.1.5). This is the HD44780's 37 us at 5 dots, rounded up.
 */
#define US2066_BUSY_NS_PER_DOT		8000

enum us2066_set {
	US2066_FUNDAMENTAL,
	US2066_EXTENDED,	/* RE */
	US2066_SPECIAL,		/* RE and IS */
	US2066_OLED,		/* RE and SD */
};

/*
 * The command that sets RE also writes REV, and the one that clears it also
 * writes DH, so each has to repeat the value that is in force.
 */
struct us2066_encoder {
	const struct us2066_config *config;
	struct us2066_batch *batch;
	enum us2066_set set;
	bool reverse;
	bool tall;
};

static void us2066_put(struct us2066_batch *batch, u16 write)
{
	batch->writes[batch->count++] = write;
}

static void us2066_function_set(struct us2066_encoder *e, u8 bits)
{
	if (bits & US2066_FUNCTION_RE)
		bits |= e->reverse ? US2066_FUNCTION_REV : 0;
	else
		bits |= e->tall ? US2066_FUNCTION_DH : 0;

	if (e->config->lines % 2 == 0)
		bits |= US2066_FUNCTION_N;

	us2066_put(e->batch, US2066_FUNCTION_SET | bits);
}

static void us2066_select(struct us2066_encoder *e, enum us2066_set set)
{
	if (e->set == set)
		return;

	if (e->set == US2066_OLED)
		us2066_put(e->batch, US2066_OLED_SET_OFF);

	/* IS can be written only while RE is clear. */
	if (set == US2066_FUNDAMENTAL || set == US2066_SPECIAL || e->set == US2066_SPECIAL) {
		us2066_function_set(e, set == US2066_SPECIAL ? US2066_FUNCTION_IS : 0);
		e->set = US2066_FUNDAMENTAL;
	}

	if (set != US2066_FUNDAMENTAL && e->set == US2066_FUNDAMENTAL)
		us2066_function_set(e, US2066_FUNCTION_RE);
	if (set == US2066_OLED)
		us2066_put(e->batch, US2066_OLED_SET_ON);

	e->set = set;
}

static void us2066_command(struct us2066_encoder *e, enum us2066_set set, u16 command)
{
	us2066_select(e, set);
	us2066_put(e->batch, command);
}

/* The parameter of an extended command goes as data... */
static void us2066_extended(struct us2066_encoder *e, u8 command, u8 parameter)
{
	us2066_command(e, US2066_EXTENDED, command);
	us2066_put(e->batch, US2066_DATA | parameter);
}

/* ...and that of an OLED command as a command. */
static void us2066_oled(struct us2066_encoder *e, u8 command, u8 parameter)
{
	us2066_command(e, US2066_OLED, command);
	us2066_put(e->batch, parameter);
}

static void us2066_ram(struct us2066_encoder *e, u8 command, const u8 *bytes, unsigned int count)
{
	us2066_command(e, US2066_FUNDAMENTAL, command);
	while (count--)
		us2066_put(e->batch, US2066_DATA | *bytes++);
}

static u8 us2066_address_command(const struct us2066_config *config, unsigned int index)
{
	unsigned int length = us2066_line_length(config);
	unsigned int pitch = config->lines > 2 ? 0x20 : 0x40;

	return US2066_SET_DDRAM_ADDRESS | (index / length * pitch + index % length);
}

static void us2066_layout(struct us2066_encoder *e, enum us2066_tall tall, bool scrolling)
{
	/* Table 7-2. With both bits set, the layout is valid in every line mode. */
	static const u8 layouts[] = {
		[US2066_TALL_NONE]	= US2066_DOUBLE_HEIGHT_UD2 | US2066_DOUBLE_HEIGHT_UD1,
		[US2066_TALL_FIRST]	= US2066_DOUBLE_HEIGHT_UD2 | US2066_DOUBLE_HEIGHT_UD1,
		[US2066_TALL_SECOND]	= US2066_DOUBLE_HEIGHT_UD1,
		[US2066_TALL_THIRD]	= 0,
		[US2066_TALL_BOTH]	= US2066_DOUBLE_HEIGHT_UD2,
	};

	us2066_command(e, US2066_EXTENDED, US2066_DOUBLE_HEIGHT | layouts[tall] |
		       (scrolling ? 0 : US2066_DOUBLE_HEIGHT_SHIFT));

	/* DH follows when the encoder returns to the fundamental set. */
	e->tall = tall != US2066_TALL_NONE;
}

static void us2066_shift(struct us2066_encoder *e, u8 command, unsigned int cells)
{
	while (cells--)
		us2066_command(e, US2066_FUNDAMENTAL, command);
}

static void us2066_reverse(struct us2066_encoder *e, bool reverse)
{
	us2066_select(e, US2066_FUNDAMENTAL);
	e->reverse = reverse;
	us2066_select(e, US2066_EXTENDED);
}

static void us2066_fade(struct us2066_encoder *e, enum us2066_fade fade, unsigned int frames)
{
	u8 mode = fade == US2066_FADE_OUT ? US2066_FADE_MODE_OUT : US2066_FADE_MODE_BLINK;

	us2066_oled(e, US2066_SET_FADE, fade == US2066_FADE_OFF ? 0 : mode | (frames / 8 - 1));
}

static void us2066_encode(struct us2066_encoder *e, const struct us2066_step *step,
			  const struct us2066_image *want)
{
	u8 first = step->arg[0], second = step->arg[1];

	switch ((enum us2066_step_kind)step->kind) {
	case US2066_STEP_SHOW:
		us2066_command(e, US2066_FUNDAMENTAL, US2066_DISPLAY_CONTROL | first);
		break;
	case US2066_STEP_GLYPH:
		us2066_ram(e, US2066_SET_CGRAM_ADDRESS | first,
			   &want->glyphs[first / US2066_GLYPH_ROWS][first % US2066_GLYPH_ROWS],
			   second);
		break;
	case US2066_STEP_CELLS:
		us2066_ram(e, us2066_address_command(e->config, first), &want->codes[first],
			   second);
		break;
	case US2066_STEP_CURSOR:
		us2066_command(e, US2066_FUNDAMENTAL, us2066_address_command(e->config, first));
		break;
	case US2066_STEP_LAYOUT:
		us2066_layout(e, first, second);
		break;
	case US2066_STEP_ROWS:
		us2066_command(e, US2066_SPECIAL, US2066_SHIFT_SCROLL_ENABLE | first);
		break;
	case US2066_STEP_SHIFT_LEFT:
		us2066_shift(e, US2066_SHIFT_DISPLAY_LEFT, first);
		break;
	case US2066_STEP_SHIFT_RIGHT:
		us2066_shift(e, US2066_SHIFT_DISPLAY_RIGHT, first);
		break;
	case US2066_STEP_SCROLL:
		us2066_command(e, US2066_EXTENDED, US2066_SET_SCROLL_QUANTITY | first);
		break;
	case US2066_STEP_REVERSE:
		us2066_reverse(e, first);
		break;
	case US2066_STEP_CONTRAST:
		us2066_oled(e, US2066_SET_CONTRAST, first);
		break;
	case US2066_STEP_FADE:
		us2066_fade(e, first, second);
		break;
	}
}

static u8 us2066_regulator(const struct us2066_config *config)
{
	return config->internal_regulator ? US2066_REGULATOR_ON : 0;
}

/**
 * us2066_command_resync() - switch the display off, from any state at all
 * @config: the module
 * @batch: the result
 *
 * There is no reset command, and a reboot or a bus error can leave any command
 * set selected and any parameter outstanding. This may spoil one register or
 * one byte of RAM, all of which us2066_command_init() writes again.
 */
void us2066_command_resync(const struct us2066_config *config, struct us2066_batch *batch)
{
	const u8 function_set = US2066_FUNCTION_SET | US2066_FUNCTION_N;

	batch->count = 0;

	/* Ends an extended command. Only 71h could do harm, so use its value. */
	us2066_put(batch, US2066_DATA | us2066_regulator(config));
	/* Ends an OLED command. */
	us2066_put(batch, US2066_NOP);
	/* Clears SD if RE is set; otherwise it is a CGRAM address. */
	us2066_put(batch, US2066_OLED_SET_OFF);

	us2066_put(batch, function_set | US2066_FUNCTION_RE);
	us2066_put(batch, US2066_OLED_SET_OFF);
	us2066_put(batch, function_set);
	us2066_put(batch, US2066_DISPLAY_CONTROL);
}

/* Switches the display off, from the state that a whole batch leaves. */
void us2066_command_off(struct us2066_batch *batch)
{
	batch->count = 0;
	us2066_put(batch, US2066_DISPLAY_CONTROL);
}

/**
 * us2066_command_init() - go from any state to that of us2066_state_init()
 * @config: the module
 * @batch: the result
 *
 * This trusts no reset value, since a reset line may be missing or not wired.
 */
void us2066_command_init(const struct us2066_config *config, struct us2066_batch *batch)
{
	static const u8 pin_states[] = {
		[US2066_PIN_HI_Z] = 0,
		[US2066_PIN_LOW] = 2,
		[US2066_PIN_HIGH] = 3,
	};
	struct us2066_encoder e = { .config = config, .batch = batch };

	us2066_command_resync(config, batch);

	us2066_extended(&e, US2066_FUNCTION_SELECTION_A, us2066_regulator(config));
	/* Only ROM C has glyphs at codes 8 to 15. */
	us2066_extended(&e, US2066_FUNCTION_SELECTION_B, config->rom << 2 |
			(config->rom == US2066_ROM_C ? US2066_OPR_248_ROM_CODES : 0));
	us2066_command(&e, US2066_EXTENDED, US2066_EXTENDED_FUNCTION_SET |
		       (config->font_width == 6 ? US2066_EXTENDED_FW : 0) |
		       (config->lines > 2 ? US2066_EXTENDED_NW : 0));
	if (!config->keep_direction)
		us2066_command(&e, US2066_EXTENDED, US2066_SCAN_DIRECTION |
			       (config->mirror_y ? 0 : US2066_SCAN_BDC) |
			       (config->mirror_x ? US2066_SCAN_BDS : 0));

	us2066_oled(&e, US2066_SET_CLOCK, config->dclk_frq << 4 | (config->dclk_div - 1));
	us2066_oled(&e, US2066_SET_PHASE_LENGTH, config->phase2 << 4 | config->phase1);
	us2066_oled(&e, US2066_SET_SEG_PINS, config->seg_lrremap << 5 | config->seg_odd_even << 4);
	us2066_oled(&e, US2066_SET_VCOMH, config->vcomh << 4);
	us2066_oled(&e, US2066_FUNCTION_SELECTION_C, pin_states[config->pin_state] |
		    (config->external_vsl ? US2066_EXTERNAL_VSL : 0));
	us2066_oled(&e, US2066_SET_CONTRAST, 0);
	us2066_fade(&e, US2066_FADE_OFF, 0);

	/* One opcode sets the rows that scroll and the rows that shift. */
	us2066_command(&e, US2066_EXTENDED, US2066_SET_SCROLL_QUANTITY);
	us2066_layout(&e, US2066_TALL_NONE, true);
	us2066_command(&e, US2066_SPECIAL, US2066_SHIFT_SCROLL_ENABLE | US2066_ALL_ROWS);
	us2066_layout(&e, US2066_TALL_NONE, false);
	us2066_command(&e, US2066_SPECIAL, US2066_SHIFT_SCROLL_ENABLE | US2066_ALL_ROWS);

	/* A change of ROM needs the clear, and only home is said to undo a shift. */
	us2066_command(&e, US2066_FUNDAMENTAL, US2066_ENTRY_MODE | US2066_ENTRY_INCREMENT);
	us2066_command(&e, US2066_FUNDAMENTAL, US2066_CLEAR_DISPLAY | US2066_SLOW);
	us2066_command(&e, US2066_FUNDAMENTAL, US2066_RETURN_HOME | US2066_SLOW);
}

/**
 * us2066_command_update() - make the controller show an image
 * @config: the module
 * @max_gap: see &struct us2066_bus
 * @held: what the controller holds; afterwards, what it will hold
 * @want: the image
 * @batch: the result; empty if there is nothing to do
 */
void us2066_command_update(const struct us2066_config *config, unsigned int max_gap,
			   struct us2066_state *held, const struct us2066_image *want,
			   struct us2066_batch *batch)
{
	struct us2066_encoder e = {
		.config = config,
		.batch = batch,
		.reverse = held->image.reverse,
		.tall = held->image.tall != US2066_TALL_NONE,
	};
	struct us2066_plan plan;
	unsigned int i;

	us2066_plan(config, max_gap, held, want, &plan);

	batch->count = 0;
	for (i = 0; i < plan.count; i++)
		us2066_encode(&e, &plan.steps[i], want);
	us2066_select(&e, US2066_FUNDAMENTAL);
}

/* The time that the controller needs for an ordinary write */
unsigned int us2066_command_busy_ns(const struct us2066_config *config)
{
	return config->font_width * US2066_BUSY_NS_PER_DOT;
}

/**
 * us2066_command_until_slow() - find the writes that can go out back to back
 * @batch: the writes
 * @start: the first that has yet to be sent
 * @slow: set if the controller needs milliseconds after the last of them
 *
 * Return: how many there are.
 */
unsigned int us2066_command_until_slow(const struct us2066_batch *batch, unsigned int start,
				       bool *slow)
{
	unsigned int end = start;

	do {
		*slow = batch->writes[end++] & US2066_SLOW;
	} while (!*slow && end < batch->count);

	return end - start;
}
