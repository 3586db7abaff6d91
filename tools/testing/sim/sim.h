/* SPDX-License-Identifier: GPL-2.0-only */
/* A board in software: buses and pins, and the panels that are wired to them. */
#ifndef OLED_SIM_H
#define OLED_SIM_H

#include <linux/list.h>
#include <linux/platform_device.h>
#include <linux/ptrace.h>
#include <linux/spinlock.h>

#include "model/model.h"

#define SIM_GPIOS		58
#define SIM_NO_GPIO		U32_MAX
#define SIM_CHIP_SELECTS	3
#define SIM_NAME_SIZE		32
#define SIM_TRACE_EVENTS	128
#define SIM_TRACE_BYTES		12

struct sim_event {
	u64 ns;
	const char *what;
	int error;
	u32 len;
	u8 bytes[SIM_TRACE_BYTES];
};

struct sim_panel {
	struct list_head node;
	char name[SIM_NAME_SIZE];
	struct oled_model *model;
	struct dentry *dir;

	enum oled_bus bus;
	u32 bus_number;
	/* The chip select, or the I2C address */
	u32 address;
	u32 gpio[OLED_PINS];
	/* 0 for no limit */
	u32 max_transfer, max_messages;
	u32 wire_time;
	/* How much of the SPI clock that was asked for arrives; 0 for all */
	u32 clock_percent;
	/* A missing acknowledgment is reported as -EIO. */
	u32 nack_eio;
	bool dc;

	/* The moment of real time that the model's clock has caught up with */
	u64 synced_at;

	struct {
		/* Transfers until the one that fails, that one included */
		u32 countdown;
		u32 bytes;
		bool dead;
	} fault;

	struct {
		u64 bytes, transfers, messages, wire_ns;
		u32 largest, faults, hz, mode;
	} stats;

	struct sim_event trace[SIM_TRACE_EVENTS];
	unsigned long traced;
};

struct sim_transfer {
	const u8 *buf;
	/* Cut down to what the panel received */
	size_t len;
	u32 hz;
	u32 mode;
	/* Set to how long the caller must sleep */
	u64 sleep_ns;
};

/*
 * Protects the list of panels, each panel with its model, and the pins. It is a
 * spinlock because a Pi's pins can be set without sleeping, which fbtft needs.
 */
extern spinlock_t sim_lock;
extern struct list_head sim_panels;

extern struct platform_driver sim_gpio_driver, sim_supply_driver;
extern struct platform_driver sim_spi_driver, sim_i2c_driver, sim_i2c_mux_driver;

/* main.c */
int sim_run_deferred_probes(void);

/* panel.c; all but the last two need sim_lock */
struct sim_panel *sim_panel_at(enum oled_bus bus, u32 number, u32 address);
void sim_panel_set_pin(struct sim_panel *p, enum oled_pin pin, bool level);
int sim_panel_transfer(struct sim_panel *p, struct sim_transfer *t);
int sim_panel_control(struct sim_panel *p, char *line);
u64 sim_wire_ns(enum oled_bus bus, size_t len, u32 hz);
void sim_sleep(u64 ns);

/* plug.c */
int sim_plug(char *line);
int sim_unplug(char *name);

/* trace.c; both need sim_lock */
void sim_trace(struct sim_panel *p, const char *what, const u8 *buf, size_t len,
	       int error);
void sim_trace_show(struct sim_panel *p, struct seq_file *s);

/* gpio.c; the first needs sim_lock */
void sim_gpio_connect(struct sim_panel *p);
bool sim_gpio_fails_switch(unsigned int gpio);
int sim_gpio_control(char *line);
void sim_gpio_heal_all(void);
void sim_gpio_show(struct seq_file *s);

/* dma.c; the last needs sim_lock */
int sim_dma_init(void);
void sim_dma_exit(void);
const char *sim_dma_objection(const void *buf);

/* i2c.c */
void sim_i2c_update_quirks(void);

/* overlay.c */
void sim_overlay_init(struct dentry *root);

/* stall.c */
void sim_stall_init(struct dentry *root);

/* For a kprobe. On arm as on arm64, the first arguments are in the first registers. */
static inline unsigned long sim_argument(struct pt_regs *regs, unsigned int n)
{
	return regs_get_register(regs, n * sizeof(long));
}

/* wakeups.c */
void sim_wakeups_init(struct dentry *root);
void sim_wakeups_exit(void);

/* cache.c */
void sim_cache_init(struct dentry *root);
void sim_cache_exit(void);

/* timeline.c; the first needs sim_lock */
void sim_timeline_add(u64 end_ns, bool data, const u8 *buf, size_t len);
void sim_timeline_init(struct dentry *root);

/* debugfs.c */
struct dentry *sim_debugfs_init(void);
void sim_debugfs_add_panel(struct sim_panel *p);
void sim_debugfs_add_command(const char *name, int (*run)(char *line));

#endif /* OLED_SIM_H */
