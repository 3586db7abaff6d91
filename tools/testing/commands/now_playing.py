# SPDX-License-Identifier: GPL-2.0-only
# Needs: mpd python3-mpd flac python3-pil libpangocairo-1.0-0
# Needs: fonts-dejavu-core fonts-wqy-microhei
"""Runs examples/now-playing.py on virtual panels, against an mpd of its own.

It leaves a picture of each colour panel in out/now-playing.
"""

import contextlib
import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path

import mpd
from PIL import Image

from vm import host, pictures, report

OUT = host.PROJECT / "out/now-playing"
TITLE = "春天的风 <Кино> & שלום, a title that is far too long"
# It listens on no network, and plays to nowhere.
CONFIG = """
music_directory "{0}/music"
db_file "{0}/database"
bind_to_address "{0}/socket"
zeroconf_enabled "no"
audio_output {{
    type "null"
    name "null"
}}
"""
SCREENS = {"nhd-1.69-160128b": "wide.png", "nhd-0.6-6464g": "small.png",
           "oled-0.96-rgb": "tall.png", "nhd-0420cw": "rows.txt"}


def wait(what: str, holds: Callable[[], object]) -> None:
    deadline = time.monotonic() + 60
    while time.monotonic() < deadline:
        with contextlib.suppress(OSError, host.Failure):
            if holds():
                return
        time.sleep(0.05)
    raise host.Failure(f"it never came that {what}")


@contextlib.contextmanager
def running(folder: Path, *command: str | Path) -> Iterator[None]:
    with subprocess.Popen(command, env=os.environ | {
            "MPD_HOST": f"{folder}/socket", "TMPDIR": str(folder)}) as program:
        try:
            yield
            if program.poll() is not None:
                raise host.Failure(f"{command[0]} has ended")
        finally:
            program.terminate()


def make_music(folder: Path) -> None:
    (folder / "silence").write_bytes(bytes(2 * 8000 * 300))
    pictures.sunset().save(folder / "cover.png")
    (folder / "music").mkdir()
    every = [f"--tag=TITLE={TITLE}", "--tag=ARTIST=Édith", "--tag=ARTIST=Piaf",
             "--picture=cover.png"]
    for name, tags in ("tagged", every), ("bare", every[:0]):
        host.run(["flac", "--force-raw-format", "--endian=little", "--bps=16",
                  "--sign=signed", "--channels=1", "--sample-rate=8000", *tags,
                  "-o", f"music/{name}.flac", "silence"], cwd=folder,
                 env={"LC_ALL": "C.UTF-8"})


def play(folder: Path, player: mpd.MPDClient) -> None:
    def picture() -> Image.Image:
        return pictures.load(folder / "wide.png")

    def rows() -> list[str]:
        return (folder / "rows.txt").read_text().splitlines()

    def bar() -> int:
        reds = picture().crop((0, 127, 160, 128)).getchannel("R").tobytes()
        return sum(red > 200 for red in reds)

    def is_dark() -> bool:
        return not picture().getbbox() and not "".join(rows()).strip()

    wait("the panels were off", is_dark)
    player.seek(0, 150)
    wait("the bar was half full", lambda: 80 <= bar() < 110
         and 10 <= rows()[3].count("█") < 14)
    wait("both artists showed", lambda: rows()[1].startswith("Édith, Piaf"))
    wait("the cover showed",
         lambda: not picture().crop((45, 5, 115, 75)).getcolors(20))
    title = picture().crop((0, 82, 160, 103))
    wait("the title scrolled", lambda: "too long" in rows()[0]
         and picture().crop((0, 82, 160, 103)) != title)
    for name in SCREENS.values():
        shutil.copy(folder / name, OUT)

    player.pause(1)
    wait("a pause switched the panels off", is_dark)
    player.play(1)
    wait("a song with no tags showed",
         lambda: "bare.flac" in rows()[0] and picture().getbbox())
    player.stop()
    wait("the end switched the panels off", is_dark)


def main() -> int:
    host.fresh(OUT)
    with tempfile.TemporaryDirectory() as name, contextlib.ExitStack() as all_:
        make_music(folder := Path(name))
        (folder / "config").write_text(CONFIG.format(folder))
        all_.enter_context(running(folder, "mpd", "--no-daemon",
                                   folder / "config"))
        player = mpd.MPDClient()
        wait("mpd listened", lambda: not player.connect(f"{folder}/socket"))
        wait("mpd had the songs", lambda: player.stats()["songs"] == "2")
        for song in "tagged.flac", "bare.flac":
            player.add(song)
        for model, file in SCREENS.items():
            all_.enter_context(running(
                folder, sys.executable,
                host.PROJECT / "examples/now-playing.py",
                f"virtual:{model}:{folder / file}"))
        play(folder, player)
    return report.conclude(report.Tally(passed=1))
