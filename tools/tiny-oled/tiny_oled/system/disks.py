# SPDX-License-Identifier: GPL-2.0-only
"""Where this machine keeps its files, also if its root cannot be written."""
import os
import re
import shutil

from .tables import Kept, Row, ask, has_news

_IMAGES = ("erofs", "squashfs", "cramfs", "romfs", "iso9660")
_IN_MEMORY = ("tmpfs", "ramfs", "rootfs")
_NOT_FOR_DATA = re.compile(r"/(boot|efi)(/|$)")


def _mounts() -> dict[str, Row]:
    """By folder. The options are the file system's own.

    A service may be given every mount as read-only, whatever others can write.
    """
    found = ask("util-linux", "findmnt", "--json", "--list", "--output",
                "TARGET,SOURCE,FSTYPE,FS-OPTIONS")
    return {each["target"]: each
            for each in (found["filesystems"] if found else ())}


def _layer(mounts: dict[str, Row], option: str) -> Row | None:
    """The mount that holds a layer of an overlay root, if we can see it."""
    for layer in re.findall(rf"\b{option}\+?=([^,:]+)",
                            mounts["/"]["fs-options"] or "")[:1]:
        holders = [folder for folder in mounts
                   if f"{layer}/".startswith(f"{folder}/")]
        return mounts[max(holders, key=len)] if holders else None
    return None


def _is_in_memory(mount: Row) -> bool:
    return (mount["fstype"] in _IN_MEMORY
            or (mount["source"] or "").startswith(("/dev/zram", "/dev/ram")))


def _can_fill(mount: Row) -> bool:
    return (not _is_in_memory(mount) and mount["fstype"] not in _IMAGES
            and "ro" not in (mount["fs-options"] or "").split(","))


def _forgets(mounts: dict[str, Row]) -> bool:
    if mounts.get("/", {}).get("fstype") != "overlay":
        return False
    if upper := _layer(mounts, "upperdir"):
        return _is_in_memory(upper)
    # The layer is out of sight, as in a container. A disk is larger than this.
    return shutil.disk_usage("/").total <= (os.sysconf("SC_PHYS_PAGES")
                                            * os.sysconf("SC_PAGE_SIZE"))


def root_forgets() -> bool:
    """Whether the root is an overlay that loses its changes at each boot."""
    return _forgets(_mounts())


def _largest_for_data(mounts: dict[str, Row]) -> str | None:
    volumes = [(shutil.disk_usage(folder).total, folder)
               for folder, mount in mounts.items()
               if (mount["source"] or "").startswith("/dev/")
               and _can_fill(mount) and not _NOT_FOR_DATA.match(folder)
               and os.path.isdir(folder)]
    return max(volumes)[1] if volumes else None


def main_volume() -> str | None:
    """A folder on the disk that matters, or None if no disk can fill up."""
    mounts = _mounts()
    # A chroot's root need not be a mount.
    if "/" not in mounts:
        return "/"
    if _forgets(mounts):
        card = _layer(mounts, "lowerdir")
    elif _can_fill(mounts["/"]):
        return "/"
    elif data := _largest_for_data(mounts):
        return data
    else:
        card = mounts["/"]
    if card and card["fstype"] not in _IMAGES:
        return str(card["target"])
    return _largest_for_data(mounts)


def watch_main_volume() -> Kept[str | None]:
    table = open("/proc/self/mounts", "rb", buffering=0)
    return Kept(main_volume, lambda: has_news(table))
