/* SPDX-License-Identifier: GPL-2.0-only */
/* Before Linux 6.15, setting a line reports no error. */
#ifndef TINY_OLED_COMPAT_GPIO_H
#define TINY_OLED_COMPAT_GPIO_H

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 15, 0)
#include <linux/gpio/consumer.h>

static inline int compat_gpiod_set_value_cansleep(struct gpio_desc *desc, int value)
{
	gpiod_set_value_cansleep(desc, value);
	return 0;
}

#define gpiod_set_value_cansleep compat_gpiod_set_value_cansleep
#endif

#endif
