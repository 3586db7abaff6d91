# SPDX-License-Identifier: GPL-2.0-only
"""The two ways to install, as the manual gives them."""

import shutil
import tempfile
from dataclasses import dataclass
from pathlib import Path

from vm import host

from .root import Root

RELEASES = {"0.1.0": "f159957", "0.2.0": "4ca9b27", "0.3.0": "376658f"}
ORIGIN = "/srv/origin"
CLONE = "/srv/my clone"
IN_CLONE = f"cd '{CLONE}' && "


@dataclass(frozen=True)
class Method:
    install: str
    remove: str
    purge: str
    # Prints the paths that the installation consists of.
    files: str


APT = "apt-get -y -q --no-install-recommends"
SOURCE = Method(IN_CLONE + "make install", IN_CLONE + "make uninstall",
                IN_CLONE + "make purge", "cat /var/lib/tiny-oled/manifest")
PACKAGE = Method(
    IN_CLONE + f"make deb && {APT} install ./tiny-oled-dkms_*.deb",
    f"{APT} remove tiny-oled-dkms", f"{APT} purge tiny-oled-dkms",
    "dpkg -L tiny-oled-dkms")


def _commit(origin: Path) -> None:
    host.run(["git", "add", "-A"], cwd=origin)
    host.run(["git", "-c", "user.name=test", "-c", "user.email=test@invalid",
              "commit", "-qm."], cwd=origin)


def copy_work_tree(into: Path) -> None:
    """Copy the project as it is now, without the files that git ignores."""
    # The project may come from an archive, so git is lent an empty repository.
    with tempfile.TemporaryDirectory() as empty:
        host.run(["git", "init", "-q", "--bare", empty])
        names = host.run(["git", f"--git-dir={empty}", "--work-tree=.",
                          "ls-files", "-z", "--others", "--exclude-standard"],
                         cwd=host.PROJECT)
    for name in filter(None, names.split("\0")):
        source, copy = host.PROJECT / name, into / name
        if source.exists():
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(source, copy, follow_symlinks=False)


def publish(root: Root) -> str:
    """Returns the URL of a repository with the work tree in it."""
    copy_work_tree(root / ORIGIN)
    host.run(["git", "init", "-q", root / ORIGIN])
    _commit(root / ORIGIN)
    return f"file://{ORIGIN}"


def clone(root: Root) -> None:
    root.run(f"git clone -q {publish(root)} '{CLONE}'")


def version(root: Root) -> str:
    return root.run(IN_CLONE + "tools/install/version").strip()


def pull_next_version(root: Root) -> None:
    """Nobody raises a number for it."""
    with open(root / ORIGIN / "overlays/us2066.dtsi", "a") as overlay:
        overlay.write("&oled { next-version; };\n")
    _commit(root / ORIGIN)
    root.run(IN_CLONE + "git pull -q")


def pull_the_work_tree(root: Root) -> None:
    """Undoes pull_next_version()."""
    host.run(["git", "revert", "--no-commit", "HEAD"], cwd=root / ORIGIN)
    _commit(root / ORIGIN)
    root.run(IN_CLONE + "git pull -q")


def install_release(root: Root, method: Method, release: str) -> None:
    folder = host.fresh(root / "srv/old")
    host.run(["git", "-c", f"safe.directory={host.PROJECT}", "archive", "-o",
              folder / "source.tar", RELEASES[release]], cwd=host.PROJECT)
    root.run("cd /srv/old && tar -xf source.tar && "
             + method.install.removeprefix(IN_CLONE))
