// SPDX-License-Identifier: GPL-2.0-only
/* Our declarations of the charlcd core, against the kernel source's. */

#include <kunit/test.h>
#include <linux/module.h>

#include "charlcd.h"

#ifdef CHARLCD_SOURCE

struct fact {
	const char *name;
	unsigned long value;
};

#define LCD			((struct charlcd *)NULL)
#define IS(thing, type)		__builtin_types_compatible_p(typeof(thing), type)
#define NUMBER(number)		{ #number, number }
#define TYPE(thing, type)	{ #thing, IS(thing, type) }

#define NUMBERS {									\
	NUMBER(sizeof(struct charlcd)),							\
	NUMBER(offsetof(struct charlcd, ops)),						\
	NUMBER(offsetof(struct charlcd, char_conv)),					\
	NUMBER(offsetof(struct charlcd, height)),					\
	NUMBER(offsetof(struct charlcd, width)),					\
	NUMBER(offsetof(struct charlcd, addr.x)),					\
	NUMBER(offsetof(struct charlcd, addr.y)),					\
	NUMBER(offsetof(struct charlcd, drvdata)),					\
	NUMBER(sizeof(struct charlcd_ops)),						\
	NUMBER(offsetof(struct charlcd_ops, backlight)),				\
	NUMBER(offsetof(struct charlcd_ops, print)),					\
	NUMBER(offsetof(struct charlcd_ops, gotoxy)),					\
	NUMBER(offsetof(struct charlcd_ops, home)),					\
	NUMBER(offsetof(struct charlcd_ops, clear_display)),				\
	NUMBER(offsetof(struct charlcd_ops, init_display)),				\
	NUMBER(offsetof(struct charlcd_ops, shift_cursor)),				\
	NUMBER(offsetof(struct charlcd_ops, shift_display)),				\
	NUMBER(offsetof(struct charlcd_ops, display)),					\
	NUMBER(offsetof(struct charlcd_ops, cursor)),					\
	NUMBER(offsetof(struct charlcd_ops, blink)),					\
	NUMBER(offsetof(struct charlcd_ops, fontsize)),					\
	NUMBER(offsetof(struct charlcd_ops, lines)),					\
	NUMBER(offsetof(struct charlcd_ops, redefine_char)),				\
	NUMBER(CHARLCD_OFF),								\
	NUMBER(CHARLCD_ON),								\
	NUMBER(CHARLCD_SHIFT_LEFT),							\
	NUMBER(CHARLCD_SHIFT_RIGHT),							\
	NUMBER(CHARLCD_FONTSIZE_SMALL),							\
	NUMBER(CHARLCD_FONTSIZE_LARGE),							\
	NUMBER(CHARLCD_LINES_1),							\
	NUMBER(CHARLCD_LINES_2),							\
}

/* The two headers make different types, so each is held against a pattern. */
#define TYPES {										\
	TYPE(LCD->ops, const struct charlcd_ops *),					\
	TYPE(LCD->char_conv, const unsigned char *),					\
	TYPE(LCD->height, int),								\
	TYPE(LCD->width, int),								\
	TYPE(LCD->addr.x, unsigned long),						\
	TYPE(LCD->addr.y, unsigned long),						\
	TYPE(LCD->drvdata, void *),							\
	TYPE(*LCD->ops->backlight, void(struct charlcd *, enum charlcd_onoff)),		\
	TYPE(*LCD->ops->print, int(struct charlcd *, int)),				\
	TYPE(*LCD->ops->gotoxy, int(struct charlcd *, unsigned int, unsigned int)),	\
	TYPE(*LCD->ops->home, int(struct charlcd *)),					\
	TYPE(*LCD->ops->clear_display, int(struct charlcd *)),				\
	TYPE(*LCD->ops->init_display, int(struct charlcd *)),				\
	TYPE(*LCD->ops->shift_cursor, int(struct charlcd *, enum charlcd_shift_dir)),	\
	TYPE(*LCD->ops->shift_display, int(struct charlcd *, enum charlcd_shift_dir)),	\
	TYPE(*LCD->ops->display, int(struct charlcd *, enum charlcd_onoff)),		\
	TYPE(*LCD->ops->cursor, int(struct charlcd *, enum charlcd_onoff)),		\
	TYPE(*LCD->ops->blink, int(struct charlcd *, enum charlcd_onoff)),		\
	TYPE(*LCD->ops->fontsize, int(struct charlcd *, enum charlcd_fontsize)),	\
	TYPE(*LCD->ops->lines, int(struct charlcd *, enum charlcd_lines)),		\
	TYPE(*LCD->ops->redefine_char, int(struct charlcd *, char *)),			\
	TYPE(charlcd_free, void(struct charlcd *)),					\
	TYPE(charlcd_register, int(struct charlcd *)),					\
	TYPE(charlcd_unregister, int(struct charlcd *)),				\
}

static const struct fact our_numbers[] = NUMBERS;
static const struct fact our_types[] = TYPES;
static const bool our_alloc_fits = IS(charlcd_alloc, struct charlcd *(unsigned int));

/* From here on, each name means the kernel's declaration. */
#define charlcd			their_charlcd
#define charlcd_ops		their_charlcd_ops
#define charlcd_onoff		their_charlcd_onoff
#define charlcd_shift_dir	their_charlcd_shift_dir
#define charlcd_fontsize	their_charlcd_fontsize
#define charlcd_lines		their_charlcd_lines
#define charlcd_alloc		their_charlcd_alloc
#define charlcd_free		their_charlcd_free
#define charlcd_register	their_charlcd_register
#define charlcd_unregister	their_charlcd_unregister
#define CHARLCD_OFF		THEIR_OFF
#define CHARLCD_ON		THEIR_ON
#define CHARLCD_SHIFT_LEFT	THEIR_LEFT
#define CHARLCD_SHIFT_RIGHT	THEIR_RIGHT
#define CHARLCD_FONTSIZE_SMALL	THEIR_SMALL
#define CHARLCD_FONTSIZE_LARGE	THEIR_LARGE
#define CHARLCD_LINES_1		THEIR_LINES_1
#define CHARLCD_LINES_2		THEIR_LINES_2

#include CHARLCD_SOURCE

static const struct fact their_numbers[] = NUMBERS;
static const struct fact their_types[] = TYPES;

static void layouts_and_enums_are_the_same(struct kunit *test)
{
	int i;

	for (i = 0; i < ARRAY_SIZE(our_numbers); i++)
		KUNIT_EXPECT_EQ_MSG(test, our_numbers[i].value, their_numbers[i].value,
				    "%s", our_numbers[i].name);
}

static void types_are_the_same(struct kunit *test)
{
	int i;

	for (i = 0; i < ARRAY_SIZE(our_types); i++)
		KUNIT_EXPECT_TRUE_MSG(test, our_types[i].value && their_types[i].value,
				      "%s", our_types[i].name);
}

static void the_allocator_takes_a_size_or_nothing(struct kunit *test)
{
	KUNIT_EXPECT_TRUE(test, our_alloc_fits);
	KUNIT_EXPECT_TRUE(test, IS(charlcd_alloc, struct charlcd *(unsigned int)) ||
			  IS(charlcd_alloc, struct charlcd *(void)));
}

static struct kunit_case us2066_charlcd_cases[] = {
	KUNIT_CASE(layouts_and_enums_are_the_same),
	KUNIT_CASE(types_are_the_same),
	KUNIT_CASE(the_allocator_takes_a_size_or_nothing),
	{}
};

#else

static void declarations_are_the_same(struct kunit *test)
{
	kunit_skip(test, "this kernel's source is not at hand");
}

static struct kunit_case us2066_charlcd_cases[] = {
	KUNIT_CASE(declarations_are_the_same),
	{}
};

#endif

static struct kunit_suite us2066_charlcd_suite = {
	.name = "us2066-charlcd",
	.test_cases = us2066_charlcd_cases,
};

kunit_test_suite(us2066_charlcd_suite);

MODULE_DESCRIPTION("Tests of our charlcd declarations");
MODULE_LICENSE("GPL");
