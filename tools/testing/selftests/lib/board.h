/* SPDX-License-Identifier: GPL-2.0-only */
/* Overlays at run time, as a Pi's dtoverlay command applies them, and their devices. */
#ifndef SELFTESTS_BOARD_H
#define SELFTESTS_BOARD_H

#include "harness.h"

struct overlay;

/* A shipped overlay, named as after "dtoverlay=": "us2066-spi,spi0-1,speed=250000". */
__printf(1, 2) struct overlay *overlay_open(const char *fmt, ...);

/* These edit its oled@N node. */
void overlay_set_bytes(struct overlay *o, const char *property, const void *data, size_t size);
void overlay_set_cells(struct overlay *o, const char *property, const uint32_t *cells,
		       size_t count);
void overlay_set_u32(struct overlay *o, const char *property, uint32_t value);
void overlay_set_flag(struct overlay *o, const char *property);
void overlay_set_string(struct overlay *o, const char *property, const char *value);
/* Either may be NULL. */
void overlay_set_compatible(struct overlay *o, const char *panel, const char *controller);
void overlay_delete(struct overlay *o, const char *property);
/* Adds <&gpio pin flags>. The property must be new. */
void overlay_set_gpio(struct overlay *o, const char *property, unsigned int pin,
		      unsigned int flags);

/* Supplies that these pins of the simulator switch; a negative pin leaves one out. */
void overlay_add_supplies(struct overlay *o, int vdd_pin, int vcc_pin);

/* Overlays that share a node must be removed newest first. One may be applied again. */
void overlay_apply(struct overlay *o);
void overlay_remove(struct overlay *o);
void overlay_remove_all(void);

/* A device is named as on its bus: "spi0.0" or "1-003c". */
const char *device_path(const char *device, const char *file);
/* First waits for the probes that the kernel has begun or queued. */
bool device_bound(const char *device);

/* Loads the module that the device's modalias asks for, as udev would. True if bound. */
bool device_probe(const char *device);

void device_unbind(const char *device);
/* True if the driver took the device. */
bool device_bind(const char *device);

/* Suspends and resumes every device. */
void system_sleep(void);

#endif
