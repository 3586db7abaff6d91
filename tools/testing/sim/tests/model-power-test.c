// SPDX-License-Identifier: GPL-2.0-only
/* The order of supplies and reset, and the waits between them. */

#include <linux/ctype.h>
#include <linux/module.h>

#include "model-test.h"

#define CLEAN	OLED_VIOLATION_KINDS
#define VDD	BIT(OLED_PIN_VDD)
#define RESET	BIT(OLED_PIN_RESET)
#define ALL	(VDD | RESET | BIT(OLED_PIN_VCC))

#define SSD1333	"glass=ssd1333 allow=unwritten"
#define SSD1351	"glass=ssd1351 allow=unwritten"
#define SSD1357	"glass=ssd1357 allow=unwritten"
#define US2066	"glass=us2066 allow=unwritten"

/*
 * D, C and R raise VDD, VCC and reset, and d, c and r lower them. L lights the
 * display and l darkens it; f loses a transfer. A number waits that many us.
 */
static const struct sequence {
	const char *name, *spec;
	unsigned int wired;
	const char *steps;
	enum oled_violation kind;
} sequences[] = {
	{ "SSD1333", SSD1333, ALL, "D20000r3RCLlcd", CLEAN },
	{ "SSD1351", SSD1351, ALL, "D1000r2RC299000Llcd", CLEAN },
	{ "SSD1357", SSD1357, ALL, "D20000r3RC280000Llcd", CLEAN },
	{ "US2066", US2066, ALL, "Dr3R97CLlcd", CLEAN },
	{ "reset held from the start", SSD1333, ALL, "rD20003RCL", CLEAN },
	{ "reset in place of display off", SSD1333, ALL, "D20000r3RCLrcd", CLEAN },
	{ "display off lost", SSD1333, ALL, "D20000r3RCLfcd", CLEAN },
	{ "no reset line", SSD1333, VDD, "D20000Lld", CLEAN },
	{ "no wait and no reset line", SSD1333, VDD, "D19000l", OLED_BAD_WAIT },
	{ "short pulse", SSD1333, RESET, "r2R", OLED_BAD_WAIT },
	{ "SSD1351 too soon", SSD1351, ALL, "D1000r2RC298000l", OLED_BAD_WAIT },
	{ "SSD1351's short pulse", SSD1351, RESET, "r1R", OLED_BAD_WAIT },
	{ "SSD1351's pulse too soon", SSD1351, ALL, "D900r2R300000l", OLED_BAD_SUPPLY },
	{ "SSD1357 too soon", SSD1357, ALL, "D20000r3RC279000l", OLED_BAD_WAIT },
	{ "US2066's VCC too soon", US2066, ALL, "Dr3R96C", OLED_BAD_WAIT },
	{ "pulse too soon", SSD1333, ALL, "D19000r3R1000l", OLED_BAD_SUPPLY },
	{ "no pulse", SSD1333, ALL, "D20000l", OLED_BAD_SUPPLY },
	{ "VCC before VDD", SSD1333, ALL, "C", OLED_BAD_SUPPLY },
	{ "VCC before reset", SSD1333, ALL, "D20000C", OLED_BAD_SUPPLY },
	{ "on before VCC", SSD1333, ALL, "D20000r3RL", OLED_BAD_SUPPLY },
	{ "US2066 on before VCC", US2066, ALL, "Dr3RL", OLED_BAD_SUPPLY },
	{ "VCC off while lit", SSD1333, ALL, "D20000r3RCLc", OLED_BAD_SUPPLY },
	{ "an old fault is no excuse", SSD1333, ALL, "D20000r3RCfLc", OLED_BAD_SUPPLY },
	{ "one supply off while lit", US2066, VDD, "DLd", OLED_BAD_SUPPLY },
	{ "VDD off before VCC", SSD1333, ALL, "D20000r3RCLld", OLED_BAD_SUPPLY },
	{ "write without VDD", SSD1333, ALL, "l", OLED_BAD_SUPPLY },
	{ "write in reset", US2066, RESET, "rl", OLED_BAD_SUPPLY },
};

static void name_sequence(const struct sequence *param, char *name)
{
	strscpy(name, param->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(sequences, sequences, name_sequence);

static void switch_display(struct oled_model *m, bool on)
{
	if (oled_model_get(m, "mux") != OLED_NO_KEY)
		SPI_WRITE(m, 500000, 0, 0xae | on);
	else
		SPI_WRITE(m, 500000, 3, 0xf8, on ? 0x30 : 0x10, 0x00);
}

static void take_step(struct oled_model *m, char step)
{
	switch (tolower(step)) {
	case 'd':
		oled_model_set_pin(m, OLED_PIN_VDD, isupper(step));
		break;
	case 'c':
		oled_model_set_pin(m, OLED_PIN_VCC, isupper(step));
		break;
	case 'r':
		oled_model_set_pin(m, OLED_PIN_RESET, isupper(step));
		break;
	case 'l':
		switch_display(m, isupper(step));
		break;
	default:
		oled_model_fault(m);
	}
}

static void sequence(struct kunit *test)
{
	const struct sequence *s = test->param_value;
	struct oled_model *m = new_model(test, s->spec, OLED_BUS_SPI, s->wired);
	const char *step;
	u64 us = 0;

	for (step = s->steps; *step; step++) {
		if (isdigit(*step)) {
			us = 10 * us + *step - '0';
			continue;
		}
		/* Only the last step may offend. */
		expect_clean(test);
		oled_model_wait(m, us * NSEC_PER_USEC);
		us = 0;
		take_step(m, *step);
	}

	if (s->kind == CLEAN)
		expect_clean(test);
	else
		expect_only(test, s->kind);
}

static void power_loss_loses_state(struct kunit *test)
{
	struct oled_model *m = new_model(test, US2066, OLED_BUS_I2C, VDD);

	KUNIT_EXPECT_EQ(test, I2C_WRITE(m, 100000, 0x00, 0x2a), -ENXIO);
	take_step(m, 'D');
	KUNIT_EXPECT_EQ(test, I2C_WRITE(m, 100000, 0x00, 0x2a), 0);
	EXPECT_KEY("re", 1);
	take_step(m, 'd');
	take_step(m, 'D');
	EXPECT_KEY("re", 0);
	EXPECT_KEY("power_ups", 2);
}

static struct kunit_case cases[] = {
	KUNIT_CASE_PARAM(sequence, sequences_gen_params),
	KUNIT_CASE(power_loss_loses_state),
	{ }
};

static struct kunit_suite suite = {
	.name = "model-power",
	.exit = drop_model,
	.test_cases = cases,
};

kunit_test_suite(suite);

MODULE_DESCRIPTION("Tests of the models' supply and reset rules");
MODULE_LICENSE("GPL");
