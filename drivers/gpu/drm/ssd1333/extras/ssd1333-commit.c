// SPDX-License-Identifier: GPL-2.0-only
/* What the extras add to a commit: the tone, and a note of who drew how much. */

#include <drm/drm_damage_helper.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_modeset_lock.h>
#include <drm/drm_rect.h>

#include "../ssd1333-extras.h"
#include "ssd1333-device.h"

/**
 * ssd1333_extras_choose_tone() - have a commit's pixels made for the wanted tone
 * @ssd1333: the device, whose screen is locked
 * @gamma_lut: changes the picture's values; the tone then says how those are shown
 * @whole: the core has made its palette anew, and is to draw every pixel
 * @palette: the core's choice, and then ours
 *
 * Return: whether the tone has changed, so that every pixel must be drawn.
 */
bool ssd1333_extras_choose_tone(struct ssd1333_device *ssd1333,
				const struct drm_property_blob *gamma_lut, bool whole,
				const struct ssd1333_palette **palette)
{
	struct ssd1333_extras *extras = ssd1333->screen.extras;
	enum ssd1333_gamma gamma = READ_ONCE(extras->gamma);
	const struct ssd1333_tone *tone = &extras->policy.tones[gamma];
	bool changed = tone != extras->tone;
	u8 levels[SSD1333_GAMMA_SIZE];

	extras->tone = tone;
	if (gamma != SSD1333_NATIVE)
		*palette = &ssd1333->palette;
	if (!*palette || !(whole || changed))
		return changed;

	for (unsigned int color = 0; color < SSD1333_COLORS; color++) {
		for (unsigned int i = 0; i < SSD1333_GAMMA_SIZE; i++)
			levels[i] = tone->level[color][ssd1333_gamma_value(gamma_lut, color, i)];
		ssd1333_palette_set(&ssd1333->palette, ssd1333->screen.config.cpp, color, levels);
	}

	return changed;
}

void ssd1333_extras_count(struct ssd1333_screen *screen, const struct drm_rect *clip)
{
	lockdep_assert_held(&screen->lock);

	screen->extras->pixels += drm_rect_width(clip) * drm_rect_height(clip);
}

/* @in_place says that the commit did no more than report damage in the buffer on show. */
void ssd1333_extras_drawn(struct ssd1333_screen *screen, bool in_place)
{
	struct ssd1333_extras *extras = screen->extras;
	enum ssd1333_drawer drawer = ssd1333_fbdev_drawer(extras->fbdev);

	lockdep_assert_held(&screen->lock);

	ssd1333_settle_note(&extras->settle, ktime_get(), in_place ? drawer : SSD1333_BY_FLIP,
			    extras->pixels, screen->frame.width * screen->frame.height);
	extras->pixels = 0;
}

/* Has the picture that is on show converted again, and waits for the panel. */
int ssd1333_set_gamma(struct ssd1333_device *ssd1333, enum ssd1333_gamma gamma)
{
	struct drm_plane *plane = &ssd1333->plane;
	struct drm_framebuffer *fb;
	int ret = 0;

	WRITE_ONCE(ssd1333->screen.extras->gamma, gamma);

	drm_modeset_lock(&plane->mutex, NULL);
	fb = plane->state->fb;
	if (fb)
		drm_framebuffer_get(fb);
	drm_modeset_unlock(&plane->mutex);

	if (fb) {
		ret = drm_atomic_helper_dirtyfb(fb, NULL, 0, 0, NULL, 0);
		drm_framebuffer_put(fb);
	}

	return ret ?: ssd1333_screen_flush(&ssd1333->screen);
}
