// SPDX-License-Identifier: GPL-2.0-only
/* Mode setting: turns commits into the wanted screen. */

#include <linux/iosys-map.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_blend.h>
#include <drm/drm_color_mgmt.h>
#include <drm/drm_damage_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_modeset_lock.h>
#include <drm/drm_print.h>
#include <drm/drm_probe_helper.h>
#include <drm/drm_vblank.h>
#include <drm/drm_vblank_helper.h>

#ifdef TINY_OLED_EXTRAS
#include "extras/ssd1333-extras.h"
#endif
#include "ssd1333.h"

/* The pace of page flips. The panel refreshes by its own clock, which we cannot see. */
#define SSD1333_REFRESH_HZ	60

/* The plane may show any part of a larger framebuffer. */
#define SSD1333_MAX_FB_SIDE	4096

/* FB_DAMAGE_CLIPS has no limit of its own, and each clip may be the whole picture. */
#define SSD1333_MAX_CLIPS	DRM_MODE_FB_DIRTY_MAX_CLIPS

static int ssd1333_plane_atomic_check(struct drm_plane *plane, struct drm_atomic_commit *state)
{
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	struct drm_crtc_state *crtc_state = NULL;

	if (new->crtc)
		crtc_state = drm_atomic_get_new_crtc_state(state, new->crtc);

	return drm_atomic_helper_check_plane_state(new, crtc_state, DRM_PLANE_NO_SCALING,
						   DRM_PLANE_NO_SCALING, false, true);
}

/* What GAMMA_LUT, if there is one, makes of a value of red (0), green (1) or blue (2) */
static u8 ssd1333_gamma_value(const struct drm_property_blob *gamma_lut, unsigned int color,
			      u8 value)
{
	const struct drm_color_lut *entry;

	if (!gamma_lut)
		return value;

	entry = (const struct drm_color_lut *)gamma_lut->data + value;

	return (color == 0 ? entry->red : color == 1 ? entry->green : entry->blue) >> 8;
}

/* @gamma_lut changes the picture's values, and @tone then says how those are shown. */
static void ssd1333_make_palette(struct ssd1333_device *ssd1333, const struct ssd1333_tone *tone,
				 const struct drm_property_blob *gamma_lut)
{
	u8 levels[SSD1333_GAMMA_SIZE];

	for (unsigned int color = 0; color < SSD1333_COLORS; color++) {
		for (unsigned int i = 0; i < SSD1333_GAMMA_SIZE; i++)
			levels[i] = tone->level[color][ssd1333_gamma_value(gamma_lut, color, i)];
		ssd1333_palette_set(&ssd1333->palette, ssd1333->screen.config.cpp, color, levels);
	}
}

/* Has the picture that is on show converted again, and waits for the panel. */
int ssd1333_set_gamma(struct ssd1333_device *ssd1333, enum ssd1333_gamma gamma)
{
	struct drm_plane *plane = &ssd1333->plane;
	struct drm_framebuffer *fb;
	int ret = 0;

	WRITE_ONCE(ssd1333->gamma, gamma);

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

/* Draws the part of @clip that is in @view, both in the framebuffer. */
static void ssd1333_draw_clip(struct ssd1333_screen *screen, struct drm_plane_state *plane_state,
			      const struct drm_rect *view, struct drm_rect clip,
			      const struct ssd1333_palette *palette)
{
	const struct iosys_map *map = &to_drm_shadow_plane_state(plane_state)->data[0];
	const struct drm_framebuffer *fb = plane_state->fb;
	/* An imported buffer may be uncached, or I/O memory: read it a row at a time. */
	u32 row[SSD1333_MAX_SIDE];
	struct ssd1333_source src = {
		.pixels = row,
		.cpp = fb->format->cpp[0],
		.palette = palette,
	};

	if (!drm_rect_intersect(&clip, view))
		return;

	src.x = clip.x1 - view->x1;
	src.count = drm_rect_width(&clip);
	for (int y = clip.y1; y < clip.y2; y++) {
		iosys_map_memcpy_from(row, map, (size_t)y * fb->pitches[0] + clip.x1 * src.cpp,
				      src.count * src.cpp);
		src.y = y - view->y1;
		ssd1333_screen_draw(screen, &src);
	}
}

/* Whether a commit does no more than report damage in the buffer that is on show. */
static bool ssd1333_in_place(const struct drm_plane_state *old, const struct drm_plane_state *new)
{
	return new && new->fb_damage_clips && old->fb == new->fb &&
	       drm_rect_equals(&old->src, &new->src);
}

static void ssd1333_plane_atomic_update(struct drm_plane *plane, struct drm_atomic_commit *state)
{
	struct drm_plane_state *old = drm_atomic_get_old_plane_state(state, plane);
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	struct drm_crtc_state *crtc_state = drm_atomic_get_new_crtc_state(state, new->crtc);
	struct ssd1333_device *ssd1333 = to_ssd1333(plane->dev);
	struct ssd1333_screen *screen = &ssd1333->screen;
	enum ssd1333_gamma gamma = READ_ONCE(ssd1333->gamma);
	const struct ssd1333_tone *tone = &screen->config.tones[gamma];
	const struct ssd1333_palette *palette = NULL;
	struct drm_atomic_helper_damage_iter iter;
	struct drm_rect view, clip;
	bool whole;
	int idx;

	if (drm_gem_fb_begin_cpu_access(new->fb, DMA_FROM_DEVICE)) {
		drm_err_ratelimited(plane->dev, "cannot read the framebuffer\n");
		ssd1333->missed_commit = true;
		return;
	}

	if (!drm_dev_enter(plane->dev, &idx))
		goto end_cpu_access;

	if (!new->visible) {
		ssd1333_screen_clear(screen);
		goto exit;
	}

	drm_rect_init(&view, new->src.x1 >> 16, new->src.y1 >> 16,
		      ssd1333->mode.hdisplay, ssd1333->mode.vdisplay);
	whole = crtc_state->color_mgmt_changed || drm_atomic_crtc_needs_modeset(crtc_state) ||
		!old->visible || ssd1333->missed_commit || tone != screen->tone;
	ssd1333->missed_commit = false;

	if (crtc_state->gamma_lut || gamma != SSD1333_NATIVE)
		palette = &ssd1333->palette;
	if (whole && palette)
		ssd1333_make_palette(ssd1333, tone, crtc_state->gamma_lut);

#ifdef TINY_OLED_EXTRAS
	ssd1333_extras_commit(screen, old, new, ssd1333_in_place(old, new));
#endif
	ssd1333_screen_begin(screen);
	screen->tone = tone;
	if (whole || drm_plane_get_damage_clips_count(new) > SSD1333_MAX_CLIPS) {
		ssd1333_draw_clip(screen, new, &view, view, palette);
	} else {
		drm_atomic_helper_damage_iter_init(&iter, old, new);
		drm_atomic_for_each_plane_damage(&iter, &clip)
			ssd1333_draw_clip(screen, new, &view, clip, palette);
	}
	ssd1333_screen_end(screen);

exit:
	drm_dev_exit(idx);
end_cpu_access:
	drm_gem_fb_end_cpu_access(new->fb, DMA_FROM_DEVICE);
}

static void ssd1333_plane_atomic_disable(struct drm_plane *plane, struct drm_atomic_commit *state)
{
	int idx;

	if (!drm_dev_enter(plane->dev, &idx))
		return;

	ssd1333_screen_clear(&to_ssd1333(plane->dev)->screen);
	drm_dev_exit(idx);
}

static const struct drm_plane_helper_funcs ssd1333_plane_helper_funcs = {
	DRM_GEM_SHADOW_PLANE_HELPER_FUNCS,
	.atomic_check = ssd1333_plane_atomic_check,
	.atomic_update = ssd1333_plane_atomic_update,
	.atomic_disable = ssd1333_plane_atomic_disable,
};

static const struct drm_plane_funcs ssd1333_plane_funcs = {
	.update_plane = drm_atomic_helper_update_plane,
	.disable_plane = drm_atomic_helper_disable_plane,
	.destroy = drm_plane_cleanup,
	DRM_GEM_SHADOW_PLANE_FUNCS,
};

static enum drm_mode_status ssd1333_crtc_mode_valid(struct drm_crtc *crtc,
						    const struct drm_display_mode *mode)
{
	/* The size alone will not do: the vblank timer runs by the mode's timings. */
	if (!drm_mode_match(mode, &to_ssd1333(crtc->dev)->mode,
			    DRM_MODE_MATCH_TIMINGS | DRM_MODE_MATCH_CLOCK | DRM_MODE_MATCH_FLAGS))
		return MODE_ONE_SIZE;

	return MODE_OK;
}

static int ssd1333_crtc_atomic_check(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	struct drm_crtc_state *new = drm_atomic_get_new_crtc_state(state, crtc);

	if (new->gamma_lut && drm_color_lut_size(new->gamma_lut) != SSD1333_GAMMA_SIZE) {
		drm_dbg_kms(crtc->dev, "GAMMA_LUT must have %u entries\n", SSD1333_GAMMA_SIZE);
		return -EINVAL;
	}

	return 0;
}

static void ssd1333_crtc_atomic_enable(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	struct ssd1333_screen *screen = &to_ssd1333(crtc->dev)->screen;
	int idx;

	drm_crtc_vblank_atomic_enable(crtc, state);

	if (!drm_dev_enter(crtc->dev, &idx))
		return;

	ssd1333_screen_wake(screen);
	ssd1333_screen_allow(screen, SSD1333_DISABLED);
	drm_dev_exit(idx);
}

static void ssd1333_crtc_atomic_disable(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	int idx;

	drm_crtc_vblank_atomic_disable(crtc, state);

	if (!drm_dev_enter(crtc->dev, &idx))
		return;

	ssd1333_screen_darken(&to_ssd1333(crtc->dev)->screen, SSD1333_DISABLED);
	drm_dev_exit(idx);
}

static const struct drm_crtc_helper_funcs ssd1333_crtc_helper_funcs = {
	.mode_valid = ssd1333_crtc_mode_valid,
	.atomic_check = ssd1333_crtc_atomic_check,
	.atomic_enable = ssd1333_crtc_atomic_enable,
	.atomic_disable = ssd1333_crtc_atomic_disable,
};

static const struct drm_crtc_funcs ssd1333_crtc_funcs = {
	.atomic_create_state = drm_atomic_helper_crtc_create_state,
	.destroy = drm_crtc_cleanup,
	.set_config = drm_atomic_helper_set_config,
	.page_flip = drm_atomic_helper_page_flip,
	.atomic_duplicate_state = drm_atomic_helper_crtc_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_crtc_destroy_state,
	DRM_CRTC_VBLANK_TIMER_FUNCS,
};

static int ssd1333_connector_get_modes(struct drm_connector *connector)
{
	return drm_connector_helper_get_modes_fixed(connector, &to_ssd1333(connector->dev)->mode);
}

static const struct drm_connector_helper_funcs ssd1333_connector_helper_funcs = {
	.get_modes = ssd1333_connector_get_modes,
};

static const struct drm_connector_funcs ssd1333_connector_funcs = {
	.atomic_create_state = drm_atomic_helper_connector_create_state,
	.fill_modes = drm_helper_probe_single_connector_modes,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
};

static int ssd1333_atomic_check(struct drm_device *drm, struct drm_atomic_commit *state)
{
	struct drm_plane *plane = &to_ssd1333(drm)->plane;
	struct drm_crtc *crtc = &to_ssd1333(drm)->crtc;
	struct drm_crtc_state *new = drm_atomic_get_new_crtc_state(state, crtc);
	int ret = 0;

	/* Gamma is applied while converting, so a new table needs the plane drawn again. */
	if (new && new->color_mgmt_changed)
		ret = drm_atomic_add_affected_planes(state, crtc);

	ret = ret ?: drm_atomic_helper_check(drm, state);
	if (ret)
		return ret;

	/* Complete a commit of mere damage at once: waiting for a vblank would throttle DIRTYFB. */
	new = drm_atomic_get_new_crtc_state(state, crtc);
	if (new && !new->event && !drm_atomic_crtc_needs_modeset(new))
		new->no_vblank = ssd1333_in_place(drm_atomic_get_old_plane_state(state, plane),
						  drm_atomic_get_new_plane_state(state, plane));

	return 0;
}

/*
 * The picture comes before the enabling, so that the panel never lights with the
 * last one; the event comes after it, when the vblank timer runs.
 */
static void ssd1333_atomic_commit_tail(struct drm_atomic_commit *state)
{
	struct drm_device *drm = state->dev;
	struct drm_crtc *crtc = &to_ssd1333(drm)->crtc;

	drm_atomic_helper_commit_modeset_disables(drm, state);
	drm_atomic_helper_commit_planes(drm, state, 0);
	drm_atomic_helper_commit_modeset_enables(drm, state);
	drm_atomic_helper_fake_vblank(state);
	if (drm_atomic_get_new_crtc_state(state, crtc))
		drm_crtc_vblank_atomic_flush(crtc, state);
	drm_atomic_helper_commit_hw_done(state);
	drm_atomic_helper_wait_for_flip_done(drm, state);
	drm_atomic_helper_cleanup_planes(drm, state);
}

static const struct drm_mode_config_helper_funcs ssd1333_mode_config_helper_funcs = {
	.atomic_commit_tail = ssd1333_atomic_commit_tail,
};

static const struct drm_mode_config_funcs ssd1333_mode_config_funcs = {
	.fb_create = drm_gem_fb_create_with_dirty,
	.atomic_check = ssd1333_atomic_check,
	.atomic_commit = drm_atomic_helper_commit,
};

static struct drm_display_mode ssd1333_mode(const struct ssd1333_config *config)
{
	unsigned int width = config->panel.width, width_mm = config->panel.width_mm;
	unsigned int height = config->panel.height, height_mm = config->panel.height_mm;
	struct drm_display_mode mode;

	if (config->turn.transpose) {
		swap(width, height);
		swap(width_mm, height_mm);
	}

	mode = (struct drm_display_mode) {
		DRM_MODE_INIT(SSD1333_REFRESH_HZ, width, height, width_mm, height_mm),
	};
	/* The clock counts in kHz, and a tiny panel must not round it to none. */
	mode.clock = max(mode.clock, 1);

	return mode;
}

static int ssd1333_pipe_init(struct ssd1333_device *ssd1333)
{
	static const u32 formats[] = {
		DRM_FORMAT_RGB565, DRM_FORMAT_XRGB8888, DRM_FORMAT_ARGB8888,
	};
	struct drm_connector *connector = &ssd1333->connector;
	struct drm_encoder *encoder = &ssd1333->encoder;
	struct drm_plane *plane = &ssd1333->plane;
	struct drm_crtc *crtc = &ssd1333->crtc;
	struct drm_device *drm = &ssd1333->drm;
	int ret;

	ret = drm_universal_plane_init(drm, plane, 0, &ssd1333_plane_funcs, formats,
				       ARRAY_SIZE(formats), NULL, DRM_PLANE_TYPE_PRIMARY, NULL);
	if (ret)
		return ret;
	drm_plane_helper_add(plane, &ssd1333_plane_helper_funcs);
	drm_plane_enable_fb_damage_clips(plane);

	/* Alpha is ignored: premultiplied blending over black leaves a colour as it is. */
	ret = drm_plane_create_blend_mode_property(plane, BIT(DRM_MODE_BLEND_PREMULTI));
	if (ret)
		return ret;

	ret = drm_crtc_init_with_planes(drm, crtc, plane, NULL, &ssd1333_crtc_funcs, NULL) ?:
	      drm_mode_crtc_set_gamma_size(crtc, SSD1333_GAMMA_SIZE);
	if (ret)
		return ret;
	drm_crtc_helper_add(crtc, &ssd1333_crtc_helper_funcs);
	drm_crtc_enable_color_mgmt(crtc, 0, false, SSD1333_GAMMA_SIZE);

	ret = drmm_encoder_init(drm, encoder, NULL, DRM_MODE_ENCODER_NONE, NULL);
	if (ret)
		return ret;
	encoder->possible_crtcs = drm_crtc_mask(crtc);

	ret = drmm_connector_init(drm, connector, &ssd1333_connector_funcs,
				  ssd1333->screen.ctrl.bus->connector_type, NULL);
	if (ret)
		return ret;
	drm_connector_helper_add(connector, &ssd1333_connector_helper_funcs);

	return drm_connector_attach_encoder(connector, encoder);
}

int ssd1333_kms_init(struct ssd1333_device *ssd1333)
{
	struct drm_device *drm = &ssd1333->drm;
	struct drm_mode_config *config = &drm->mode_config;
	int ret;

	ret = drmm_mode_config_init(drm);
	if (ret)
		return ret;

	ssd1333->gamma = ssd1333->screen.config.gamma;
	ssd1333->mode = ssd1333_mode(&ssd1333->screen.config);
	config->min_width = 1;
	config->min_height = 1;
	config->max_width = SSD1333_MAX_FB_SIDE;
	config->max_height = SSD1333_MAX_FB_SIDE;
	config->preferred_depth = drm_format_info(ssd1333->screen.config.fbdev_format)->depth;
	config->funcs = &ssd1333_mode_config_funcs;
	config->helper_private = &ssd1333_mode_config_helper_funcs;

	ret = ssd1333_pipe_init(ssd1333);
	if (ret)
		return ret;

	ret = drm_vblank_init(drm, 1);
	if (ret)
		return ret;

	return drm_mode_config_create_initial_state(drm);
}
