// SPDX-License-Identifier: GPL-2.0-only
/*
 * Which memory an SPI buffer may be in. A module's image looks like any other
 * vmalloc memory, and the kernel exports no way to tell, so keep a list of the
 * modules that are loaded after this one.
 */

#include <linux/module.h>
#include <linux/notifier.h>
#include <linux/sched/task_stack.h>
#include <linux/slab.h>

#include "sim.h"

struct known_module {
	struct list_head node;
	const struct module *module;
};

/* Protected by sim_lock */
static LIST_HEAD(known_modules);

const char *sim_dma_objection(const void *buf)
{
	const struct known_module *known;

	if (object_is_on_stack(buf))
		return "on the stack";

	list_for_each_entry(known, &known_modules, node)
		if (within_module((unsigned long)buf, known->module))
			return "in a module's image";

	return NULL;
}

/* NULL for all */
static void forget_module(const struct module *module)
{
	struct known_module *known, *next;

	spin_lock(&sim_lock);
	list_for_each_entry_safe(known, next, &known_modules, node) {
		if (!module || known->module == module) {
			list_del(&known->node);
			kfree(known);
		}
	}
	spin_unlock(&sim_lock);
}

static int module_event(struct notifier_block *nb, unsigned long state,
			void *module)
{
	struct known_module *known;

	if (state == MODULE_STATE_GOING)
		forget_module(module);
	if (state != MODULE_STATE_COMING)
		return NOTIFY_DONE;

	known = kmalloc(sizeof(*known), GFP_KERNEL);
	if (!known)
		return notifier_from_errno(-ENOMEM);

	known->module = module;
	spin_lock(&sim_lock);
	list_add(&known->node, &known_modules);
	spin_unlock(&sim_lock);

	return NOTIFY_OK;
}

static struct notifier_block module_notifier = {
	.notifier_call = module_event,
};

int sim_dma_init(void)
{
	return register_module_notifier(&module_notifier);
}

void sim_dma_exit(void)
{
	unregister_module_notifier(&module_notifier);
	forget_module(NULL);
}
