// SPDX-License-Identifier: GPL-2.0-only
/* What is written to /dev/fbN is what the glass shows. */

#include <sys/mman.h>
#include <unistd.h>

#include "rig.h"

static const struct rig_spec panels[] = {
	{ "160x128-spi-0", GLASS_160X128 },
	{ "160x128-i2c-90", GLASS_160X128, .rotation = 90, .i2c = true },
	{ "160x128-spi-180", GLASS_160X128, .rotation = 180, .no_reset = true },
	{ "160x128-spi-270", GLASS_160X128, .rotation = 270 },
	{ "176x176-i2c-0", GLASS_176X176, .i2c = true, .no_reset = true },
	{ "176x176-spi-90", GLASS_176X176, .rotation = 90, .supplies = true },
	{ "176x176-spi-180", GLASS_176X176, .rotation = 180 },
	{ "176x176-spi-270", GLASS_176X176, .rotation = 270 },
	{ "64x64-spi-0", GLASS_64X64, .supplies = true },
	{ "64x64-spi-90", GLASS_64X64, .rotation = 90 },
	{ "64x64-i2c-180", GLASS_64X64, .rotation = 180, .i2c = true },
	{ "64x64-spi-270", GLASS_64X64, .rotation = 270 },
	{ "64x128-spi-0", GLASS_64X128 },
	{ "64x128-spi-90", GLASS_64X128, .rotation = 90 },
	{ "64x128-spi-180", GLASS_64X128, .rotation = 180 },
	{ "64x128-i2c-270", GLASS_64X128, .rotation = 270, .i2c = true, .supplies = true },

	{ "256-colours", GLASS_160X128, .depth = 8, .i2c = true },
	{ "262k-colours", GLASS_64X128, .depth = 18, .rotation = 90 },

	/* Each fault of the troubleshooting table, with its cure. */
	{ "red-and-blue", .wiring = "bgr=1", .params = ",bgr" },
	{ "red-and-blue-ssd1357", GLASS_64X64, .wiring = "bgr=1", .params = ",bgr" },
	{ "mirrored", .wiring = "mirror-x=1", .params = ",hflip" },
	{ "upside-down", .wiring = "mirror-y=1", .params = ",vflip" },
	{ "mirrored-at-90", .wiring = "mirror-y=1", .params = ",hflip", .rotation = 90 },
	{ "shifted-sideways", .wiring = "seg=2", .params = ",x_offset=2" },
	{ "shifted-up", .wiring = "com=40", .params = ",y_offset=40" },
	{ "interleaved", .wiring = "com-seq=1", .params = ",com_seq" },

	/* Panels that we never heard of. */
	{ "bare-ssd1333", "ssd1333" },
	{ "bare-ssd1357", "ssd1357", .i2c = true },
	{ "bare-97x39", "ssd1333", .wiring = "width=97 height=39 seg=39 com=137",
	  .params = ",width=97,height=39" },
	{ "bare-96x64", "ssd1357", .wiring = "width=96 height=64 seg=16 com=0",
	  .params = ",width=96,height=64", .rotation = 270 },
};

TEST_EACH(shows, panels)
{
	struct rig *rig = rig_up(param);

	rig_noise(rig, 0, 0, 1, 1);
	rig_noise(rig, rig->width - 9, rig->height - 5, 9, 5);
	rig_show(rig);
	rig_scroll(rig, 7);
	rig_show(rig);
}

TEST(mmap)
{
	struct rig *rig = RIG();
	void *memory = mmap(NULL, rig->pitch * rig->height, PROT_WRITE, MAP_SHARED, rig->fb, 0);

	CHECK(memory != MAP_FAILED);
	for (int i = 0; i < 3; i++) {
		rig_noise(rig, 10 * i, 50 * i, 70, 28);
		rig_render(rig, memory);
		rig_expect(rig);
	}
}

TEST(write_in_pieces)
{
	struct rig *rig = RIG();
	static uint8_t frame[160 * 128 * 2];

	rig_noise_all(rig);
	rig_render(rig, frame);
	for (size_t at = 0; at < sizeof(frame); at += 1001)
		CHECK(write(rig->fb, frame + at, at + 1001 < sizeof(frame) ? 1001 :
						  sizeof(frame) - at) > 0);
	rig_expect(rig);
}

TEST(write_to_the_end_of_a_row)
{
	struct rig *rig = RIG();
	static uint8_t frame[160 * 128 * 2];

	for (int x = 0; x < 160; x += 120) {
		size_t at = (127 - x) * rig->pitch + 2 * x, size = 2 * (160 - x);

		rig_noise(rig, x, 127 - x, 160 - x, 1);
		rig_render(rig, frame);
		CHECK_EQ(pwrite(rig->fb, frame + at, size, at), size);
		rig_expect(rig);
	}
}

TEST(several_panels_on_shared_and_separate_buses)
{
	struct rig *rigs[] = {
		RIG(.slot = 0),
		RIG(.slot = 1, .glass = GLASS_64X64),
		RIG(.slot = 2, .glass = GLASS_64X128, .i2c = true),
		RIG(.slot = 3, .glass = GLASS_176X176, .i2c = true),
	};

	for (unsigned int i = 0; i < ARRAY_SIZE(rigs); i++) {
		rig_noise_all(rigs[i]);
		rig_write(rigs[i]);
	}
	for (unsigned int i = 0; i < ARRAY_SIZE(rigs); i++)
		rig_expect(rigs[i]);
}
