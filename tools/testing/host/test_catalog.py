# SPDX-License-Identifier: GPL-2.0-only
"""What the command knows of each panel must be what the driver does."""
import re
import subprocess

from support import PROJECT, InFolder
from tiny_oled.config.catalog import PANELS

COLOR = PROJECT / "drivers/gpu/drm/ssd1333"
PRINTER = b"""
#include <stdio.h>
#include "ssd1333-levels.c"
#include "ssd1333-panels.c"

int main(void)
{
    struct ssd1333_level levels[SSD1333_MAX_LEVELS];

    for (size_t i = 0; i < ARRAY_SIZE(ssd1333_panels); i++) {
        const struct ssd1333_panel *p = &ssd1333_panels[i];

        printf("%s %u %u %u\\n", strchr(p->compatible, ',') + 1,
               p->width ?: p->chip->side, p->height ?: p->chip->side,
               ssd1333_make_levels(p, levels));
    }
}
"""


class Catalog(InFolder):
    def test_colour_panels(self):
        for source in COLOR.glob("*.[ch]"):
            for header in re.findall(r"#include <(.*)>", source.read_text()):
                # The C library's headers need the real one of these.
                if header != "linux/limits.h":
                    self.write(header)
        subprocess.run(
            ["gcc", "-I.", f"-I{COLOR}", "-include",
             PROJECT / "tools/testing/bench/kernel.h",
             self.write("printer.c", PRINTER)], cwd=self.folder, check=True)
        printed = subprocess.check_output([self.folder / "a.out"], text=True)
        self.assertCountEqual(
            printed.replace("1351-oled", "1351").splitlines(),
            [f"{each.name} {each.size[0]} {each.size[1]} {each.max_brightness}"
             for each in PANELS if each.controller != "us2066"])
