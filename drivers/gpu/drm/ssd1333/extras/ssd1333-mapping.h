/* SPDX-License-Identifier: GPL-2.0-only */
/* The mappings of /dev/fbN, and what has been drawn through them */
#ifndef SSD1333_MAPPING_H
#define SSD1333_MAPPING_H

#include <linux/mutex.h>
#include <linux/types.h>
#include <linux/workqueue.h>

struct address_space;
struct fb_info;
struct vm_area_struct;

/**
 * struct ssd1333_mapping - shared by all mappings of one framebuffer
 * @info: the framebuffer, which each mapping keeps open
 * @lock: protects @first, @end and @node, and is taken before a page's lock
 * @first: the first page that has been drawn on, and not yet collected
 * @end: the page after the last of those, or 0 if there is none
 * @node: the address space of the device node through which they were drawn on
 * @collect_work: has them collected soon
 * @collected: the next commit has damage that was drawn through mmap()
 */
struct ssd1333_mapping {
	struct fb_info *info;
	struct mutex lock; /* see above */
	pgoff_t first, end;
	struct address_space *node;
	struct work_struct collect_work;
	bool collected;
};

void ssd1333_mapping_init(struct ssd1333_mapping *mapping, struct fb_info *info);
void ssd1333_mapping_add(struct ssd1333_mapping *mapping, struct vm_area_struct *vma);
void ssd1333_mapping_collect(struct ssd1333_mapping *mapping);

#endif
