/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A vblank timer for kernels before 6.19, for a device with one CRTC.
 *
 * Vblanks fall on the multiples of the frame's duration on the monotonic clock,
 * so their time stamps follow from the clock and need no lock.
 */
#ifndef TINY_OLED_COMPAT_DRM_VBLANK_HELPER_H
#define TINY_OLED_COMPAT_DRM_VBLANK_HELPER_H

#include <linux/hrtimer.h>
#include <linux/math64.h>

#include <drm/drm_atomic.h>
#include <drm/drm_managed.h>
#include <drm/drm_vblank.h>

/* Hangs from drm_device.dev_private, which the driver leaves alone. */
struct compat_vblank {
	struct hrtimer timer;
	struct drm_crtc *crtc;
	u32 frame_ns;
	bool enabled;
};

static inline ktime_t compat_vblank_latest(struct compat_vblank *vblank)
{
	ktime_t now = ktime_get();
	u32 since;

	div_u64_rem(now, READ_ONCE(vblank->frame_ns), &since);
	return now - since;
}

static inline void compat_vblank_arm(struct compat_vblank *vblank)
{
	hrtimer_start(&vblank->timer, compat_vblank_latest(vblank) + READ_ONCE(vblank->frame_ns),
		      HRTIMER_MODE_ABS);
}

static inline enum hrtimer_restart compat_vblank_tick(struct hrtimer *timer)
{
	struct compat_vblank *vblank = container_of(timer, struct compat_vblank, timer);

	/* Unlike hrtimer_forward(), arming anew may race with enable_vblank. */
	if (READ_ONCE(vblank->enabled)) {
		drm_crtc_handle_vblank(vblank->crtc);
		compat_vblank_arm(vblank);
	}
	return HRTIMER_NORESTART;
}

static inline int compat_vblank_enable(struct drm_crtc *crtc)
{
	struct compat_vblank *vblank = crtc->dev->dev_private;

	WRITE_ONCE(vblank->enabled, true);
	compat_vblank_arm(vblank);
	return 0;
}

/* Runs under locks that the tick takes, so it cannot wait for the timer. */
static inline void compat_vblank_disable(struct drm_crtc *crtc)
{
	struct compat_vblank *vblank = crtc->dev->dev_private;

	WRITE_ONCE(vblank->enabled, false);
}

static inline bool compat_vblank_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time,
					   bool in_vblank_irq)
{
	struct compat_vblank *vblank = crtc->dev->dev_private;

	if (!READ_ONCE(vblank->frame_ns))
		return false;

	*time = compat_vblank_latest(vblank);
	return true;
}

#define DRM_CRTC_VBLANK_TIMER_FUNCS			\
	.enable_vblank = compat_vblank_enable,		\
	.disable_vblank = compat_vblank_disable,	\
	.get_vblank_timestamp = compat_vblank_timestamp

static inline void compat_vblank_release(struct drm_device *drm, void *data)
{
	struct compat_vblank *vblank = data;

	WRITE_ONCE(vblank->enabled, false);
	hrtimer_cancel(&vblank->timer);
}

static inline int compat_vblank_init(struct drm_device *drm, unsigned int crtcs)
{
	struct compat_vblank *vblank = drmm_kzalloc(drm, sizeof(*vblank), GFP_KERNEL);

	if (!vblank)
		return -ENOMEM;

#ifdef HAVE_HRTIMER_SETUP
	hrtimer_setup(&vblank->timer, compat_vblank_tick, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
#else
	hrtimer_init(&vblank->timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	vblank->timer.function = compat_vblank_tick;
#endif
	drm->dev_private = vblank;

	return drm_vblank_init(drm, crtcs) ?:
	       drmm_add_action_or_reset(drm, compat_vblank_release, vblank);
}

#define drm_vblank_init compat_vblank_init

static inline void drm_crtc_vblank_atomic_enable(struct drm_crtc *crtc,
						 struct drm_atomic_commit *state)
{
	struct compat_vblank *vblank = crtc->dev->dev_private;

	vblank->crtc = crtc;
	WRITE_ONCE(vblank->frame_ns, crtc->dev->vblank[0].framedur_ns);
	drm_crtc_vblank_on(crtc);
}

static inline void drm_crtc_vblank_atomic_disable(struct drm_crtc *crtc,
						  struct drm_atomic_commit *state)
{
	drm_crtc_vblank_off(crtc);
}

static inline void drm_crtc_vblank_atomic_flush(struct drm_crtc *crtc,
						struct drm_atomic_commit *state)
{
	struct drm_crtc_state *new = drm_atomic_get_new_crtc_state(state, crtc);
	bool running;

	if (!new->event)
		return;

	running = !drm_crtc_vblank_get(crtc);

	spin_lock_irq(&crtc->dev->event_lock);
	(running ? drm_crtc_arm_vblank_event : drm_crtc_send_vblank_event)(crtc, new->event);
	new->event = NULL;
	spin_unlock_irq(&crtc->dev->event_lock);
}

#endif
