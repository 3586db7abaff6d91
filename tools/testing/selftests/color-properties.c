// SPDX-License-Identifier: GPL-2.0-only
/* Defaults, properties, and what the probe says about bad ones. */

#include <errno.h>

#include "kms.h"

static const char *const registers[] = {
	"remap", "mux", "offset", "clock", "phase", "precharge2", "precharge_voltage", "vcomh",
	"contrast_a", "contrast_b", "contrast_c", "master",
};

static const struct {
	const char *name, *compatible;
	unsigned int values[ARRAY_SIZE(registers)];
	unsigned int grey_32, grey_63, width_mm, height_mm;
} defaults[] = {
	{ GLASS_160X128, "newhaven," GLASS_160X128,
	  { 0x74, 0x7f, 0x30, 0xd1, 0x22, 0x08, 0x17, 5, 0x45, 0x43, 0x90, 15 }, 62, 124, 34, 27 },
	{ GLASS_176X176, "newhaven," GLASS_176X176,
	  { 0x74, 0xaf, 0x00, 0x80, 0x24, 0x0f, 0x1f, 5, 0x3c, 0x39, 0x43, 15 }, 47, 124, 34, 34 },
	{ GLASS_64X64, "newhaven," GLASS_64X64,
	  { 0x72, 0x3f, 0x40, 0xb0, 0x32, 0x01, 0x17, 5, 0x88, 0x32, 0x88, 15 }, 51, 180, 11, 11 },
	/* Its source sends no B6h, which resets to 8. */
	{ "rgb-oled-64x64", "sparkfun,rgb-oled-64x64",
	  { 0x76, 0x3f, 0x40, 0xb0, 0x32, 0x08, 0x17, 5, 0x88, 0x32, 0x88, 15 }, 51, 180, 11, 11 },
	{ GLASS_64X128, "waveshare," GLASS_64X128,
	  { 0x60, 0x7f, 0x00, 0x20, 0x84, 0x01, 0x00, 7, 0x32, 0x29, 0x53, 15 }, 62, 124, 11, 22 },
	{ GLASS_128X128, "waveshare," GLASS_128X128,
	  { 0x74, 0x7f, 0x00, 0xf1, 0x32, 0x01, 0x17, 5, 0xc8, 0x80, 0xc0, 15 }, 62, 124, 27, 27 },
};

static void check_registers(const struct rig *rig, const unsigned int *values)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(registers); i++)
		check_equal(WHERE, registers[i], sim_state(rig->name, registers[i]), values[i]);
}

TEST_EACH(compatible_alone_gives, defaults)
{
	struct rig *rig = rig_prepare(&(struct rig_spec){ .glass = param->name,
							  .params = ",gamma=native" });
	uint8_t lut[63];
	struct kms *kms;

	overlay_set_compatible(rig->overlay, param->compatible, NULL);
	overlay_delete(rig->overlay, "spi-max-frequency");
	rig_start(rig);

	check_registers(rig, param->values);
	CHECK_EQ(sim_state_list(rig->name, "gamma_b", lut, sizeof(lut)), 63);
	CHECK_EQ(lut[31], param->grey_32);
	CHECK_EQ(lut[62], param->grey_63);
	CHECK_EQ(sim_stat(rig->name, "hz"),
		 strcmp(param->name, GLASS_128X128) ? 10000000 : 4500000);

	kms = kms_open(rig);
	CHECK_EQ(kms->connector.mm_width, param->width_mm);
	CHECK_EQ(kms->connector.mm_height, param->height_mm);
	CHECK_EQ(klog_count("ssd1333-spi spi0.0: "), klog_count("frame buffer device"));
}

static void rising(uint8_t *lut, unsigned int size, unsigned int first, unsigned int step)
{
	for (unsigned int i = 0; i < size; i++)
		lut[i] = first + i * step;
}

static void check_lut(const struct rig *rig, const char *key, const uint8_t *wanted, size_t size)
{
	uint8_t lut[63];

	CHECK_EQ(sim_state_list(rig->name, key, lut, sizeof(lut)), size);
	check_true(WHERE, key, !memcmp(lut, wanted, size));
}

TEST(each_overrides_a_known_panel)
{
	struct rig *rig = rig_prepare(&(struct rig_spec){
		.glass = GLASS_176X176, .rotation = 90, .wiring = "width=100 height=60 seg=3 com=7",
		.params = format(",%s,%s,%s,%s",
				 "width=100,height=60,x_offset=3,y_offset=7,dclk_div=4,dclk_frq=11",
				 "prechargep1=3,prechargep2=9,second_precharge=6,vcomh=2",
				 "contrast_a=30,contrast_b=200,contrast_c=90,precharge_voltage=20",
				 "width_mm=20,height_mm=12"),
	});
	uint8_t a[31], b[63], c[31];
	struct kms *kms;

	rising(a, sizeof(a), 0, 6);
	rising(b, sizeof(b), 5, 1);
	rising(c, sizeof(c), 1, 3);
	overlay_set_bytes(rig->overlay, "solomon,lookup-table", b, sizeof(b));
	overlay_set_bytes(rig->overlay, "solomon,lookup-table-a", a, sizeof(a));
	overlay_set_bytes(rig->overlay, "solomon,lookup-table-c", c, sizeof(c));
	rig_start(rig);
	rig_noise_all(rig);
	rig_show(rig);

	check_registers(rig,
			(unsigned int []){ 0x74, 59, 7, 0xb2, 0x93, 6, 20, 2, 30, 200, 90, 15 });
	check_lut(rig, "gamma_a", a, sizeof(a));
	check_lut(rig, "gamma_b", b, sizeof(b));
	check_lut(rig, "gamma_c", c, sizeof(c));

	kms = kms_open(rig);
	CHECK_EQ(kms->connector.mm_width, 12);
	CHECK_EQ(kms->connector.mm_height, 20);
}

TEST(one_colours_table_leaves_the_others_linear)
{
	struct rig *rig = rig_prepare(&(struct rig_spec){});
	uint8_t b[63], c[31];

	rising(b, sizeof(b), 0, 2);
	rising(c, sizeof(c), 1, 3);
	overlay_set_bytes(rig->overlay, "solomon,lookup-table-c", c, sizeof(c));
	rig_start(rig);
	check_lut(rig, "gamma_b", b, sizeof(b));
	check_lut(rig, "gamma_c", c, sizeof(c));
}

static void check_refused(struct rig *rig, const char *message)
{
	overlay_apply(rig->overlay);
	CHECK(!device_probe(rig->device));
	CHECK_EQ(klog_count(message), 1);
	/* The driver core adds a line of its own, which has the word "probe". */
	CHECK_EQ(klog_count(format(" %s: ", rig->device)) -
		 klog_count(format(" %s: probe ", rig->device)), 1);
	CHECK(!rig_lit(rig));
}

static const struct {
	const char *name;
	unsigned int cells[4], count;
	const char *message, *glass;
} bad_cells[] = {
	{ "rotation", { 45 }, 1, "must be 0, 90, 180 or 270" },
	{ "rotation", { 360 }, 1, "must be 0, 90, 180 or 270" },
	{ "solomon,width", { 177 }, 1, "is 177, must be from 1 to 176" },
	{ "solomon,width", { 0 }, 1, "is 0, must be from 1 to 176" },
	{ "solomon,width", { 64, 64 }, 2, "must be one cell, from 1 to 176" },
	{ "solomon,height", { 129 }, 1, "is 129, must be from 4 to 128", GLASS_64X64 },
	{ "solomon,height", { 3 }, 1, "is 3, must be from 4 to 176" },
	{ "solomon,col-offset", { 17 }, 1, "is 17, must be from 0 to 16" },
	{ "solomon,com-offset", { 176 }, 1, "is 176, must be from 0 to 175" },
	{ "solomon,color-depth", { 24 }, 1, "must be 8, 16 or 18" },
	{ "solomon,dclk-div", { 3 }, 1, "must be a power of two from 1 to 256" },
	{ "solomon,dclk-div", { 512 }, 1, "must be a power of two from 1 to 256" },
	{ "solomon,dclk-frq", { 16 }, 1, "is 16, must be from 0 to 15" },
	{ "solomon,prechargep1", { 0 }, 1, "is 0, must be from 1 to 15" },
	{ "solomon,prechargep2", { 16 }, 1, "is 16, must be from 1 to 15" },
	{ "solomon,second-precharge", { 0 }, 1, "is 0, must be from 1 to 15" },
	{ "solomon,precharge-voltage", { 32 }, 1, "is 32, must be from 0 to 31" },
	{ "solomon,vcomh", { 256 }, 1, "is 256, must be from 0 to 7" },
	{ "solomon,contrast", { 9, 9 }, 2, "must be three cells, each from 4 to 255" },
	{ "solomon,contrast", { 9, 3, 9 }, 3, "must be three cells, each from 4 to 255" },
	{ "solomon,contrast", { 9, 9, 256 }, 3, "must be three cells, each from 4 to 255" },
	{ "width-mm", { 1000 }, 1, "is 1000, must be from 0 to 255" },
	{ "default-brightness", { 255 }, 1, "is 255, must be from 0 to " },
};

TEST_EACH(refuses, bad_cells)
{
	struct rig *rig = rig_prepare(&(struct rig_spec){ .glass = param->glass });

	overlay_set_cells(rig->overlay, param->name, param->cells, param->count);
	check_refused(rig, format("%s: %s", param->name, param->message));
}

static const struct {
	const char *name, *property;
	unsigned int size, first, step, wanted;
} bad_tables[] = {
	{ "flat", "solomon,lookup-table", 63, 9, 0, 63 },
	{ "past-180", "solomon,lookup-table", 63, 119, 1, 63 },
	{ "short", "solomon,lookup-table-a", 30, 0, 1, 31 },
	{ "long", "solomon,lookup-table-c", 63, 0, 1, 31 },
};

TEST_EACH(refuses_table, bad_tables)
{
	struct rig *rig = rig_prepare(&(struct rig_spec){});
	uint8_t lut[63];

	rising(lut, param->size, param->first, param->step);
	overlay_set_bytes(rig->overlay, param->property, lut, param->size);
	check_refused(rig, format("%s: must be %u bytes, each above the last, from 0 to 180",
				  param->property, param->wanted));
}

TEST(refuses_spi_without_dc)
{
	struct rig *rig = rig_prepare(&(struct rig_spec){});

	overlay_delete(rig->overlay, "dc-gpios");
	check_refused(rig, "dc-gpios: SPI needs");
}

TEST(refuses_an_absent_i2c_device)
{
	struct rig *rig = rig_prepare(&(struct rig_spec){ .i2c = true, .supplies = true,
							  .params = ",addr=0x3d" });

	rig->device = "1-003d";
	check_refused(rig, "no answer from the panel");
	rig_check_off(rig);
}

TEST(uses_a_fast_clock_with_one_notice)
{
	struct rig *rig = RIG(.params = ",speed=20000000", .wiring = "max-hz=20000000");

	rig_noise_all(rig);
	rig_write(rig);
	rig_expect(rig);
	CHECK_EQ(sim_stat(rig->name, "hz"), 20000000);
	CHECK_EQ(klog_count("over the rated 10000000 Hz"), 1);
}

static const struct {
	const char *name;
	struct rig_spec spec;
	long largest;
} limits[] = {
	/* Each ends with a whole pixel. Under 5 ms at 100 kHz and at 400, with the lead: */
	{ "i2c-100-khz", { .i2c = true }, 53 },
	{ "i2c-400-khz", { .i2c = true, .params = ",speed=400000" }, 219 },
	{ "i2c-quirk", { .glass = GLASS_64X64, .i2c = true, .wiring = "max-transfer=32" }, 31 },
	{ "spi-controller", { .wiring = "max-transfer=4095" }, 4094 },
};

TEST_EACH(transfers_keep_within, limits)
{
	struct rig *rig = rig_up(&param->spec);

	rig_noise_all(rig);
	rig_write(rig);
	rig_expect(rig);
	CHECK_EQ(sim_stat(rig->name, "largest"), param->largest);
}
