// SPDX-License-Identifier: GPL-2.0-only

#include <fcntl.h>
#include <libfdt.h>
#include <unistd.h>

#include "sim.h"
#include "sim-tree.h"
#include "sysfs.h"

static uint64_t blob[512];
static int target_node, node;

static int add_node(int parent, const char *name)
{
	int added = fdt_add_subnode(blob, parent, name);

	CHECK(added >= 0);
	return added;
}

static void set_string(const char *property, const char *value)
{
	tree_bytes(property, value, strlen(value) + 1);
}

void tree_begin(const char *target)
{
	CHECK_EQ(fdt_create_empty_tree(blob, sizeof(blob)), 0);
	node = add_node(0, "fragment@0");
	set_string("target-path", target);
	node = add_node(node, "__overlay__");
	target_node = node;
	if (strcmp(target, "/"))
		set_string("status", "okay");
}

void tree_device(const char *name, const char *compatible)
{
	node = add_node(target_node, name);
	set_string("compatible", compatible);
}

void tree_spi_device(const char *name, unsigned int cs, const char *compatible)
{
	const char *full_name = format("%s@%u", name, cs);

	tree_device(full_name, compatible);
	tree_u32("reg", cs);
	if (!strcmp(name, "spidev"))
		return;

	/* SPI0's spidev must make way first, and libfdt puts a new node first. */
	node = add_node(target_node, format("spidev@%u", cs));
	set_string("status", "disabled");
	node = fdt_subnode_offset(blob, target_node, full_name);
}

void tree_bytes(const char *property, const void *data, size_t size)
{
	CHECK_EQ(fdt_setprop(blob, node, property, data, size), 0);
}

void tree_u32(const char *property, uint32_t value)
{
	CHECK_EQ(fdt_setprop_u32(blob, node, property, value), 0);
}

void tree_gpio(const char *property, unsigned int pin, unsigned int flags)
{
	int fd = open("/sys/firmware/devicetree/base/gpio/phandle", O_RDONLY);
	fdt32_t cells[] = { 0, cpu_to_fdt32(pin), cpu_to_fdt32(flags) };

	CHECK_EQ(read(fd, cells, sizeof(*cells)), sizeof(*cells));
	close(fd);
	CHECK_EQ(fdt_appendprop(blob, node, property, cells, sizeof(cells)), 0);
}

void tree_apply(void)
{
	CHECK_EQ(file_try_write(SIM_ROOT "/overlay-apply", blob, sizeof(blob)), 0);
}
