// SPDX-License-Identifier: GPL-2.0-only
/*
 * The part of the Raspberry Pi firmware's overlay parameters that our overlays
 * use. A parameter is a property of /__overrides__: a list of targets, each a
 * phandle and a declaration.
 *
 *	"prop"		a string, with \0 between the items of a list
 *	"prop:N"	the cell at byte N; "reg:0" also renames the node
 *	"prop?" "prop!"	a boolean, and its inverse
 *	"...=text"	a literal replaces the user's value
 *	"prop:N=" <c>	so does the label that follows. As on the Pi, one of the
 *			overlay's own gets no fixup, and so points nowhere.
 *	"...{k=v,...}"	the user's value is looked up
 *	<0> "+N-N=N!N"	fragment N goes on, off, with the value, against it
 *
 * Renaming nodes and moving references would outdate the paths in __fixups__.
 * So each reference to the base tree is first replaced by a marker that names
 * its label, and __fixups__ is rebuilt from the markers that remain.
 */
#include <errno.h>
#include <libfdt.h>
#include <limits.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "dtparam.h"

#define BLOB_SIZE	65536
#define TEXT_SIZE	256
#define MAX_LABELS	32
#define MAX_LINKS	8
#define FIRST_MARKER	0xfd7b5a00u

/* A property that refers to another node of the overlay, both by phandle */
struct link {
	uint32_t from, to;
	char name[TEXT_SIZE];
};

struct job {
	void *fdt;
	char labels[MAX_LABELS][TEXT_SIZE];
	unsigned int label_count;
	struct link links[MAX_LINKS];
	unsigned int link_count;
	const char *subject;
	char *err;
	size_t err_len;
};

static bool refuse(struct job *job, const char *fmt, ...)
{
	char reason[2 * TEXT_SIZE];
	va_list args;

	va_start(args, fmt);
	vsnprintf(reason, sizeof(reason), fmt, args);
	va_end(args);
	snprintf(job->err, job->err_len, "%s: %s", job->subject, reason);
	return false;
}

static bool succeeded(struct job *job, int ret)
{
	return ret >= 0 || refuse(job, "%s", fdt_strerror(ret));
}

static bool is_marker(struct job *job, uint32_t cell)
{
	return cell - FIRST_MARKER < job->label_count;
}

static bool read_overlay(struct job *job, const char *dir, const char *name)
{
	char path[PATH_MAX];
	FILE *file;
	size_t len;

	snprintf(path, sizeof(path), "%s/%s.dtbo", dir, name);
	file = fopen(path, "rb");
	if (!file)
		return refuse(job, "%s: %s", path, strerror(errno));
	len = fread(job->fdt, 1, BLOB_SIZE, file);
	fclose(file);

	return succeeded(job, fdt_check_full(job->fdt, len)) &&
	       succeeded(job, fdt_open_into(job->fdt, job->fdt, BLOB_SIZE));
}

/* @place is "path:property:offset". */
static bool mark_reference(struct job *job, const char *place, uint32_t marker)
{
	char path[TEXT_SIZE], name[TEXT_SIZE];
	int offset, len;
	char *value;

	if (sscanf(place, "%255[^:]:%255[^:]:%d", path, name, &offset) != 3)
		return refuse(job, "bad fixup '%s'", place);
	value = fdt_getprop_w(job->fdt, fdt_path_offset(job->fdt, path), name, &len);
	if (!value || offset < 0 || offset > len - 4)
		return refuse(job, "bad fixup '%s'", place);
	fdt32_st(value + offset, marker);
	return true;
}

static bool mark_references(struct job *job)
{
	int fixups = fdt_path_offset(job->fdt, "/__fixups__");
	const char *label, *places;
	int prop, len, at;

	fdt_for_each_property_offset(prop, job->fdt, fixups) {
		if (job->label_count == MAX_LABELS)
			return refuse(job, "more than %d labels", MAX_LABELS);
		places = fdt_getprop_by_offset(job->fdt, prop, &label, &len);
		for (at = 0; at < len; at += strlen(places + at) + 1)
			if (!mark_reference(job, places + at, FIRST_MARKER + job->label_count))
				return false;
		snprintf(job->labels[job->label_count++], TEXT_SIZE, "%s", label);
	}
	return true;
}

static bool parse_number(struct job *job, const char *text, uint32_t *number)
{
	static const char * const words[] = {
		"n", "y", "no", "yes", "off", "on", "false", "true",
	};
	unsigned long long wide;
	char *end;

	for (size_t i = 0; i < sizeof(words) / sizeof(*words); i++) {
		if (!strcmp(text, words[i])) {
			*number = i % 2;
			return true;
		}
	}
	wide = strtoull(text, &end, 0);
	if (!*text || *end || wide > UINT32_MAX || is_marker(job, wide))
		return refuse(job, "'%s' is not a usable number", text);
	*number = wide;
	return true;
}

/* @table is "key=value,key='value',...}". Replaces @value, which is the key. */
static bool look_up(struct job *job, const char *table, char *value)
{
	while (*table && *table != '}') {
		size_t key_len = strcspn(table, "=");
		const char *item = table + key_len + !!table[key_len];
		bool quoted = *item == '\'';
		int len = strcspn(item + quoted, quoted ? "'" : ",}");

		if (key_len == strlen(value) && !strncmp(table, value, key_len)) {
			snprintf(value, TEXT_SIZE, "%.*s", len, item + quoted);
			return true;
		}
		table = item + quoted + len;
		table += strspn(table, "',");
	}
	return refuse(job, "'%s' is not one of the choices", value);
}

static bool set_strings(struct job *job, int node, const char *name, const char *text)
{
	char list[TEXT_SIZE];
	int len = 0;

	while (*text) {
		bool separator = !strncmp(text, "\\0", 2);

		list[len++] = separator ? '\0' : *text;
		text += separator ? 2 : 1;
	}
	list[len++] = '\0';
	return succeeded(job, fdt_setprop(job->fdt, node, name, list, len));
}

static bool set_unit_address(struct job *job, int node, uint32_t address)
{
	const char *old = fdt_get_name(job->fdt, node, NULL);
	char name[TEXT_SIZE];

	snprintf(name, sizeof(name), "%.*s@%x", (int)strcspn(old, "@"), old, address);
	return succeeded(job, fdt_set_name(job->fdt, node, name));
}

static bool set_cell(struct job *job, int node, const char *name, int offset, uint32_t cell)
{
	char cells[TEXT_SIZE] = { 0 };
	const void *old;
	int len;

	old = fdt_getprop(job->fdt, node, name, &len);
	if (len > TEXT_SIZE || offset < 0 || offset > TEXT_SIZE - 4)
		return refuse(job, "%s is too long", name);
	if (old)
		memcpy(cells, old, len);
	if (len < offset + 4)
		len = offset + 4;
	fdt32_st(cells + offset, cell);

	/* The firmware does not create a "reg". */
	if ((old || strcmp(name, "reg")) &&
	    !succeeded(job, fdt_setprop(job->fdt, node, name, cells, len)))
		return false;
	return strcmp(name, "reg") || offset || set_unit_address(job, node, cell);
}

static bool set_flag(struct job *job, int node, const char *name, bool present)
{
	if (present)
		return succeeded(job, fdt_setprop_empty(job->fdt, node, name));
	fdt_delprop(job->fdt, node, name);
	return true;
}

static bool switch_fragments(struct job *job, const char *list, const char *value)
{
	static const char * const body[] = { "__dormant__", "__overlay__" };
	unsigned int index;
	uint32_t truth = 0;
	int used, node;
	char op;

	for (; sscanf(list, "%c%u%n", &op, &index, &used) == 2; list += used) {
		char path[TEXT_SIZE];
		bool on;

		if ((op == '=' || op == '!') && !parse_number(job, value, &truth))
			return false;
		on = op == '+' || (op == '=' && truth) || (op == '!' && !truth);
		snprintf(path, sizeof(path), "/fragment@%u/%s", index, body[!on]);
		node = fdt_path_offset(job->fdt, path);
		if (node >= 0 && !succeeded(job, fdt_set_name(job->fdt, node, body[on])))
			return false;
	}
	return true;
}

static bool add_link(struct job *job, uint32_t from, const char *name, uint32_t to)
{
	struct link *link = &job->links[job->link_count];

	if (job->link_count++ == MAX_LINKS)
		return refuse(job, "more than %d references within the overlay", MAX_LINKS);
	link->from = from;
	link->to = to;
	snprintf(link->name, sizeof(link->name), "%s", name);
	return true;
}

/* Applies the target at *@next, and moves *@next past it. */
static bool apply_target(struct job *job, const char **next, const char *given)
{
	uint32_t phandle = fdt32_ld((const fdt32_t *)*next);
	const char *declaration = *next + 4;
	int name_len = strcspn(declaration, ":?!={");
	const char *source = declaration + strcspn(declaration, "={");
	char name[TEXT_SIZE], value[TEXT_SIZE];
	char kind = declaration[name_len];
	uint32_t number = 0;
	int node;

	*next = declaration + strlen(declaration) + 1;
	if (!phandle)
		return switch_fragments(job, declaration, given);

	node = fdt_node_offset_by_phandle(job->fdt, phandle);
	if (!succeeded(job, node))
		return false;
	snprintf(name, sizeof(name), "%.*s", name_len, declaration);
	snprintf(value, sizeof(value), "%s", *source == '=' ? source + 1 : given);
	if (*source == '{' && !look_up(job, source + 1, value))
		return false;
	if (declaration + name_len == source)
		return set_strings(job, node, name, value);

	if (!strcmp(source, "=")) {
		number = fdt32_ld((const fdt32_t *)*next);
		*next += 4;
	} else if (!parse_number(job, value, &number)) {
		return false;
	}
	if (kind == ':')
		return set_cell(job, node, name, atoi(declaration + name_len + 1), number);
	return set_flag(job, node, name, !!number == (kind == '?'));
}

static bool apply_parameter(struct job *job, char *assignment)
{
	int overrides = fdt_path_offset(job->fdt, "/__overrides__");
	char *value = strchr(assignment, '=');
	const char *targets, *next;
	bool ok = true;
	char *copy;
	int len;

	if (value)
		*value++ = '\0';
	job->subject = assignment;
	targets = fdt_getprop(job->fdt, overrides, assignment, &len);
	if (!targets)
		return refuse(job, "unknown parameter");

	/* Edits move the original. The padding ends a list that was cut short. */
	copy = calloc(1, len + 12);
	if (!copy)
		return refuse(job, "out of memory");
	memcpy(copy, targets, len);
	for (next = copy; ok && next < copy + len;)
		ok = apply_target(job, &next, value ? value : "true");
	free(copy);
	return ok;
}

/* Copies a fragment, read from the copy @old, into the node of this overlay that it targets. */
static bool merge_inward(struct job *job, const void *old, int fragment, int fixups)
{
	uint32_t target = fdt32_ld(fdt_getprop(old, fragment, "target", NULL));
	int body = fdt_subnode_offset(old, fragment, "__overlay__");
	const char *name;
	int prop, len;

	if (body < 0)
		return true;

	fdt_for_each_property_offset(prop, old, body) {
		const void *value = fdt_getprop_by_offset(old, prop, &name, &len);
		int node = fdt_node_offset_by_phandle(job->fdt, target);

		if (!succeeded(job, fdt_setprop(job->fdt, node, name, value, len)))
			return false;
		if (fdt_getprop(old, fdt_first_subnode(old, fixups), name, NULL) &&
		    !add_link(job, target, name, fdt32_ld(value)))
			return false;
	}
	name = fdt_get_name(old, fragment, NULL);
	return succeeded(job, fdt_del_node(job->fdt, fdt_subnode_offset(job->fdt, 0, name)));
}

static bool merge_inward_fragments(struct job *job)
{
	void *old = malloc(BLOB_SIZE);
	bool ok = true;
	int fixups;

	if (!old)
		return refuse(job, "out of memory");
	memcpy(old, job->fdt, BLOB_SIZE);

	fdt_for_each_subnode(fixups, old, fdt_path_offset(old, "/__local_fixups__")) {
		const char *name = fdt_get_name(old, fixups, NULL);

		if (!ok || !strcmp(name, "__overrides__"))
			continue;
		if (fdt_getprop(old, fixups, "target", NULL))
			ok = merge_inward(job, old, fdt_subnode_offset(old, 0, name), fixups);
		else
			ok = refuse(job, "%s targets the base, but refers to us", name);
	}
	free(old);
	return ok;
}

static bool keep_active_fragments(struct job *job)
{
	int node = fdt_first_subnode(job->fdt, 0);

	while (node >= 0) {
		if (fdt_subnode_offset(job->fdt, node, "__overlay__") >= 0) {
			node = fdt_next_subnode(job->fdt, node);
			continue;
		}
		if (!succeeded(job, fdt_del_node(job->fdt, node)))
			return false;
		node = fdt_first_subnode(job->fdt, 0);
	}
	return true;
}

static bool add_local_fixup(struct job *job, const struct link *link)
{
	char path[TEXT_SIZE] = "/__local_fixups__";
	int at = strlen(path), node = 0;

	if (!succeeded(job, fdt_get_path(job->fdt, fdt_node_offset_by_phandle(job->fdt, link->from),
					 path + at, sizeof(path) - at)))
		return false;

	for (char *part = strtok(path, "/"); part && node >= 0; part = strtok(NULL, "/")) {
		int child = fdt_subnode_offset(job->fdt, node, part);

		node = child >= 0 ? child : fdt_add_subnode(job->fdt, node, part);
	}
	return succeeded(job, node) &&
	       succeeded(job, fdt_setprop_u32(job->fdt, node, link->name, 0));
}

/* Only the nodes that are referred to keep their phandles. */
static bool rebuild_local_fixups(struct job *job)
{
	for (unsigned int i = 0; i < job->link_count; i++)
		if (!add_local_fixup(job, &job->links[i]))
			return false;

	for (int node = 0; node >= 0; node = fdt_next_node(job->fdt, node, NULL)) {
		bool wanted = false;

		for (unsigned int i = 0; i < job->link_count; i++)
			wanted |= job->links[i].to == fdt_get_phandle(job->fdt, node);
		if (!wanted)
			fdt_delprop(job->fdt, node, "phandle");
	}
	return true;
}

/* Lists the markers of @node, read from the copy @marked, in __fixups__. */
static bool add_fixups(struct job *job, const void *marked, int node)
{
	char path[TEXT_SIZE], place[2 * TEXT_SIZE];
	int fixups = fdt_path_offset(job->fdt, "/__fixups__");
	const fdt32_t *cells;
	const char *name;
	int prop, len;

	if (!succeeded(job, fdt_get_path(marked, node, path, sizeof(path))))
		return false;

	fdt_for_each_property_offset(prop, marked, node) {
		cells = fdt_getprop_by_offset(marked, prop, &name, &len);
		for (int i = 0; i < len / 4; i++) {
			uint32_t cell = fdt32_ld(&cells[i]);
			const char *label;

			if (!is_marker(job, cell))
				continue;
			label = job->labels[cell - FIRST_MARKER];
			snprintf(place, sizeof(place), "%s:%s:%d", path, name, 4 * i);
			if (!succeeded(job,
				       fdt_appendprop_string(job->fdt, fixups, label, place)) ||
			    !mark_reference(job, place, UINT32_MAX))
				return false;
		}
	}
	return true;
}

static bool rebuild_fixups(struct job *job)
{
	void *marked = malloc(BLOB_SIZE);
	bool ok;

	if (!marked)
		return refuse(job, "out of memory");
	memcpy(marked, job->fdt, BLOB_SIZE);

	ok = succeeded(job, fdt_add_subnode(job->fdt, 0, "__fixups__"));
	for (int node = 0; ok && node >= 0; node = fdt_next_node(marked, node, NULL))
		ok = add_fixups(job, marked, node);
	free(marked);
	return ok;
}

static bool convert(struct job *job, const char *dir, char *words)
{
	const char *name = strsep(&words, ",");
	int size;

	job->subject = name;
	if (!read_overlay(job, dir, name) || !mark_references(job))
		return false;
	while (words)
		if (!apply_parameter(job, strsep(&words, ",")))
			return false;

	job->subject = name;
	if (!merge_inward_fragments(job) || !keep_active_fragments(job) ||
	    !rebuild_local_fixups(job) || !rebuild_fixups(job) ||
	    !succeeded(job, fdt_pack(job->fdt)))
		return false;
	size = fdt_totalsize(job->fdt) + DTPARAM_SPARE;
	if (size > BLOB_SIZE)
		return refuse(job, "too large");
	return succeeded(job, fdt_open_into(job->fdt, job->fdt, size));
}

void *dtparam_load(const char *dir, const char *line, char *err, size_t err_len)
{
	struct job job = { .subject = line, .err = err, .err_len = err_len };
	char *words = strdup(line);
	bool ok;

	job.fdt = calloc(1, BLOB_SIZE);
	ok = job.fdt && words ? convert(&job, dir, words) : refuse(&job, "out of memory");
	free(words);
	if (ok)
		return job.fdt;
	free(job.fdt);
	return NULL;
}
