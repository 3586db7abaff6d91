// SPDX-License-Identifier: GPL-2.0-only

#include <fcntl.h>
#include <libfdt.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "board.h"
#include "dtparam.h"
#include "sim.h"
#include "sysfs.h"

struct overlay {
	void *blob;
	int id;
};

struct overlay *overlay_open(const char *fmt, ...)
{
	struct overlay *o = calloc(1, sizeof(*o));
	char line[512], error[256];
	va_list args;

	va_start(args, fmt);
	vsnprintf(line, sizeof(line), fmt, args);
	va_end(args);

	CHECK(o);
	o->blob = dtparam_load("/overlays", line, error, sizeof(error));
	if (!o->blob)
		fail("dtoverlay=%s: %s", line, error);
	return o;
}

static int oled_node(struct overlay *o)
{
	for (int node = 0; node >= 0; node = fdt_next_node(o->blob, node, NULL))
		if (!strncmp(fdt_get_name(o->blob, node, NULL), "oled@", 5) &&
		    fdt_getprop(o->blob, node, "reg", NULL))
			return node;
	fail("the overlay has no oled node");
}

/* Finds or makes a node. */
static int subnode(struct overlay *o, int parent, const char *name)
{
	int node = fdt_subnode_offset(o->blob, parent, name);

	if (node < 0)
		node = fdt_add_subnode(o->blob, parent, name);
	CHECK(node >= 0);
	return node;
}

void overlay_set_bytes(struct overlay *o, const char *property, const void *data, size_t size)
{
	CHECK_EQ(fdt_setprop(o->blob, oled_node(o), property, data, size), 0);
}

void overlay_set_cells(struct overlay *o, const char *property, const uint32_t *cells,
		       size_t count)
{
	overlay_set_flag(o, property);
	for (size_t i = 0; i < count; i++)
		CHECK_EQ(fdt_appendprop_u32(o->blob, oled_node(o), property, cells[i]), 0);
}

void overlay_set_u32(struct overlay *o, const char *property, uint32_t value)
{
	overlay_set_cells(o, property, &value, 1);
}

void overlay_set_flag(struct overlay *o, const char *property)
{
	overlay_set_bytes(o, property, "", 0);
}

void overlay_set_string(struct overlay *o, const char *property, const char *value)
{
	overlay_set_bytes(o, property, value, strlen(value) + 1);
}

void overlay_set_compatible(struct overlay *o, const char *panel, const char *controller)
{
	overlay_set_string(o, "compatible", panel ?: controller);
	if (panel && controller)
		CHECK_EQ(fdt_appendprop_string(o->blob, oled_node(o), "compatible", controller), 0);
}

static const char *node_path(struct overlay *o, int node)
{
	char path[128];

	CHECK_EQ(fdt_get_path(o->blob, node, path, sizeof(path)), 0);
	return format("%s", path);
}

void overlay_delete(struct overlay *o, const char *property)
{
	const char *gone = format("%s:%s:", node_path(o, oled_node(o)), property);
	int fixups, size, kept = 0;
	const char *list;
	char rest[512];

	CHECK_EQ(fdt_delprop(o->blob, oled_node(o), property), 0);

	fixups = fdt_path_offset(o->blob, "/__fixups__");
	list = fdt_getprop(o->blob, fixups, "gpio", &size);
	if (!list)
		return;

	for (const char *at = list; at < list + size; at += strlen(at) + 1)
		if (strncmp(at, gone, strlen(gone)))
			kept += sprintf(rest + kept, "%s", at) + 1;
	CHECK_EQ(kept ? fdt_setprop(o->blob, fixups, "gpio", rest, kept) :
			fdt_delprop(o->blob, fixups, "gpio"), 0);
}

static void set_gpio(struct overlay *o, int node, const char *property, unsigned int pin,
		     unsigned int flags)
{
	fdt32_t cells[] = { cpu_to_fdt32(~0U), cpu_to_fdt32(pin), cpu_to_fdt32(flags) };
	const char *fixup = format("%s:%s:0", node_path(o, node), property);
	int fixups;

	CHECK_EQ(fdt_setprop(o->blob, node, property, cells, sizeof(cells)), 0);
	fixups = subnode(o, 0, "__fixups__");
	CHECK_EQ(fdt_appendprop_string(o->blob, fixups, "gpio", fixup), 0);
}

void overlay_set_gpio(struct overlay *o, const char *property, unsigned int pin,
		      unsigned int flags)
{
	set_gpio(o, oled_node(o), property, pin, flags);
}

static void add_supply(struct overlay *o, const char *property, unsigned int pin)
{
	const char *name = format("supply-%u", pin);
	char *path = strdupa(node_path(o, oled_node(o)));
	uint32_t phandle = pin + 1;
	int node;

	/* libfdt puts a new node first, so the supply appears before its consumer. */
	node = subnode(o, 0, format("fragment@%u", 200 + pin));
	CHECK_EQ(fdt_setprop_string(o->blob, node, "target-path", "/"), 0);
	node = subnode(o, subnode(o, node, "__overlay__"), name);
	CHECK_EQ(fdt_setprop_string(o->blob, node, "compatible", "tiny-oled,sim-supply"), 0);
	CHECK_EQ(fdt_setprop_string(o->blob, node, "regulator-name", name), 0);
	CHECK_EQ(fdt_setprop_u32(o->blob, node, "phandle", phandle), 0);
	set_gpio(o, node, "gpio", pin, 0);

	overlay_set_u32(o, property, phandle);
	node = subnode(o, 0, "__local_fixups__");
	for (char *part = strtok(path, "/"); part; part = strtok(NULL, "/"))
		node = subnode(o, node, part);
	CHECK_EQ(fdt_setprop_u32(o->blob, node, property, 0), 0);
}

void overlay_add_supplies(struct overlay *o, int vdd_pin, int vcc_pin)
{
	if (vdd_pin >= 0)
		add_supply(o, "vdd-supply", vdd_pin);
	if (vcc_pin >= 0)
		add_supply(o, "vcc-supply", vcc_pin);
}

void overlay_apply(struct overlay *o)
{
	int fd = open(SIM_ROOT "/overlay-apply", O_RDWR);
	char id[16] = "";

	CHECK(fd >= 0);
	CHECK(write(fd, o->blob, fdt_totalsize(o->blob)) == fdt_totalsize(o->blob));
	CHECK(pread(fd, id, sizeof(id) - 1, 0) > 0);
	close(fd);
	o->id = atoi(id);
}

void overlay_remove(struct overlay *o)
{
	file_write(SIM_ROOT "/overlay-remove", "%d", o->id);
}

void overlay_remove_all(void)
{
	file_write(SIM_ROOT "/overlay-remove", "all");
}

static const char *bus_of(const char *device)
{
	return strncmp(device, "spi", 3) ? "i2c" : "spi";
}

const char *device_path(const char *device, const char *file)
{
	return format("/sys/bus/%s/devices/%s/%s", bus_of(device), device, file);
}

bool device_bound(const char *device)
{
	/* The link is also there during a probe, which may yet fail. */
	file_write(SIM_ROOT "/wait-for-probes", "1");
	return file_exists(device_path(device, "driver"));
}

bool device_probe(const char *device)
{
	const char *alias;

	WAIT_FOR(file_exists(device_path(device, "uevent")));
	if (device_bound(device))
		return true;

	alias = strstr(file_read(device_path(device, "uevent")), "MODALIAS=");
	CHECK(alias);
	alias += strlen("MODALIAS=");
	CHECK_EQ(command("modprobe", format("%.*s", (int)strcspn(alias, "\n"), alias), NULL), 0);
	return device_bound(device);
}

void device_unbind(const char *device)
{
	file_write(device_path(device, "driver/unbind"), "%s", device);
}

bool device_bind(const char *device)
{
	file_try_write(format("/sys/bus/%s/drivers_probe", bus_of(device)), device, strlen(device));
	return device_bound(device);
}

void system_sleep(void)
{
	file_write("/sys/module/suspend/parameters/pm_test_delay", "1");
	file_write("/sys/power/pm_test", "devices");
	file_write("/sys/power/state", "freeze");
}
