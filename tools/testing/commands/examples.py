# SPDX-License-Identifier: GPL-2.0-only
# Needs: @guest chromium
"""Types at make try's shell, runs the examples, and looks through Chromium.

It leaves a screenshot, and the README's two pictures, in out/try.
"""

import re
import shutil
import statistics
import time
from pathlib import Path

from PIL import Image

from live.session import PROMPT, STATUS_BLUE, Session, has
from vm import host, kernel, pictures, report, userland
from vm.debian import Archive

from .try_panels import PACKAGES

OUT = host.PROJECT / "out/try"
MAKE_TRY = ("make", "-sC", str(host.PROJECT), "try")
BALL = (255, 160, 0)


def build_bounce(folder: Path) -> None:
    include = Archive().tree("sysroot", ["libfdt-dev", "libdrm-dev"]) / (
        "usr/include")
    host.run([f"{kernel.CROSS_COMPILE}gcc", "-O2", "-Wall", "-Werror",
              "-idirafter", include, "-I", include / "libdrm", "-o", "bounce",
              "bounce.c", userland.root("try", PACKAGES)
              / "usr/lib/aarch64-linux-gnu/libdrm.so.2"], cwd=folder)


def film(session: Session, frames: list[Image.Image], count: int) -> None:
    for _ in range(count):
        colour = session.glass(0)
        text = pictures.space_cells(session.glass(1).convert("RGB"))
        frame = Image.new("RGB", (680, 280), (34, 34, 34))
        for image, zoom, at in ((colour, 2, (12, 12)), (text, 3, (356, 110))):
            frame.paste(image.resize((image.width * zoom, image.height * zoom),
                                     Image.Resampling.NEAREST), at)
        frames.append(frame)
        time.sleep(0.1)


def delay_ms(session: Session) -> float:
    """From the key that starts a write, to the server's having its glass."""
    delays = []
    for number in range(11):
        before = session.glass(1).tobytes()
        session.type(f"echo {number} > /dev/tiny-oled/1-003c-text")
        session.expect("-text")
        start = time.monotonic()
        session.type("\n")
        session.wait(1, lambda image: image.tobytes() != before)
        delays.append(1000 * (time.monotonic() - start))
        session.expect(PROMPT)
    return statistics.median(delays)


def in_the_shell(folder: Path) -> None:
    start = time.monotonic()
    session = Session(folder, *MAKE_TRY)
    session.expect(PROMPT)
    print(f"    the prompt came after {time.monotonic() - start:.0f} s")
    session.wait(1, Image.Image.getbbox)
    print(f"    a change reaches the server in {delay_ms(session):.0f} ms")

    frames: list[Image.Image] = []
    session.type("tiny-oled print Hello && echo $((6 * 7)) >made\n")
    start = time.monotonic()
    session.wait(0, has((255, 255, 255)))
    print(f"    tiny-oled print took {time.monotonic() - start:.1f} s")
    session.expect(PROMPT)
    if (folder / "made").read_text() != "42\n":
        raise host.Failure("the directory is not shared")

    session.type("tiny-oled brightness 3% -p spi0.0\n")
    session.wait(0, lambda image: 0 < max(image.tobytes()) < 90)
    session.expect(PROMPT)
    session.type("tiny-oled brightness 100%; cd /sys/bus/i2c/devices/1-003c;"
                 " echo out > fade; cd /work\n")
    session.wait(1, lambda image: not image.getbbox())
    session.expect(PROMPT)
    session.type("echo off > /sys/bus/i2c/devices/1-003c/fade\n")
    session.wait(1, Image.Image.getbbox)
    session.expect(PROMPT)

    session.type("echo raspberrypi > /proc/sys/kernel/hostname; tiny-oled "
                 "dashboard --once --items host,cpu,memory,disk,time\n")
    session.expect(PROMPT)
    time.sleep(1)
    film(session, frames, 1)
    frames.pop().save(OUT / "dashboard.png", optimize=True)

    before = session.glass(1).tobytes()
    session.type("./now-playing.sh & ./status.py\n")
    session.wait(1, lambda image: image.tobytes() != before)
    session.wait(0, has(STATUS_BLUE))
    film(session, frames, 35)
    session.type("\x03")
    session.expect(PROMPT)

    session.type("./bounce /dev/tiny-oled/spi0.0-card\n")
    session.wait(0, has(BALL))
    film(session, frames, 35)
    if len({frame.crop((0, 0, 340, 280)).tobytes() for frame in frames}) < 9 \
            or len({frame.crop((340, 0, 680, 135)).tobytes()
                    for frame in frames}) < 9:
        raise host.Failure("the examples do not move")
    frames[0].save(OUT / "examples.gif", save_all=True, loop=0, duration=110,
                   append_images=frames[1:], optimize=True)

    # Its clock is virtual, and stands still while a request is under way.
    page = host.run([
        "chromium", "--headless", "--no-sandbox", "--disable-gpu",
        "--no-proxy-server", "--disable-background-networking", "--dump-dom",
        f"--user-data-dir={folder}/chromium", "--window-size=1200,700",
        "--virtual-time-budget=5000", f"--screenshot={OUT}/page.png",
        session.address])
    if not re.search(r"spi0.0-fb.*lit, brightness 78 of 78</output><output>"
                     r"[\d.]+ frames a second, [1-9]", page):
        raise host.Failure(f"the page lacks a figure: {page[-900:]}")
    if not has(BALL)(pictures.load(OUT / "page.png")):
        raise host.Failure("the page does not show the ball")

    session.type("\x03")
    session.expect(PROMPT)
    # readline puts off a signal that comes while it is still prompting.
    time.sleep(2)
    session.type("\x03")
    session.ends()


def with_a_program(folder: Path) -> None:
    session = Session(folder, *MAKE_TRY, "PANELS=ada1673 rotate=90 bpp=32",
                      "RUN=echo \"$((6 * 7))\" 'a  b'; "
                      "tiny-oled print --at boot Hi && "
                      "ls /etc/tiny-oled/boot; ./status.py")
    session.expect("42 a  b")
    session.expect(r"\nspi0\.0\s")
    if session.wait(0, has(STATUS_BLUE)).size != (128, 96):
        raise host.Failure("that is not the panel that was asked for")
    session.type("\x03")
    session.ends()


def main() -> int:
    host.fresh(OUT)
    folder = host.fresh(host.WORK / "my examples")
    shutil.copytree(host.PROJECT / "examples", folder, dirs_exist_ok=True)
    build_bounce(folder)
    tally = report.Tally()
    for case in (with_a_program, in_the_shell):
        host.say(case.__name__.replace("_", " "))
        case(folder)
        tally.passed += 1
    return report.conclude(tally)
