// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keeps QEMU's virtio devices out of system sleep. Waking resets them, which 9p
 * does not survive, and the tests' files and results travel over 9p.
 */

#include <linux/device.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_platform.h>
#include <linux/platform_device.h>

static int __init keep_shares_init(void)
{
	struct platform_device *pdev;
	struct device_node *np;

	for_each_compatible_node(np, NULL, "virtio,mmio") {
		pdev = of_find_device_by_node(np);
		if (!pdev)
			continue;

		dev_pm_syscore_device(&pdev->dev, true);
		put_device(&pdev->dev);
	}

	return 0;
}
module_init(keep_shares_init);

MODULE_DESCRIPTION("Keeps a test guest's shared folders working across system sleep");
MODULE_LICENSE("GPL");
