/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DTPARAM_H
#define DTPARAM_H

#include <stddef.h>

/* Free space in a loaded overlay, for callers that edit it further. */
#define DTPARAM_SPARE	8192

/**
 * dtparam_load() - load an overlay and apply its parameters, as a Pi does
 * @dir: the directory that holds NAME.dtbo
 * @line: what follows "dtoverlay=" in config.txt: NAME[,PARAM[=VALUE]]...
 * @err: receives the reason for a failure
 * @err_len: size of @err
 *
 * The result has only active fragments, their fixups, and the phandles that those need.
 * A fragment may refer to a node of the overlay only if it also targets one.
 *
 * Return: an overlay for the kernel or fdtoverlay, to be freed, or NULL.
 */
void *dtparam_load(const char *dir, const char *line, char *err, size_t err_len);

#endif
