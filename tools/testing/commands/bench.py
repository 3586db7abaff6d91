# SPDX-License-Identifier: GPL-2.0-only
# Needs: @kernel valgrind python3-luma.core python3-psutil iproute2
# Needs: libpangocairo-1.0-0
"""Measures frames, delay and wire cost beside other drivers, and more."""

import argparse
import re
import shutil
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

from bench import (build_cost, chart, following, instructions, python_cost,
                   scenes)
from vm import host, kernel, pictures, project, stock, suites, userland
from vm.guest import Guest
from vm.pictures import Image

SIZE = (160, 128)
OURS = "tiny-oled"
PEERS = ("luma.oled", "fbtft", "panel-mipi-dbi")
OVERLAYS = ("ssd1333-spi", "ssd1333-i2c,reset_pin=26",
            str(host.TESTING / "bench/peers.dts"))
SAME_CHIP = ("ssd1351-oled,panel=generic",
             str(host.TESTING / "bench/same-chip.dts"))
PACKAGES = ("ffmpeg", "python3-luma.oled")
SCRIPT = """
set -e
bench-color "$@"
echo 'luma glass=sink bus=spi0 cs=1' > /sys/kernel/debug/oled-sim/plug
modprobe spidev
chroot /debian python3 /files/luma_wire.py "$@"
"""

Scenes = dict[str, list[Image.Image]]
# By driver and scene
Results = dict[str, dict[str, int]]


def table(title: str, head: Sequence[str],
          rows: Iterable[Sequence[object]]) -> None:
    cells = [list(head)] + [
        [f"{cell:,}" if isinstance(cell, int) else str(cell) for cell in row]
        for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells)]
    print(f"\n{title}")
    for name, *rest in cells:
        print(name.ljust(widths[0]), *map(str.rjust, rest, widths[1:]),
              sep="  ")


def load_strip(path: Path) -> list[Image.Image]:
    strip = pictures.load(path)
    width, height = SIZE
    if strip.width != width or strip.height % height or strip.height == height:
        raise host.Failure(f"{path} is {strip.width}x{strip.height}: a scene "
                           "is two or more frames of 160x128, top to bottom")
    return [strip.crop((0, top, width, top + height))
            for top in range(0, strip.height, height)]


def floor(frames: Sequence[Image.Image]) -> int:
    """Two bytes for each pixel that changed."""
    pixels = [memoryview(pictures.rgb565(f)).cast("H") for f in frames]
    return sum(2 * (a != b) for old, new in zip(pixels, pixels[1:])
               for a, b in zip(old, new)) // (len(frames) - 1)


def save(frames: Sequence[Image.Image], stem: Path) -> None:
    stem.with_suffix(".raw").write_bytes(
        b"".join(map(pictures.rgb565, frames)))
    width, height = frames[0].size
    Image.frombytes("RGB", (width, height * len(frames)), b"".join(
        frame.tobytes() for frame in frames)).save(stem.with_suffix(".ppm"))


def frames_table(where: str, output: str) -> None:
    cells: dict[str, dict[str, str]] = defaultdict(dict)
    for driver, way, count, delay in re.findall(
            r"^result (\S+) (\S+) (\S+) (\S+)$", output, re.M):
        cells[way.replace("_", " ")][driver] = \
            f"{count}, {delay}".removesuffix(", -")
    drivers = (OURS, *PEERS[1:])
    table(f"{where}Frames shown a second, and the median ms from drawing to "
          "the last byte on the wire", ["way", *drivers],
          ([way, *(cell.get(name, "-") for name in drivers)]
           for way, cell in cells.items()))


def slow_and_busy(played: Scenes, which: str) -> None:
    """QEMU's clock counts a power of two of nanoseconds an instruction."""
    for name, nanoseconds, mode, where in (
            ("arm32", 4, "short", "32-bit arm, HZ=100, 4 ns an instruction"),
            (which, 1, "busy", "One CPU, shared with two busy programs")):
        target = kernel.get(name)
        with Guest(target, project.modules(target),
                   ["bench-frames", "bench-rows"]) as guest:
            save(played["log"], (files := host.fresh(guest.scratch / "files"))
                 / "log")
            frames_table(f"{where}\n", guest.run(
                f"bench-frames {mode}", overlays=(OVERLAYS[0], OVERLAYS[2]),
                counted=nanoseconds)[0])
            if mode == "short":
                rows_table("cost", "Mean cost of a frame of the scrolling log",
                           guest.run("cp /files/* /tmp; bench-rows short",
                                     shares={"files": files},
                                     counted=nanoseconds)[0])


def rows_table(kind: str, title: str, output: str) -> None:
    table(title, ["", kind],
          ([name.replace("_", " "), int(value)] for name, value
           in re.findall(rf"^{kind} (\S+) (\d+)$", output, re.M)))


def neighbour(which: str) -> None:
    target = kernel.get(which)
    with Guest(target, project.modules(target), ["bench-neighbour"]) as guest:
        table("A sensor on the panel's I2C bus, read with pauses of 10 ms",
              ["kHz", "frame, ms", "readings a second", "in a frame",
               "longest wait, us"],
              (guest.run(f"bench-neighbour {khz}", counted=1)[0].split()[-5:]
               for khz in (100, 200, 400)))


def frames_and_delay(played: Scenes, which: str) -> None:
    """Debian's own kernel has no peers, and no overlays at run time."""
    alone = which == "stock"
    target = stock.get() if alone else kernel.get(which)
    modules = stock.modules(target, True) if alone else project.modules(target)
    with Guest(target, modules, ["bench-frames", "bench-rows"]) as guest:
        files = host.fresh(guest.scratch / "files")
        save(played["log"], files / "log")
        shutil.copy(host.TESTING / "bench/luma_rows.py", files)
        shares = {"files": files, "debian": userland.root("bench", PACKAGES)}
        host.say(f"Timing frames on Linux {target.release}")
        timed, _ = guest.run(
            f"{userland.ENTER}bench-frames{' alone' * alone}", shares=shares,
            overlays=(OVERLAYS[0], OVERLAYS[2]), counted=True)
        rows = "" if alone else guest.run(
            f"{userland.ENTER}cp /files/* /tmp; bench-rows", shares=shares,
            counted=True)[0]

    frames_table("", timed)
    for kind, title in () if alone else (
            ("cost", "Mean cost of a frame of the scrolling log"),
            ("wake-ups", "Timer interrupts in ten idle minutes")):
        rows_table(kind, title, rows)


def on_the_wire(guest: Guest, played: Scenes,
                overlays: Sequence[str]) -> tuple[Results, Results]:
    """The costs, and the wire's time in nanoseconds."""
    debian = userland.root("bench", PACKAGES)
    files = host.fresh(guest.scratch / "files")
    shutil.copy(host.TESTING / "bench/luma_wire.py", files)
    # Names are the user's, so the guest gets numbers.
    for number, frames in enumerate(played.values()):
        save(frames, files / str(number))
    names = {str(n): name for n, name in enumerate(played)}

    host.say("Playing the scenes through each driver")
    output, _ = guest.run(
        "export SAME_CHIP=1; " * (overlays == SAME_CHIP)
        + f"set -- {' '.join(names)}{userland.ENTER}{SCRIPT}",
        overlays=overlays, shares={"files": files, "debian": debian},
        echo=lambda new: print("." * new.count("\n"), end="", flush=True))
    costs: Results = defaultdict(dict)
    times: Results = defaultdict(dict)
    for driver, scene, cost, time in re.findall(
            r"^result (\S+) (\S+) (\d+) (\d+)$", output, re.M):
        costs[driver][names.get(scene, scene)] = int(cost)
        times[driver][names.get(scene, scene)] = int(time)
    return costs, times


def rate(nanoseconds: float | None) -> str:
    return f"{1e9 / nanoseconds:,.1f}" if nanoseconds else "-"


def wire(played: Scenes, which: str, seed: int) -> None:
    target = kernel.get(which)
    with Guest(target, project.modules(target),
               ["bench-color", "bench-text"]) as guest:
        costs, times = on_the_wire(guest, played, OVERLAYS)
        same, _ = on_the_wire(guest, scenes.draw_all((128, 128), seed),
                              SAME_CHIP)
        text, _ = guest.run("bench-text")

    table("\nMean cost of a frame: bytes, and 12 for each transfer. Frames a "
          "second that the wire\nallows tiny-oled on SPI at 10 MHz and on I2C "
          "at 400 kHz.",
          ["scene", "floor", OURS, *PEERS, "SPI fps", "I2C fps"],
          ([name, floor(played[name]) if name in played else "-", cost,
            *(costs[peer].get(name, "-") for peer in PEERS),
            # The simulated I2C bus runs at a Pi's default of 100 kHz.
            rate(cost * 800), rate(times["i2c"].get(name, 0) / 4)]
           for name, cost in costs[OURS].items()))
    table("The same on an SSD1351 of 128x128", ["scene", OURS, *PEERS[:2]],
          ([name, cost, *(same[peer].get(name, "-") for peer in PEERS[:2])]
           for name, cost in same[OURS].items()))
    print(f"\n{text}", end="")

    path = host.PROJECT / "out/wire-cost.png"
    path.parent.mkdir(exist_ok=True)
    chart.draw({name: costs[name] for name in (OURS, *PEERS)}).save(path)
    print(f"\nThe chart is in {path}")


def cpu(played: Scenes, seed: int) -> None:
    program = instructions.build()
    table("Instructions to convert and plan a frame of 160x128",
          ["scene", "RGB565", "with srgb", "XRGB8888", "with srgb"],
          ([name, *(instructions.count(program, frames, n, gamma)
                    for n in (2, 4) for gamma in ("native", "srgb"))]
           for name, frames in played.items()))

    sizes = [(88, 88), (128, 128), (176, 176)]
    drawn = [scenes.draw_all(size, seed) for size in sizes]
    table("Instructions for each pixel (RGB565), by the size of the frame",
          ["scene", *(f"{width}x{height}" for width, height in sizes)],
          ([name, *(f"{instructions.count(program, d[name], 2) / w / h:.1f}"
                    for d, (w, h) in zip(drawn, sizes))] for name in drawn[0]))


def python(played: Scenes) -> None:
    folder = python_cost.prepare()
    photo = pictures.fit(pictures.sunset(), SIZE)
    chosen = {name: played[name] for name in ("dashboard", "noise")} | {
        "gradients": [photo.rotate(angle) for angle in range(11)]}
    table("Instructions to show a full frame of 160x128 from Python",
          ["scene", "panel.show()", "luma.core", "ratio"],
          ([name, ours, luma, f"{ours / luma:.3f}"]
           for name, ours, luma in python_cost.frames(folder, chosen)))
    table("Instructions from the command's start to its end",
          ["command", OURS, "compared with", "", "ratio"],
          ([*row, f"{row[1] / row[3]:.2f}"]
           for row in python_cost.starts(folder)))


def dashboard(which: str) -> None:
    target = kernel.get(which)
    with Guest(target, project.modules(target), []) as guest:
        userland.add_library(files := host.fresh(guest.scratch / "files"))
        host.say("Running the dashboard")
        output, _ = guest.run(
            userland.ENTER + (host.TESTING / "bench/dashboard.sh").read_text(),
            overlays=("ssd1333-spi", "us2066-i2c"), shares={
                "files": files,
                "debian": userland.root("python", suites.PYTHON_PACKAGES)})
    table("The dashboard at 160x128 and on 16x2, while the load keeps "
          "changing", ["", OURS], [
              *((f"wire bytes a second, {name}", int(count)) for name, count
                in re.findall(r"^result (\w+) (\d+)$", output, re.M)),
              *python_cost.dashboard(python_cost.prepare())])


def recovery(which: str) -> None:
    target = kernel.get(which)
    with Guest(target, project.modules(target), ["bench-recovery"]) as guest:
        output, _ = guest.run("bench-recovery")
    print(f"\n{output}", end="")


def heal(which: str) -> None:
    target = kernel.get(which)
    with Guest(target, project.modules(target), ["bench-heal"]) as guest:
        output, _ = guest.run("bench-heal", overlays=SAME_CHIP[1:], counted=1)
    table("Resending, at each overlay's default speed", [
        "panel", "bus", "seconds to heal", "% of the bus",
        "instructions a second", "wake-ups a second"],
        map(str.split, re.findall(r"^result (.*)$", output, re.M)))


def main() -> int:
    parser = argparse.ArgumentParser(prog="run bench", description=__doc__)
    parser.add_argument("strips", nargs="*", type=Path, metavar="PICTURE",
                        help="more scenes: frames of 160x128, top to bottom")
    parser.add_argument("--seed", type=int, default=1, help="of our scenes")
    parser.add_argument("--kernel", default="newest", metavar="NAME|DIR",
                        help="one without KASAN; for frames, also 'stock'")
    parts: dict[str, Callable[[], None]] = {
        "frames": lambda: frames_and_delay(played, args.kernel),
        "slow": lambda: slow_and_busy(played, args.kernel),
        "neighbour": lambda: neighbour(args.kernel),
        "wire": lambda: wire(played, args.kernel, args.seed),
        "cpu": lambda: cpu(played, args.seed),
        "python": lambda: python(played),
        "follow": lambda: table(
            "show --follow on 160x128, without the driver's share",
            ["frames", "a second", "delay, ms", "kB after 4 s", "after 8 s"],
            following.rows(python_cost.prepare())),
        "dashboard": lambda: dashboard(args.kernel),
        "recovery": lambda: recovery(args.kernel),
        "heal": lambda: heal(args.kernel),
        "build": lambda: table(
            "Building the modules against Debian's headers for arm64",
            ["", "CPU seconds", "largest process, MB"], build_cost.costs()),
    }
    parser.add_argument("--only", choices=parts)
    args: argparse.Namespace = parser.parse_args()

    played: Scenes = scenes.draw_all(SIZE, args.seed)
    played |= {path.name: load_strip(path) for path in args.strips}
    for name, part in parts.items():
        if args.only in (None, name):
            part()
    return 0
