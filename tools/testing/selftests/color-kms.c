// SPDX-License-Identifier: GPL-2.0-only
/* The DRM interface: buffers, damage and gamma. */

#include <errno.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#include "kms.h"

static void true_color_noise(struct rig *rig)
{
	for (unsigned int i = 0; i < rig->width * rig->height; i++)
		rig->picture[i] = random32() & 0xffffff;
}

static const struct {
	const char *name;
	struct kms_buffer buffer;
	unsigned int x, y;
	struct rig_spec spec;
} layouts[] = {
	{ "rgb565", { DRM_FORMAT_RGB565, 160, 128 } },
	{ "xrgb8888", { DRM_FORMAT_XRGB8888, 160, 128 } },
	{ "argb8888", { DRM_FORMAT_ARGB8888, 160, 128 } },
	{ "xrgb8888-in-262k", { DRM_FORMAT_XRGB8888, 160, 128 }, .spec = { .depth = 18 } },
	{ "padded-pitch", { DRM_FORMAT_XRGB8888, 160, 128, .pitch = 1024 } },
	{ "odd-pitch-and-offset", { DRM_FORMAT_RGB565, 160, 128, .pitch = 327, .offset = 4099 } },
	{ "source-offset", { DRM_FORMAT_RGB565, 300, 200 }, 133, 72 },
	{ "source-offset-turned", { DRM_FORMAT_XRGB8888, 300, 200 }, 5, 9, { .rotation = 90 } },
	{ "prime", { DRM_FORMAT_XRGB8888, 170, 130, .origin = KMS_UDMABUF }, 3, 1 },
	{ "prime-on-i2c", { DRM_FORMAT_RGB565, 160, 128, .origin = KMS_VGEM }, .spec.i2c = true },
};

TEST_EACH(buffer, layouts)
{
	struct rig *rig = rig_up(&param->spec);
	struct kms_buffer buffer = param->buffer;
	struct kms *kms = kms_open(rig);
	struct drm_clip_rect clip = { param->x + 20, param->y + 30, param->x + 41, param->y + 37 };

	kms_create(kms, &buffer);
	if (buffer.format == DRM_FORMAT_RGB565)
		rig_noise_all(rig);
	else
		true_color_noise(rig);
	kms_draw(&buffer, rig, param->x, param->y);
	CHECK_EQ(kms_set_crtc(kms, &buffer, param->x, param->y), 0);
	rig_expect(rig);

	rig_noise(rig, 20, 30, 21, 7);
	kms_draw(&buffer, rig, param->x, param->y);
	CHECK_EQ(kms_dirty(kms, &buffer, &clip, 1), 0);
	rig_expect(rig);
}

/* A client that shows the rig's picture from a buffer of its own. */
static struct kms *client(struct rig *rig, struct kms_buffer *buffer)
{
	struct kms *kms = kms_open(rig);

	*buffer = kms_simple_buffer(kms, DRM_FORMAT_XRGB8888);
	true_color_noise(rig);
	kms_draw(buffer, rig, 0, 0);
	CHECK_EQ(kms_set_crtc(kms, buffer, 0, 0), 0);
	rig_expect(rig);
	sim_stats_reset(rig->name);
	return kms;
}

TEST(only_the_damage_is_read)
{
	struct drm_clip_rect clips[] = { { 0, 0, 4, 4 }, { 150, 120, 900, 900 } };
	struct rig *rig = RIG(), *drawn = malloc(sizeof(*rig));
	struct kms_buffer buffer;
	struct kms *kms = client(rig, &buffer);

	rig_noise(rig, 0, 0, 4, 4);
	rig_noise(rig, 150, 120, 10, 8);
	*drawn = *rig;
	rig_noise(drawn, 4, 0, 146, 128);
	kms_draw(&buffer, drawn, 0, 0);

	CHECK_EQ(kms_dirty(kms, &buffer, clips, 2), 0);
	rig_expect(rig);
	CHECK_EQ(sim_stat(rig->name, "pixels"), 4 * 4 + 10 * 8);
}

/* Converting each of millions would hold the driver up for good. */
TEST(too_many_clips_count_as_the_whole)
{
	struct drm_mode_rect clips[DRM_MODE_FB_DIRTY_MAX_CLIPS + 1];
	struct rig *rig = RIG();
	struct kms_buffer buffer;
	struct kms *kms = client(rig, &buffer);

	for (size_t i = 0; i < ARRAY_SIZE(clips); i++)
		clips[i] = (struct drm_mode_rect){ 0, 0, 1, 1 };
	rig_noise(rig, 50, 50, 4, 4);
	kms_draw(&buffer, rig, 0, 0);

	CHECK_EQ(kms_set_property(kms, kms->plane, "FB_DAMAGE_CLIPS",
				  kms_blob(kms, clips, sizeof(clips))), 0);
	rig_expect(rig);
}

/* Bytes of memory that were cleaned or invalidated since the last call */
static long cache_work(const char *kind)
{
	const char *path = format(SIM_ROOT "/cache-%s", kind);
	long bytes = file_read_number(path);

	file_write(path, "0");
	return bytes;
}

TEST(a_frame_that_a_gpu_rendered_is_read_from_memory)
{
	struct rig *rig = RIG();
	struct kms_buffer buffer;
	struct kms *kms = client(rig, &buffer);
	struct drm_prime_handle prime = { .handle = buffer.handle };
	long size = buffer.pitch * buffer.height;

	if (!file_exists(SIM_ROOT "/gpu-fill"))
		skip("this kernel has no kprobes");

	/* While it is not shared, it costs nothing. */
	cache_work("cleaned");
	cache_work("invalidated");
	CHECK_EQ(kms_dirty(kms, &buffer, NULL, 0), 0);
	CHECK_EQ(cache_work("cleaned") + cache_work("invalidated"), 0);

	/* No dirty line may be left to fall on the GPU's first frame. */
	CHECK(!ioctl(kms->fd, DRM_IOCTL_PRIME_HANDLE_TO_FD, &prime));
	CHECK_EQ(cache_work("cleaned"), size);

	file_write(SIM_ROOT "/gpu-fill", "0x84");
	CHECK_EQ(kms_dirty(kms, &buffer, NULL, 0), 0);
	file_write(SIM_ROOT "/gpu-fill", "0");
	for (unsigned int i = 0; i < rig->width * rig->height; i++)
		rig->picture[i] = 0x848484;
	rig_expect(rig);

	/* The CPU may draw in it too, and invalidating alone would lose that. */
	CHECK_EQ(cache_work("cleaned"), size);
}

TEST(gamma)
{
	struct rig *rig = RIG(), *plain = malloc(sizeof(*rig));
	struct kms_buffer buffer;
	struct kms *kms = client(rig, &buffer);
	struct drm_color_lut lut[256];
	uint16_t ramp[256];
	struct drm_mode_crtc_lut legacy = {
		kms->crtc, 256, (uintptr_t)ramp, (uintptr_t)ramp, (uintptr_t)ramp,
	};

	*plain = *rig;
	CHECK_EQ(kms_property(kms, kms->crtc, "GAMMA_LUT_SIZE"), 256);
	for (unsigned int i = 0; i < 256; i++) {
		lut[i] = (struct drm_color_lut){ (255 - i) * 0x101, i * 0x101, i / 2 * 0x101 };
		ramp[i] = (255 - i) * 0x101;
	}

	CHECK_EQ(kms_set_property(kms, kms->crtc, "GAMMA_LUT", kms_blob(kms, lut, sizeof(lut))), 0);
	for (unsigned int i = 0; i < rig->width * rig->height; i++)
		rig->picture[i] = ((rig->picture[i] ^ 0xff0000) & 0xffff00) |
				  (rig->picture[i] & 0xff) / 2;
	rig_expect(rig);

	CHECK_EQ(kms_set_property(kms, kms->crtc, "GAMMA_LUT", kms_blob(kms, lut, sizeof(lut) / 2)),
		 -EINVAL);

	CHECK_EQ(kms_set_property(kms, kms->crtc, "GAMMA_LUT", 0), 0);
	rig_expect(plain);

	/* What X and redshift use */
	CHECK(!ioctl(kms->fd, DRM_IOCTL_MODE_SETGAMMA, &legacy));
	for (unsigned int i = 0; i < rig->width * rig->height; i++)
		plain->picture[i] ^= 0xffffff;
	rig_expect(plain);
}

TEST(other_modes_are_refused)
{
	struct rig *rig = RIG();
	struct kms_buffer buffer;
	struct kms *kms = client(rig, &buffer);

	kms->mode.clock *= 1000;
	CHECK_EQ(kms_set_crtc(kms, &buffer, 0, 0), -EINVAL);
	kms->mode.clock /= 1000;
	kms->mode.vtotal *= 2;
	kms->mode.clock *= 2;
	CHECK_EQ(kms_set_crtc(kms, &buffer, 0, 0), -EINVAL);
	kms->mode.vtotal /= 2;
	kms->mode.clock /= 2;
	kms->mode.hdisplay--;
	CHECK_EQ(kms_set_crtc(kms, &buffer, 0, 0), -EINVAL);
	CHECK(rig_matches(rig));
}

TEST(no_plane_is_black_and_fbdev_returns)
{
	struct rig *rig = RIG(), *fbdev = malloc(sizeof(*rig));
	struct kms_buffer buffer;
	struct kms *kms;

	*fbdev = *rig;
	kms = client(rig, &buffer);
	CHECK(!ioctl(kms->fd, DRM_IOCTL_MODE_RMFB, &buffer.fb));
	memset(rig->picture, 0, sizeof(rig->picture));
	rig_expect(rig);
	CHECK(rig_lit(rig));

	munmap(buffer.memory, buffer.pitch * buffer.height);
	close(kms->fd);
	rig_expect(fbdev);
}

TEST(a_framebuffer_of_32_bits)
{
	struct rig *rig = RIG(.bpp = 32, .depth = 18, .rotation = 90);
	void *memory = rig_map(rig, rig->fb);

	true_color_noise(rig);
	rig_render(rig, memory);
	rig_expect(rig);
	true_color_noise(rig);
	rig_write_rows(rig, NULL, 0);
	rig_expect(rig);
}

TEST(a_file_says_whether_the_framebuffer_is_on_show)
{
	struct rig *rig = RIG(.glass = GLASS_64X64);
	const char *shown = strdup(device_path(rig->device, "fbdev_shown"));
	struct kms *kms = kms_open(rig);
	struct kms_buffer buffer = kms_simple_buffer(kms, DRM_FORMAT_RGB565);

	CHECK_EQ(file_read_number(shown), 1);
	CHECK_EQ(kms_set_crtc(kms, &buffer, 0, 0), 0);
	CHECK_EQ(file_read_number(shown), 0);

	/* Its picture stays when a program gives up being the master. */
	CHECK(!ioctl(kms->fd, DRM_IOCTL_DROP_MASTER, 0));
	CHECK_EQ(file_read_number(shown), 0);

	munmap(buffer.memory, 64 * 64 * 2);
	close(kms->fd);
	CHECK_EQ(file_read_number(shown), 1);
}
