# SPDX-License-Identifier: GPL-2.0-only
"""What only hardware can settle.

"tiny-oled report" asks about these, and "make generate" writes the manual's
tables from them. Words in backquotes are typed as they stand.
"""
from collections.abc import Callable
from typing import NamedTuple

from ..config.properties import Settings, Tunable
from ..panel import Panel
from ..system.access import write
from .question import Scene, rolling, test_pattern

Test = Callable[[Tunable], bool]


class Assumption(NamedTuple):
    claim: str
    trial: str          # what to do, and what should then be seen
    if_wrong: str
    applies: Test = lambda tunable: True
    # With a scene, "report" can set the trial up by itself.
    scene: Scene | None = None
    settings: Settings = {}


def _chips(*names: str) -> Test:
    return lambda tunable: tunable.panel.controller in names


def _models(*names: str) -> Test:
    return lambda tunable: tunable.panel.name in names


def _on_spi(tunable: Tunable) -> bool:
    return tunable.bus_type == "spi"


def _with(**files: str) -> Scene:
    """The test pattern, after writing to these files in the panel's folder."""
    def scene(panel: Panel) -> None:
        test_pattern(panel)
        for name, value in files.items():
            write(panel._device.path / name, value.encode())
    return scene


def _dimmest(panel: Panel) -> None:
    test_pattern(panel)
    panel.brightness = 0.001


def _rewriting(panel: Panel) -> None:
    for letter in "abcdefghij" * 5:
        panel.print("\n".join([letter * panel.size[0]] * panel.size[1]))
    test_pattern(panel)


# The SSD1351's datasheet is public, and settles more than the others' do.
_UNPUBLISHED = _chips("ssd1333", "ssd1357")
_UPRIGHT = {"rotate": 0, "hflip": 0, "vflip": 0, "no_scroll": 0}

COLOR = (
    Assumption(
        "The panel is wired as other makers' panels and drivers say: which "
        "edge is the top, and the order of the colours. For the two 64x64 "
        "panels those sources disagree, so one of them is probably wrong.",
        "The test pattern has a whole frame, UP is upright, and R is on red.",
        "Run `tiny-oled tune`.", scene=test_pattern),
    Assumption(
        "A pixel's light is proportional to the length of the pulse that "
        "drives it, in each colour and at any brightness.",
        "With `gamma=srgb`, the test pattern's grey is as bright as the fine "
        "lines beside it.",
        "Use `gamma=native`, or a `solomon,lookup-table` of your own.",
        scene=test_pattern, settings={"gamma": 1}),
    Assumption(
        "The default contrasts give a neutral white.",
        "The test pattern's frame and letters are white, with no tint.",
        "Set `contrast_a`, `contrast_b` and `contrast_c`.",
        scene=test_pattern),
    Assumption(
        "The start line (the row of RAM that is shown at the top) wraps "
        "around at the end of the RAM, and rows that the panel does not show "
        "can be written. Scrolling looks clean, although it is not timed to "
        "the panel's refresh.",
        "A picture that scrolls by a few screens moves smoothly, and ends "
        "whole.", "Add `no_scroll`.",
        scene=rolling(sideways=False), settings=_UPRIGHT),
    *(Assumption(
        f"At a depth of {depth}, the bits of a pixel are laid out as on the "
        f"related chip {chip}.",
        f"With `depth={depth}`, the test pattern has R on red, G on green and "
        "B on blue.", "Stay with `depth=16`.", _UNPUBLISHED, test_pattern,
        {"depth": depth})
      for depth, chip in ((8, "SSD1331"), (18, "SSD1351"))),
    Assumption(
        "All three colours are lit at every step of brightness.",
        "At the lowest brightness, red, green and blue all glow in a dark "
        "room.", "Raise `safe_precharge` or `safe_current` in `panels.toml`.",
        scene=_dimmest),
    Assumption(
        "Resending does not flicker. No datasheet promises that a setting can "
        "be sent again unseen while the panel is lit.",
        "With `resend=1`, the test pattern stays still for a minute.",
        "Use `resend=0`.", scene=test_pattern, settings={"resend": 1}),
    Assumption(
        "If a command is cut short, the controller still accepts the next.",
        "Pull out the clock wire during a video, and put it back. The picture "
        "is right again within 20 seconds.",
        "Run `tiny-oled off` and `tiny-oled on`.",
        lambda tunable: _UNPUBLISHED(tunable) and _on_spi(tunable)),
    Assumption(
        "The SSD1333 does not need the command ADh, and the SSD1357's waiting "
        "times suit it too. A boost converter has reached its voltage by the "
        "time that the picture has been sent.",
        "With `vdd_pin` and `vcc_pin`, the panel lights after `tiny-oled off` "
        "and `tiny-oled on`.",
        "Give the supply a `startup-delay-us` in an overlay of your own, or "
        "change `ssd1333-ctrl.c`."),
    Assumption(
        "Starting a transfer costs a Pi about 10 us.",
        "An update of many small, separate areas takes about 60 us more for "
        "each than its pixels do.",
        "Change `SSD1333_TRANSFER_US` in `ssd1333-bus.h`. This affects only "
        "the speed.", _on_spi),
    Assumption(
        "Raspberry Pi OS's desktop ignores a display that udev has put on "
        "another seat (a separate set of screens and keyboards), as Debian's "
        "labwc does. The setting `drm_fb0_vc4` keeps the console on HDMI.",
        "After a boot with a monitor, and one without, the panel is black "
        "once the splash screen has ended.",
        "See the page on the desktop and the console."),
    Assumption(
        "To read a picture that the GPU has rendered, it is enough to "
        "invalidate the CPU's cache first. QEMU has no cache to test that on. "
        "If a program draws with the CPU in such a buffer during that very "
        "commit, a few pixels may be lost.",
        "`kmscube` or pygame on the panel's DRM card leaves no streaks of an "
        "older frame.", "See `extras/ssd1333-prime.c`."),
)

TEXT = (
    Assumption(
        "The module is wired as its maker's code says, and lets command 72h "
        "choose the character ROM. The NHD-0216CW and -0220CW work in 2-line "
        "mode, although Newhaven's code drives them in 4-line mode.",
        "Each row of the test pattern starts and ends with its number, and "
        "the last has `$@[_]`.", "Run `tiny-oled tune`.", scene=test_pattern),
    Assumption(
        "A Wide.HK 1602 is set up for I2C. The same maker sells one for a "
        "parallel bus.", "`i2cdetect -y 1` shows 3c, 3d or UU.",
        "The driver cannot use the parallel one.", _models("widehk-1602")),
    Assumption(
        "A write takes at most 40 us, and clear and home 3 ms. The datasheet "
        "gives no times.",
        "With `speed=1000000`, no character is wrong after many full screens.",
        "Lower the speed.", _on_spi, _rewriting,
        {"speed": 1_000_000, "resend": 0}),
    Assumption(
        "When a display of 16 columns is turned or mirrored, it shows the "
        "controller's cells 4 to 19.",
        "With `rotate=180`, the test pattern is upside down, and whole.",
        "Use `x_offset=0`.", lambda tunable: tunable.panel.size == (16, 2),
        test_pattern, {"rotate": 180, "hflip": 0, "vflip": 0, "x_offset": 4,
                       "scan_lines": 2, "keep_direction": 0}),
    Assumption(
        "The bits that choose which rows scroll refer to physical rows, even "
        "with double height. They follow the rows as you see them in a turned "
        "module too, although the datasheet's table 7-3 ties them to the "
        "chip's row outputs.",
        "With `double_height` set to `first`, and `scroll` to 12 for the "
        "first line alone, both halves of the tall line have moved left.",
        "Do without `scroll_rows`.",
        lambda tunable: tunable.panel.size[1] == 4,
        _with(double_height="first", scroll_rows="1 0 0 0", scroll="12")),
    Assumption(
        "Resending does not flicker. The datasheet wants the display off for "
        "command 72h, but we send it lit, with the value that it has. Nor "
        "does its command \"home\" undo a scroll by dots.",
        "With `resend=1` and `scroll` set to 2, the text stays still for a "
        "minute.", "Use `resend=0`.", scene=_with(scroll="2"),
        settings={"resend": 1}),
    Assumption(
        "Resending does not start a fade again.",
        "With `resend=1` and `fade` set to `out`, the text fades and stays "
        "dark.", "Use `resend=0`.", scene=_with(fade="out"),
        settings={"resend": 1}),
    Assumption(
        "A reset pulse does no harm while the panel supply is on.",
        "After a write to `reinit`, the text is back at once.",
        "Use `no_reset`.", lambda tunable: not tunable.panel.i2c_alone,
        _with(reinit="1")),
    Assumption(
        "The data byte 00, followed by the commands 00 78 2A 78 28, brings "
        "the controller from any state to the fundamental command set.",
        "With `no_reset`, the module works after a reboot during a fade.",
        "Connect the reset line."),
    Assumption(
        "Writes work in SPI mode 0.", "The module works on `spi1-0` of a Pi "
        "4.", "Use SPI0.", _on_spi),
    Assumption(
        "The controller ignores zero bytes before the start byte of an SPI "
        "transfer. The driver sends one to absorb the extra clock edge of a "
        "Pi 5.",
        "On a Pi 5, no character is garbled while a colour panel on the same "
        "bus plays a video.", "Give the module a bus of its own, or I2C.",
        _on_spi),
)

BOTH = (
    Assumption(
        "The Pi's firmware applies the overlays in the same way as its tool "
        "`dtmerge`.", "After a reboot, `tiny-oled status` finds nothing "
        "broken.", "Read the firmware's log with `sudo vclog -m`."),
    Assumption(
        "Raspberry Pi OS's kernel headers, and the hooks that run at a kernel "
        "upgrade, behave like Debian's.",
        "The panel still works after an upgrade of the kernel.",
        "See what `tiny-oled status` says."),
    Assumption(
        "A halted Pi keeps 3.3 V on. The sources disagree about its pins: "
        "either they stay as they were, or GPIO 0 to 8 go high and the others "
        "low.",
        "A message stored with `--at poweroff` stays lit after the power-off.",
        "Move the reset line to GPIO 5, or add a resistor of 10 kilohms from "
        "it to 3.3 V."),
)


def of(tunable: Tunable) -> list[Assumption]:
    return [each for each in (*(TEXT if tunable.is_text else COLOR), *BOTH)
            if each.applies(tunable)]
