# SPDX-License-Identifier: GPL-2.0-only
"""How the build tells one kernel's interfaces from another's."""
import subprocess

from support import PROJECT, InFolder

HEADERS = ("linux/backlight.h", "linux/fb.h", "linux/hrtimer.h", "linux/mm.h",
           "drm/drm_atomic.h", "drm/drm_atomic_state_helper.h",
           "drm/drm_client.h", "drm/drm_fbdev_shmem.h",
           "drm/drm_gem_atomic_helper.h")


class Features(InFolder):
    def flags(self):
        return subprocess.run(
            ["make", "-f", PROJECT / "drivers/compat/Kbuild.include",
             f"srctree={self.folder}", "--eval",
             "all: ; @echo $(subdir-ccflags-y)"],
            capture_output=True, text=True)

    def test_a_header_is_found_in_either_place_or_stops_the_build(self):
        for name in HEADERS:
            self.write(f"include/{name}")

        for name in "drm/drm_fb_helper.h", "drm/clients/drm_fbdev_helper.h":
            header = self.write(f"include/{name}", b"struct a fbdefio;\n")
            self.assertIn("-DHAVE_DRM_OWN_DEFIO", self.flags().stdout)
            header.write_text("struct a other;\n")
            self.assertIn("-include", self.flags().stdout)
            self.assertNotIn("-DHAVE_DRM_OWN_DEFIO", self.flags().stdout)
            header.unlink()

        self.assertNotEqual(self.flags().returncode, 0)
        self.assertIn("it has no include/drm/clients/drm_fbdev_helper.h",
                      self.flags().stderr)
