# SPDX-License-Identifier: GPL-2.0-only
# Needs: @guest zbar-tools
"""Runs the manual's recipes in make try, and checks what the panels show.

It leaves the pictures for that page in out/recipes.
"""

import re
import subprocess
import time
from collections.abc import Callable
from dataclasses import dataclass

from PIL import Image

from live.session import PROMPT, Session, has
from vm import host, manual, pictures, report

OUT = host.PROJECT / "out/recipes"
COLOR, MODULE = 0, 1
ROWS = "/sys/kernel/debug/oled-sim/panels/1-003c/text"
MARQUEE = "/sys/bus/i2c/devices/1-003c/marquee"
LOG = ("\033[32m ok \033[m disk mounted", "\033[32m ok \033[m network up",
       "\033[33mwarn\033[m fan is slow", "\033[32m ok \033[m backup started",
       "\033[31mfail\033[m disk 2 is full", "retry in 5 s")
MAKE_VIDEO = ("ffmpeg -nostdin -loglevel error -f lavfi -i testsrc2=160x128:10"
              " -t 3 -c:v mpeg4 -q:v 2 video.mp4")


def is_three_quarters_green(image: Image.Image) -> bool:
    rgb = image.convert("RGB")
    row = [rgb.getpixel((x, 74)) for x in range(10, 150)]
    return row.count((0, 255, 0)) == 105


def is_wide_and_orange(image: Image.Image) -> bool:
    left, _, right, _ = image.getbbox() or (0, 0, 0, 0)
    return bool(right - left > 130 and has((255, 165, 0))(image))


def is_the_qr_code(image: Image.Image) -> bool:
    file = OUT / "scanned.png"
    image.resize((4 * image.width, 4 * image.height)).save(file)
    read = subprocess.run(["zbarimg", "-q", "--raw", "--nodbus", file],
                          capture_output=True, text=True).stdout
    file.unlink()
    return read == "http://raspberrypi.local/\n"


def changes(times: int) -> Callable[[Image.Image], bool]:
    """True once so many different pictures have been seen."""
    seen = set()

    def check(image: Image.Image) -> bool:
        seen.add(image.tobytes())
        return len(seen) > times
    return check


@dataclass(frozen=True)
class Recipe:
    name: str
    # What each panel must come to show: a test, and a pattern for the rows
    color: Callable[[Image.Image], object] | None = None
    rows: str = ""
    # It is left to end, and must succeed. Ctrl-C could reach a program that is
    # exiting anyway, and the shell would then carry on as if it had not come.
    ends: bool = False


RECIPES = (
    Recipe("clock", changes(4),
           r" {4}\d\d:\d\d:\d\d *\n {3}\w{3} \d\d \w{3} *\n"),
    Recipe("now-playing", rows=r".*je ne reg.*\n0:\d\d / 3:32 *\n"),
    Recipe("shared", rows="\ue000 Édith Piaf *\n\\d\\d:\\d\\d:\\d\\d *\n",
           ends=True),
    Recipe("log", has((255, 255, 255)),
           r"fail disk 2 is f\nretry in 5 s *\n"),
    Recipe("progress-bar", is_three_quarters_green, ends=True),
    Recipe("progress-text", rows=r"Copying 75% *\n█{12} {4}\n", ends=True),
    Recipe("qr-code", is_the_qr_code, ends=True),
    Recipe("video", changes(10)),
    # Last, since it leaves the module's first line tall.
    Recipe("big-digits", is_wide_and_orange, r"21\.5\S *\n21\.5\S *\n",
           ends=True),
)


def side_by_side(session: Session, recipe: Recipe) -> Image.Image:
    shots = []
    if recipe.color:
        shots.append((session.glass(COLOR), 2))
    if recipe.rows:
        shots.append((pictures.space_cells(session.glass(MODULE)), 3))
    page = Image.new("RGB", (
        sum(shot.width * zoom + 12 for shot, zoom in shots) + 12,
        max(shot.height * zoom for shot, zoom in shots) + 24), (70, 70, 70))
    left = 12
    for shot, zoom in shots:
        shot = shot.resize((shot.width * zoom, shot.height * zoom),
                           Image.Resampling.NEAREST)
        page.paste(shot, (left, (page.height - shot.height) // 2))
        left += shot.width + 12
    return page


def main() -> int:
    host.fresh(OUT)
    folder = host.fresh(host.WORK / "recipes")
    (folder / "app.log").write_text("".join(f"{line}\n" for line in LOG))
    rows = folder / "rows"
    rows.touch()

    session = Session(folder, "make", "-sC", str(host.PROJECT), "try",
                      "WITH=ffmpeg qrencode")
    session.expect(PROMPT)
    # The page has only the module's dots, so have its rows copied out too.
    session.type(f"(while sleep 0.1; do cat {ROWS} > new; mv new rows; done &)"
                 f"; {MAKE_VIDEO}\n")
    session.expect(PROMPT)

    tally = report.Tally()
    for recipe in RECIPES:
        host.say(recipe.name)
        (folder / "recipe").write_text(manual.recipes("recipes")[recipe.name]
                                       + "sleep 999\n" * (not recipe.ends))
        session.type(f"echo 0 > {MARQUEE}; tiny-oled clear; bash -e recipe; "
                     "echo status=$?\n")
        if recipe.ends and session.expect(r"status=\d+\s").split() != [
                "status=0"]:
            raise host.Failure(f"it failed: {session.printed[-900:]}")
        if recipe.color:
            session.wait(COLOR, recipe.color)
        if recipe.rows:
            session.wait(MODULE, lambda _: re.fullmatch(recipe.rows,
                                                        rows.read_text()))
        # Only for the picture's sake: let the page catch up.
        time.sleep(0.3)
        side_by_side(session, recipe).save(OUT / f"recipe-{recipe.name}.png",
                                           optimize=True)
        if not recipe.ends:
            session.type("\x03")
        session.expect(PROMPT)
        tally.passed += 1

    session.type("exit\n")
    session.ends()
    return report.conclude(tally)
