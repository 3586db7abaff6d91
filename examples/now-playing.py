#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0-only
"""Shows what the music player mpd is playing: now-playing.py [PANEL]

It needs python3-mpd. MPD_HOST and MPD_PORT say where mpd is, as for mpc.
"""
import contextlib
import functools
import io
import os
import sys
import time

import mpd
import tiny_oled
from PIL import Image, ImageOps

player = mpd.MPDClient()


@functools.lru_cache(1)
def cover(file: str, side: int) -> Image.Image:
    """From the song's own file, or else from its folder"""
    for ask in player.readpicture, player.albumart:
        with contextlib.suppress(mpd.CommandError, KeyError, OSError):
            picture = Image.open(io.BytesIO(ask(file)["binary"]))
            return ImageOps.fit(picture.convert("RGB"), (side, side))
    return tiny_oled.text("♪", (side, side), color="gray")


@functools.lru_cache(2)
def lettering(text: str, height: int, color: str) -> Image.Image:
    return tiny_oled.text(text, (None, height), size=height * 3 // 4,
                          color=color)


def draw(size: tuple[int, int], song: dict[str, str], title: str,
         artist: str, elapsed: float, part: float) -> Image.Image:
    (width, height), row = size, max(12, min(size) // 6)
    screen = Image.new("RGB", size)
    side = min(width, height - 2 * row - 5)
    screen.paste(cover(song["file"], side), ((width - side) // 2, 0))
    for text, color, top in ((title, "white", height - 2 * row - 4),
                             (artist, "silver", height - row - 4)):
        line = lettering(text, row, color)
        if line.width <= width:
            screen.paste(line, ((width - line.width) // 2, top))
        else:
            lap = line.width + 2 * row
            left = -(int(max(0, elapsed - 1) * 2 * row) % lap)
            screen.paste(line, (left, top))
            screen.paste(line, (left + lap, top))
    screen.paste("#303030", (0, height - 3, width, height))
    screen.paste("orange", (0, height - 3, round(width * part), height))
    return screen


def show(panel: tiny_oled.Panel) -> bool:
    """Returns whether there is music."""
    status, song = player.status(), player.currentsong()
    if status["state"] != "play" or not song:
        return False
    # A song can have several tags of one kind, or none.
    title, artist = (" ".join((", ".join(tag) if isinstance(tag, list)
                               else tag).split()) for tag in (
        song.get("title", os.path.basename(song["file"])),
        song.get("artist", "")))
    elapsed = float(status.get("elapsed", 0))
    part = min(elapsed / (float(status.get("duration", 0)) or 1e9), 1)
    if panel.has_pixels:
        panel.show(draw(panel.size, song, title, artist, elapsed, part))
    else:
        columns, rows = panel.size
        bar = ("█" * round(columns * part)).ljust(columns, "·")
        panel.print("\n".join([*[title, artist, ""][:rows - 1], bar]))
    return True


def main() -> None:
    try:
        player.connect(os.getenv("MPD_HOST", "localhost"),
                       int(os.getenv("MPD_PORT", 6600)))
        with tiny_oled.open(*sys.argv[1:2]) as panel:
            if not panel.has_pixels:
                panel.marquee = 4
            while True:
                if show(panel):
                    panel.on()
                while show(panel):
                    time.sleep(0.05 if panel.has_pixels else 0.5)
                panel.off()
                player.idle("player")       # waits for the next change
    except (tiny_oled.Error, mpd.MPDError, OSError) as error:
        sys.exit(f"now-playing.py: {error}")


if __name__ == "__main__":
    main()
