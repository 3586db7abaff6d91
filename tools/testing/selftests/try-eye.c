// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keeps /live/NAME like the light of each panel named, which is also its device's name. The
 * file has a line and a PPM. The line has the frames and the bytes so far, whether the glass
 * is lit, and the brightness with its maximum. A frame is a burst on the wire, or a whole
 * picture's bytes. A burst that changes nothing is the driver's resending, and is left out.
 */

#include <stdio.h>
#include <stdlib.h>

#include "sim.h"
#include "sysfs.h"

#define POLL_MS		4
/* A glass also changes by itself: it lights some time after the command. */
#define BUSY_SECONDS	0.03
#define QUIET_SECONDS	0.1

struct eye {
	const char *name;
	long bytes, changes, resent, frames, frame_start, published, lit, brightness;
	double looked;
	size_t size;
	uint16_t *light;
};

static long read_light(const struct eye *eye, const char *file)
{
	const char *path = format("/sys/class/backlight/%s/%s", eye->name, file);

	return file_exists(path) ? file_read_number(path) : 0;
}

static void publish(struct eye *eye)
{
	long lit = sim_state(eye->name, "lit"), brightness = read_light(eye, "brightness");
	const struct sim_light *glass = sim_light(eye->name);
	size_t size = 3 * glass->width * glass->height;
	static uint8_t srgb[1 << 12], rgb[ARRAY_SIZE(glass->rgb)];
	FILE *file;

	eye->looked = now();
	if (size == eye->size && eye->frames == eye->published && lit == eye->lit &&
	    brightness == eye->brightness && !memcmp(eye->light, glass->rgb, 2 * size))
		return;

	eye->light = memcpy(realloc(eye->light, 2 * size), glass->rgb, 2 * size);
	eye->size = size;
	eye->published = eye->frames;
	eye->lit = lit;
	eye->brightness = brightness;

	for (size_t i = 0; !srgb[ARRAY_SIZE(srgb) - 1]; i++)
		srgb[i] = sim_srgb(i * 65535.0 / (ARRAY_SIZE(srgb) - 1)) + 0.5;
	for (size_t i = 0; i < size; i++)
		rgb[i] = srgb[eye->light[i] >> 4];

	file = fopen("/live/next", "w");
	CHECK(file);
	fprintf(file, "%ld %ld %ld %ld %ld\nP6\n%u %u\n255\n", eye->frames,
		eye->frame_start - eye->resent, lit, brightness,
		read_light(eye, "max_brightness"), glass->width, glass->height);
	fwrite(rgb, 1, size, file);
	CHECK(!fclose(file) && !rename("/live/next", format("/live/%s", eye->name)));
}

static void watch(struct eye *eye)
{
	long bytes = sim_stat(eye->name, "bytes"), sent = bytes - eye->frame_start;
	long whole = eye->size / 3 * 2;
	bool busy = sent || eye->frames != eye->published;

	if (sent && (bytes == eye->bytes || sent >= whole)) {
		long changes = sim_stat(eye->name, "changes");

		if (changes == eye->changes && sent < whole)
			eye->resent += sent;
		else
			eye->frames++;
		eye->changes = changes;
		eye->frame_start = bytes == eye->bytes ? bytes : eye->frame_start + whole;
	}
	eye->bytes = bytes;

	if (now() - eye->looked >= (busy ? BUSY_SECONDS : QUIET_SECONDS))
		publish(eye);
}

int main(int argc, char **argv)
{
	struct eye *eyes = calloc(argc, sizeof(*eyes));

	for (int i = 1; i < argc; i++) {
		eyes[i].name = argv[i];
		publish(&eyes[i]);
	}

	for (;; sleep_ms(POLL_MS))
		for (int i = 1; i < argc; i++)
			watch(&eyes[i]);
}
