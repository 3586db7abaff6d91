# SPDX-License-Identifier: GPL-2.0-only
# Needs: @guest
"""Draws on simulated panels in QEMU, and saves what each glass shows."""

import os
import shutil
from pathlib import Path

from vm import host, pictures, stock
from vm.guest import Guest

OVERLAYS = ("ssd1333-spi",
            "ssd1357-spi,spi0-1,dc_pin=26,reset_pin=27",
            "us2066-i2c")
SIZES = {"160x128": (160, 128), "64x64": (64, 64)}
TEXT = "tiny-oled 21.5\u00b0C\n\u2581\u2583\u2585\u2587 caf\u00e9 \u20ac2.50"


def main() -> int:
    image = os.environ.get("DEMO_IMAGE")
    # A command line has no easy way to hold a newline.
    text = (os.environ.get("DEMO_TEXT") or TEXT).replace("\\n", "\n")
    picture = pictures.load(Path(image).expanduser()) if image else \
        pictures.sunset()

    target = stock.get()
    out = host.PROJECT / "out/demo"
    with Guest(target, stock.modules(target, with_charlcd=True), []) as guest:
        files = host.fresh(guest.scratch / "files")
        (files / "text").write_bytes(os.fsencode(text))
        for name, size in SIZES.items():
            (files / f"{name}.raw").write_bytes(
                pictures.rgb565(pictures.fit(picture, size)))
        shutil.copy(host.TESTING / "guest/demo.sh", files)

        host.say(f"Booting Debian's Linux {target.release}")
        guest.run("sh /files/demo.sh", shares={"files": files},
                  overlays=OVERLAYS, cmdline="fbcon=font:VGA8x8", timeout=600)
        host.fresh(out)
        shots = {}
        for shot in sorted(files.glob("*.ppm")):
            shots[shot.stem] = pictures.glass(shot, "text" in shot.stem)
            shots[shot.stem].save(out / f"{shot.stem}.png")
        pictures.sheet(shots).save(out / "all.png")

    host.say("What the simulated glass shows:")
    for path in sorted(out.iterdir()):
        print(f"    {os.path.relpath(path)}")
    return 0
