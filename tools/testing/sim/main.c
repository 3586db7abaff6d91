// SPDX-License-Identifier: GPL-2.0-only
/* The simulator's start and end. */

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/syscore_ops.h>

#include "sim.h"

#define SIM_LARGEST_GLASS	(176 * 176)

static struct dentry *folder;

static struct platform_driver nudge_driver = {
	.driver.name = "oled-sim-nudge",
};

/* The driver core tries deferred probes again whenever any device binds. */
int sim_run_deferred_probes(void)
{
	struct platform_device *pdev;

	pdev = platform_device_register_simple(nudge_driver.driver.name,
					       PLATFORM_DEVID_NONE, NULL, 0);
	if (IS_ERR(pdev))
		return PTR_ERR(pdev);

	wait_for_device_probe();
	platform_device_unregister(pdev);
	return 0;
}

static int wait_for_probes(char *unused)
{
	wait_for_device_probe();
	return 0;
}

/* Of the glass's bytes. Each step multiplies by 31, and adds the next. */
static u32 checksum(struct oled_model *model)
{
	static u8 rgb[3 * SIM_LARGEST_GLASS];
	size_t size = 3 * oled_model_width(model) * oled_model_height(model);
	u32 sum = 0;

	oled_model_glass(model, rgb);
	for (size_t i = 0; i < size; i++)
		sum = 31 * sum + rgb[i];

	return sum;
}

/* This runs after every driver's shutdown, at halt, power-off and reboot. */
static void report_shutdown(void *data)
{
	struct sim_panel *p;

	spin_lock(&sim_lock);
	list_for_each_entry(p, &sim_panels, node)
		pr_crit("at shutdown %s lit=%ld vcc=%ld vdd=%ld violations=%u glass=%08x light=%ld\n",
			p->name, oled_model_get(p->model, "lit"),
			oled_model_get(p->model, "vcc"),
			oled_model_get(p->model, "vdd"),
			oled_model_violations(p->model), checksum(p->model),
			max(oled_model_get(p->model, "light_green"),
			    oled_model_get(p->model, "contrast")));
	spin_unlock(&sim_lock);
}

DEFINE_SYSCORE_SHUTDOWN(sim_syscore, report_shutdown);

static struct platform_driver *const drivers[] = {
	&nudge_driver,
	&sim_gpio_driver,
	&sim_supply_driver,
	&sim_spi_driver,
	&sim_i2c_driver,
	&sim_i2c_mux_driver,
};

static int __init sim_init(void)
{
	int ret;

	ret = sim_dma_init();
	if (ret)
		return ret;

	ret = platform_register_drivers(drivers, ARRAY_SIZE(drivers));
	if (ret) {
		sim_dma_exit();
		return ret;
	}

	folder = sim_debugfs_init();
	sim_debugfs_add_command("wait-for-probes", wait_for_probes);
	sim_overlay_init(folder);
	sim_stall_init(folder);
	sim_cache_init(folder);
	sim_wakeups_init(folder);
	sim_timeline_init(folder);
	register_syscore(&sim_syscore);
	return 0;
}
module_init(sim_init);

static void __exit sim_exit(void)
{
	char all[] = "all";

	unregister_syscore(&sim_syscore);
	sim_wakeups_exit();
	sim_cache_exit();
	platform_unregister_drivers(drivers, ARRAY_SIZE(drivers));
	sim_unplug(all);
	debugfs_remove_recursive(folder);
	sim_dma_exit();
}
module_exit(sim_exit);

MODULE_DESCRIPTION("Simulated SPI, I2C and GPIO controllers with displays, for tests");
MODULE_LICENSE("GPL");
