// SPDX-License-Identifier: GPL-2.0-only
/* The commands of datasheet tables 6-1 to 6-3. */

#include <kunit/visibility.h>
#include <linux/bug.h>
#include <linux/export.h>

#include "us2066-bus.h"
#include "us2066-command.h"

/* With RE = 0 */
#define US2066_NOP			0x00
#define US2066_CLEAR_DISPLAY		0x01
#define US2066_RETURN_HOME		0x02
#define US2066_ENTRY_MODE		0x04
#define  US2066_ENTRY_INCREMENT		BIT(1)
#define US2066_DISPLAY_CONTROL		0x08	/* D, C and B are US2066_SHOW_* */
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
#define US2066_FUNCTION_SELECTION_A	0x71
#define  US2066_REGULATOR_ON		0x5c
#define US2066_FUNCTION_SELECTION_B	0x72
#define  US2066_OPR_248_ROM_CODES	0x01
#define US2066_OLED_SET_OFF		0x78
#define US2066_OLED_SET_ON		0x79

/* With RE = 1 and SD = 1 */
#define US2066_SET_CONTRAST		0x81
#define US2066_SET_CLOCK		0xd5
#define US2066_SET_PHASE_LENGTH		0xd9
#define US2066_SET_SEG_PINS		0xda
#define US2066_SET_VCOMH		0xdb
#define US2066_FUNCTION_SELECTION_C	0xdc
#define  US2066_EXTERNAL_VSL		BIT(7)

static void us2066_put(struct us2066_batch *batch, u16 write)
{
	if (!WARN_ON_ONCE(batch->count == US2066_MAX_WRITES))
		batch->writes[batch->count++] = write;
}

static void us2066_function_set(struct us2066_batch *batch, u8 bits)
{
	if (bits & US2066_FUNCTION_RE && batch->reverse)
		bits |= US2066_FUNCTION_REV;
	if (!(bits & US2066_FUNCTION_RE) && batch->tall)
		bits |= US2066_FUNCTION_DH;
	if (batch->config->lines % 2 == 0)
		bits |= US2066_FUNCTION_N;

	us2066_put(batch, US2066_FUNCTION_SET | bits);
}

void us2066_command_select(struct us2066_batch *batch, enum us2066_set set)
{
	if (batch->set == set)
		return;

	if (batch->set == US2066_OLED)
		us2066_put(batch, US2066_OLED_SET_OFF);

	/* IS can be written only while RE is clear. */
	if (set == US2066_FUNDAMENTAL || set == US2066_SPECIAL || batch->set == US2066_SPECIAL) {
		us2066_function_set(batch, set == US2066_SPECIAL ? US2066_FUNCTION_IS : 0);
		batch->set = US2066_FUNDAMENTAL;
	}

	if (set != US2066_FUNDAMENTAL && batch->set == US2066_FUNDAMENTAL)
		us2066_function_set(batch, US2066_FUNCTION_RE);
	if (set == US2066_OLED)
		us2066_put(batch, US2066_OLED_SET_ON);

	batch->set = set;
}

void us2066_command(struct us2066_batch *batch, enum us2066_set set, u16 command)
{
	us2066_command_select(batch, set);
	us2066_put(batch, command);
}

/* The parameter of an extended command goes as data... */
static void us2066_command_extended(struct us2066_batch *batch, u8 command, u8 parameter)
{
	us2066_command(batch, US2066_EXTENDED, command);
	us2066_put(batch, US2066_DATA | parameter);
}

/* ...and that of an OLED command as a command. */
void us2066_command_oled(struct us2066_batch *batch, u8 command, u8 parameter)
{
	us2066_command(batch, US2066_OLED, command);
	us2066_put(batch, parameter);
}

void us2066_command_show(struct us2066_batch *batch, u8 show)
{
	us2066_command(batch, US2066_FUNDAMENTAL, US2066_DISPLAY_CONTROL | show);
}

void us2066_command_contrast(struct us2066_batch *batch, u8 contrast)
{
	us2066_command_oled(batch, US2066_SET_CONTRAST, contrast);
}

static void us2066_command_ram(struct us2066_batch *batch, u8 command, const u8 *bytes,
			       unsigned int count)
{
	us2066_command(batch, US2066_FUNDAMENTAL, command);
	while (count--)
		us2066_put(batch, US2066_DATA | *bytes++);
}

/* Writes rows of dots to the glyphs. */
void us2066_command_dots(struct us2066_batch *batch, u8 address, const u8 *rows,
			 unsigned int count)
{
	us2066_command_ram(batch, US2066_SET_CGRAM_ADDRESS | address, rows, count);
}

/* @index counts the cells of all lines. With no @codes, this only moves the cursor. */
void us2066_command_cells(struct us2066_batch *batch, unsigned int index, const u8 *codes,
			  unsigned int count)
{
	unsigned int length = us2066_line_length(batch->config);
	unsigned int pitch = batch->config->lines > 2 ? 0x20 : 0x40;
	u8 address = index / length * pitch + index % length;

	us2066_command_ram(batch, US2066_SET_DDRAM_ADDRESS | address, codes, count);
}

/* This leaves the bit DH' clear, so that rows can scroll by dots. */
void us2066_command_layout(struct us2066_batch *batch, enum us2066_tall tall)
{
	/* Table 7-2. With both bits set, the layout is valid in every line mode. */
	static const u8 layouts[] = {
		[US2066_TALL_NONE]	= US2066_DOUBLE_HEIGHT_UD2 | US2066_DOUBLE_HEIGHT_UD1,
		[US2066_TALL_FIRST]	= US2066_DOUBLE_HEIGHT_UD2 | US2066_DOUBLE_HEIGHT_UD1,
		[US2066_TALL_SECOND]	= US2066_DOUBLE_HEIGHT_UD1,
		[US2066_TALL_THIRD]	= 0,
		[US2066_TALL_BOTH]	= US2066_DOUBLE_HEIGHT_UD2,
	};

	us2066_command(batch, US2066_EXTENDED, US2066_DOUBLE_HEIGHT | layouts[tall]);

	/* DH follows at the return to the fundamental set. */
	batch->tall = tall != US2066_TALL_NONE;
}

static u8 us2066_regulator(const struct us2066_config *config)
{
	return config->internal_regulator ? US2066_REGULATOR_ON : 0;
}

/**
 * us2066_command_resync() - get back to the fundamental command set, from any state
 * @batch: gets the commands
 *
 * There is no reset command, and a reboot, a bus error or noise can leave any command set
 * selected and any parameter outstanding. In that case this may spoil one register, which
 * us2066_command_setup() writes again. On a sound display it only moves the cursor.
 */
void us2066_command_resync(struct us2066_batch *batch)
{
	/* Ends an OLED command. */
	us2066_put(batch, US2066_NOP);
	/* Clears SD if RE is set; otherwise it is a CGRAM address. */
	us2066_put(batch, US2066_OLED_SET_OFF);

	us2066_function_set(batch, US2066_FUNCTION_RE);
	us2066_put(batch, US2066_OLED_SET_OFF);
	us2066_function_set(batch, 0);
	batch->set = US2066_FUNDAMENTAL;
}

/* Switches the display off, from any state at all. This may spoil one byte of RAM. */
void us2066_command_darken(struct us2066_batch *batch)
{
	batch->count = 0;
	batch->tall = false;
	batch->reverse = false;

	/* Ends an extended command. If that is 71h, a wrong value would cut a 5 V module's VDD. */
	us2066_put(batch, US2066_DATA | us2066_regulator(batch->config));
	us2066_command_resync(batch);
	us2066_command_show(batch, 0);
}
EXPORT_SYMBOL_IF_KUNIT(us2066_command_darken);

/**
 * us2066_command_setup() - write the registers that no plan changes
 * @batch: gets the commands
 * @rom: the character set
 *
 * This trusts no reset value, since a reset line may be missing or not wired. On a display
 * that has these values already, it only moves the cursor.
 */
void us2066_command_setup(struct us2066_batch *batch, enum us2066_rom rom)
{
	static const u8 pin_states[] = {
		[US2066_PIN_HI_Z] = 0,
		[US2066_PIN_LOW] = 2,
		[US2066_PIN_HIGH] = 3,
	};
	const struct us2066_config *config = batch->config;

	us2066_command_extended(batch, US2066_FUNCTION_SELECTION_A, us2066_regulator(config));
	/* Only ROM C has characters at the codes 8 to 15, which OPR takes from CGRAM. */
	us2066_command_extended(batch, US2066_FUNCTION_SELECTION_B, rom << 2 |
				(rom == US2066_ROM_C ? US2066_OPR_248_ROM_CODES : 0));
	us2066_command(batch, US2066_EXTENDED, US2066_EXTENDED_FUNCTION_SET |
		       (config->font_width == 6 ? US2066_EXTENDED_FW : 0) |
		       (config->lines > 2 ? US2066_EXTENDED_NW : 0));
	if (!config->keep_direction)
		us2066_command(batch, US2066_EXTENDED, US2066_SCAN_DIRECTION |
			       (config->mirror_y ? 0 : US2066_SCAN_BDC) |
			       (config->mirror_x ? US2066_SCAN_BDS : 0));

	us2066_command_oled(batch, US2066_SET_CLOCK,
			    config->dclk_frq << 4 | (config->dclk_div - 1));
	us2066_command_oled(batch, US2066_SET_PHASE_LENGTH, config->phase2 << 4 | config->phase1);
	us2066_command_oled(batch, US2066_SET_SEG_PINS,
			    config->seg_lrremap << 5 | config->seg_odd_even << 4);
	us2066_command_oled(batch, US2066_SET_VCOMH, config->vcomh << 4);
	us2066_command_oled(batch, US2066_FUNCTION_SELECTION_C, pin_states[config->pin_state] |
			    (config->external_vsl ? US2066_EXTERNAL_VSL : 0));

	/* We never shift the display, but noise may have, and only home is said to undo that. */
	us2066_command(batch, US2066_FUNDAMENTAL, US2066_ENTRY_MODE | US2066_ENTRY_INCREMENT);
	us2066_command(batch, US2066_FUNDAMENTAL, US2066_RETURN_HOME | US2066_SLOW);
}

/* Goes from any state to that of us2066_plan_after_init(). A change of ROM needs the clear. */
void us2066_command_init(struct us2066_batch *batch, enum us2066_rom rom)
{
	us2066_command_darken(batch);
	us2066_command_setup(batch, rom);
	us2066_command(batch, US2066_FUNDAMENTAL, US2066_CLEAR_DISPLAY | US2066_SLOW);
}
EXPORT_SYMBOL_IF_KUNIT(us2066_command_init);
