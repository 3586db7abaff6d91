// SPDX-License-Identifier: GPL-2.0-only
/* See dt-bindings/extras/tiny-oled,us2066-extras.yaml. */

#include <linux/property.h>

#include "us2066-properties.h"

const char *const us2066_encoding_names[US2066_ENCODINGS] = { "utf-8", "raw", "hd44780" };

/* Returns 0, or -EINVAL after one message that names the bad property. */
int us2066_policy_read(struct device *dev, struct us2066_policy *policy)
{
	struct us2066_reader r = { .dev = dev };

	us2066_read_choice(&r, "wisechip,encoding", us2066_encoding_names, &policy->encoding);
	us2066_read_number(&r, "wisechip,marquee", 0, US2066_MAX_MARQUEE, &policy->marquee);
	policy->no_greeting = device_property_present(dev, "tiny-oled,no-greeting");

	return r.err;
}
