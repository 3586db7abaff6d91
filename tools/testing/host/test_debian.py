# SPDX-License-Identifier: GPL-2.0-only
"""Which of Debian's kernel packages we take."""
import unittest
from pathlib import Path
from unittest import mock

from vm import debian, headers, host, stock

# 6.12.122 is out, and its signed image is not: the meta-packages lag.
DEPENDS = {
    "linux-image-6.12-arm64": "linux-image-6.12.121+deb12-arm64",
    "linux-headers-6.12-arm64": "linux-headers-6.12.121+deb12-arm64",
    "linux-image-6.12.121+deb12-arm64": "kmod",
    "linux-image-6.12.122+deb12-arm64-unsigned": "kmod",
    "linux-headers-6.12.122+deb12-arm64":
        "linux-headers-6.12.122+deb12-common, linux-kbuild-6.12.122+deb12",
    "linux-headers-6.12.122+deb12-rt-arm64": "",
    "linux-headers-6.1.0-9-arm64": "",
    "linux-headers-6.1.0-59-arm64": "",
}


def apt_cache(archive, tool, command, *names):
    if command == "pkgnames":
        return "\n".join(DEPENDS)
    return f"Depends: {DEPENDS[names[0]]}\n"


class HalfOutUpdate(unittest.TestCase):
    def setUp(self):
        self.unpacked = []
        self.enterContext(mock.patch.multiple(
            debian.Archive, _apt=apt_cache, _update=lambda archive: None,
            unpack=lambda archive, names, root: self.unpacked.extend(names)))

    def test_the_stock_kernel_has_its_own_headers(self):
        stock._unpack(Path("unused"))
        self.assertCountEqual(self.unpacked, [
            "linux-image-6.12.122+deb12-arm64-unsigned",
            "linux-headers-6.12.122+deb12-arm64",
            "linux-headers-6.12.122+deb12-common",
            "linux-kbuild-6.12.122+deb12"])

    def test_a_series_is_listed_newest_first(self):
        self.assertEqual(
            headers.listed((), "arm64", "arm64", "6.1"),
            ["linux-headers-6.1.0-59-arm64", "linux-headers-6.1.0-9-arm64"])

    def test_a_missing_series_is_named(self):
        with self.assertRaisesRegex(host.Failure, "headers of the 6.6 "):
            headers.listed((), "arm64", "arm64", "6.6")
