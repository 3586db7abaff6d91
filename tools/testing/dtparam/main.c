// SPDX-License-Identifier: GPL-2.0-only
/* Turns a config.txt overlay line into an overlay that fdtoverlay can apply. */
#include <libfdt.h>
#include <stdio.h>
#include <stdlib.h>

#include "dtparam.h"

int main(int argc, char **argv)
{
	char err[512];
	FILE *out;
	void *fdt;

	if (argc != 4) {
		fprintf(stderr, "usage: dtparam DIR NAME[,PARAM[=VALUE]]... OUT.dtbo\n");
		return 2;
	}

	fdt = dtparam_load(argv[1], argv[2], err, sizeof(err));
	if (!fdt) {
		fprintf(stderr, "dtparam: %s\n", err);
		return 1;
	}

	fdt_pack(fdt);
	out = fopen(argv[3], "wb");
	if (!out || fwrite(fdt, fdt_totalsize(fdt), 1, out) != 1 || fclose(out)) {
		perror(argv[3]);
		return 1;
	}
	free(fdt);
	return 0;
}
