// SPDX-License-Identifier: GPL-2.0-only
/* The simulated SPI controller's check of buffers. No system call can offend it. */

#include <kunit/test.h>
#include <linux/vmalloc.h>

#include "../dma.c"

DEFINE_SPINLOCK(sim_lock);

static void buffers(struct kunit *test)
{
	static const u8 constant[] = { 1, 2 };
	static u8 variable[2];
	u8 *mapped = vmalloc(PAGE_SIZE);
	u8 local[2] = {};

	module_event(NULL, MODULE_STATE_COMING, THIS_MODULE);
	KUNIT_EXPECT_NOT_NULL(test, sim_dma_objection(local));
	KUNIT_EXPECT_NOT_NULL(test, sim_dma_objection(constant));
	KUNIT_EXPECT_NOT_NULL(test, sim_dma_objection(variable));
	KUNIT_EXPECT_NULL(test, sim_dma_objection(kunit_kzalloc(test, 2, GFP_KERNEL)));
	KUNIT_EXPECT_NULL(test, sim_dma_objection(mapped));

	module_event(NULL, MODULE_STATE_GOING, THIS_MODULE);
	KUNIT_EXPECT_NULL(test, sim_dma_objection(constant));
	vfree(mapped);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(buffers),
	{ }
};

static struct kunit_suite suite = {
	.name = "model-dma",
	.test_cases = cases,
};

kunit_test_suite(suite);

MODULE_DESCRIPTION("Test of the simulator's check for DMA-safe buffers");
MODULE_LICENSE("GPL");
