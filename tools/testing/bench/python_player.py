# SPDX-License-Identifier: GPL-2.0-only
"""python_player.py PLAYER COUNT: shows the first frames of the file "frames".

The player "dashboard" draws so many pages instead, each with a new load, and
prints the kilobytes that it holds after a tenth of them and at the end.
It runs in the folder that python_cost.py has prepared.
"""
import io
import re
import sys
from collections.abc import Callable
from pathlib import Path
from types import SimpleNamespace

from PIL import Image

SIZE = (160, 128)


def ours() -> Callable[[Image.Image], None]:
    from tiny_oled.opening import open_device
    from tiny_oled.system import devices

    return open_device(devices.choose(Path("."), "spi0.0")[0]).show


def luma() -> Callable[[Image.Image], None]:
    from luma.core import device, framebuffer

    device.open = lambda path, mode: (
        io.StringIO("160,128" if "size" in path else "16")
        if path.startswith("/sys") else open("dev/fb1", "wb"))
    return device.linux_framebuffer(  # type: ignore[no-any-return]
        "/dev/fb1", framebuffer.full_frame()).display


def dashboard(count: int) -> None:
    import psutil
    from tiny_oled.cli.dashboard import Dashboard
    from tiny_oled.system.readings import ITEMS

    board = Dashboard(SimpleNamespace(root=Path("."), items=ITEMS, commands=[],
                                      panel=["spi0.0"], once=False))
    # The real readings are taken too, but this machine may lack a sensor.
    load, heat = psutil.cpu_percent, psutil.sensors_temperatures
    page = 0
    vars(psutil).update(
        cpu_percent=lambda: 0 * load() + page * 37 % 100,
        sensors_temperatures=lambda: heat() | {
            "cpu": [SimpleNamespace(current=48, label="")]})
    for page in range(1, count + 1):
        board.tick()
        if page in (count // 10, count):
            print(*re.findall(r"VmRSS:\s*(\d+)",
                              Path("/proc/self/status").read_text()))


if __name__ == "__main__" and sys.argv[1] == "dashboard":
    dashboard(int(sys.argv[2]))
elif __name__ == "__main__":
    data, length = Path("frames").read_bytes(), 3 * SIZE[0] * SIZE[1]
    images = [Image.frombytes("RGB", SIZE, data[at:at + length])
              for at in range(0, len(data), length)]
    show = {"ours": ours, "luma": luma}[sys.argv[1]]()
    for image in images[:int(sys.argv[2])]:
        show(image)
