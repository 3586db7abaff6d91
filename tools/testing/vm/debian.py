# SPDX-License-Identifier: GPL-2.0-only
"""Debian's packages of any suite and architecture, without installing them."""

import functools
import re
import shutil
import time
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from . import host

KEYRING = "/usr/share/keyrings/debian-archive-keyring.gpg"


@functools.cache
def _repositories() -> list[tuple[str, str]]:
    """The address and suite of each Debian repository that apt uses here."""
    def ask() -> list[tuple[str, str]]:
        found = host.run(["apt-get", "indextargets", "--no-release-info",
                          "--format", "$(REPO_URI) $(RELEASE) $(COMPONENT)",
                          "Identifier: Packages"])
        return re.findall(r"^(\S+) ((?:bookworm|trixie|(?:old)?stable)"
                          r"(?:-\w+)?) main$", found, re.M)

    # Third parties use the suites' names too, but have no "-updates".
    found = sorted(set(ask()), key=lambda r: (not r[1].endswith("-updates"),
                                              "debian" not in r[0], r))
    if not found:
        raise host.Failure("apt's sources name no Debian 12 or 13 mirror")
    return found


def mirror(suite: str) -> str:
    """Where this machine's apt configuration would get a suite from."""
    security = suite.endswith("-security")
    for address, name in _repositories():
        if name.endswith("-security") == security:
            return address
    raise host.Failure(f"apt's sources name no mirror that has {suite}")


def has_security() -> bool:
    """A minimal system has no source for security updates."""
    return any(name.endswith("-security") for _, name in _repositories())


def release() -> str:
    """The code name of this machine's Debian."""
    name = re.search(r"^VERSION_CODENAME=(bookworm|trixie)$",
                     Path("/etc/os-release").read_text(), re.M)
    if not name:
        raise host.Failure("this needs Debian 12 or 13")
    return name[1]


class Archive:
    """An apt of our own, with its state in the cache. It needs no root."""

    def __init__(self, suites: Sequence[str] = (), arch: str = "arm64"):
        self.suites = [each for each in suites
                       or (release(), f"{release()}-security")
                       if has_security() or not each.endswith("-security")]
        self.arch = arch
        self.home = host.CACHE / "apt" / "+".join([*self.suites, arch])

    def sources(self) -> list[str]:
        return [f"deb [signed-by={KEYRING}] {mirror(suite)} {suite} main"
                for suite in self.suites]

    def _apt(self, tool: str, *words: str, step: str = "",
             cwd: Path | None = None) -> str:
        options = {
            "Dir::Etc::SourceList": self.home / "sources.list",
            "Dir::Etc::SourceParts": self.home / "none",
            "Dir::Etc::Preferences": self.home / "none/preferences",
            "Dir::Etc::PreferencesParts": self.home / "none",
            "Dir::State": self.home,
            "Dir::State::status": self.home / "status",
            "Dir::Cache": self.home,
            "Dir::Cache::pkgcache": "pkgcache.bin",
            "APT::Architecture": self.arch,
            "APT::Architectures": self.arch,
            "APT::Install-Recommends": "false",
            "APT::Sandbox::User": "root",
            "Acquire::Languages": "none",
            "Acquire::Retries": "3",
            "Debug::NoLocking": "true",
        }
        # The file drops the machine's hooks, which are about its own lists.
        return host.run([tool, "-c", self.home / "apt.conf",
                         *(f"-o{k}={v}" for k, v in options.items()), *words],
                        step=step, cwd=cwd, env={"LC_ALL": "C"})

    def _update(self) -> None:
        stamp = self.home / "updated"
        with host.locked(self.home):
            if stamp.exists() and time.time() - stamp.stat().st_mtime < 3600:
                return
            for folder in ("lists/partial", "archives/partial", "none"):
                (self.home / folder).mkdir(parents=True, exist_ok=True)
            (self.home / "status").touch()
            (self.home / "apt.conf").write_text(
                "#clear APT::Update::Post-Invoke;\n"
                "#clear APT::Update::Post-Invoke-Success;\n")
            (self.home / "sources.list").write_text(
                "\n".join(self.sources()) + "\n")
            self._apt("apt-get", "update", "--error-on=any",
                      step=f"Reading the package lists of {self.home.name}")
            stamp.touch()

    def depends(self, package: str, pattern: str) -> str:
        """Follows a meta-package, in its newest version, to what it names."""
        self._update()
        shown = self._apt("apt-cache", "show", package)
        for line in re.findall(r"^Depends: (.*)", shown, re.M)[:1]:
            for name in re.findall(r"(?:^|[,|] )([^\s,:]+)", line):
                if re.fullmatch(pattern, name):
                    return str(name)
        raise host.Failure(f"{package} depends on nothing like {pattern}")

    def versions(self, pattern: str) -> list[str]:
        """The packages whose names match, by falling numbers in those."""
        self._update()
        return sorted(
            re.findall(f"^{pattern}$", self._apt("apt-cache", "pkgnames"),
                       re.M),
            key=lambda name: [-int(n) for n in re.findall(r"\d+", name)])

    def closure(self, packages: Sequence[str]) -> list[str]:
        """The packages and all that they depend on."""
        self._update()
        plan = self._apt("apt-get", "install", "--simulate", *packages)
        return re.findall(r"^Inst (\S+)", plan, re.M)

    def unpack(self, packages: Sequence[str], root: Path) -> None:
        """Unpacks just these packages, and runs nothing of theirs."""
        self._update()
        debs = host.fresh(root / ".debs")
        what = " ".join(packages) if len(packages) < 5 else \
            f"{len(packages)} packages"
        self._apt("apt-get", "download", *packages, cwd=debs,
                  step=f"Downloading {what} ({self.arch})")
        # Keep /lib a link to /usr/lib, whichever of the two a package names.
        for name in ("bin", "lib", "sbin"):
            (root / "usr" / name).mkdir(parents=True, exist_ok=True)
            if not (root / name).is_symlink():
                (root / name).symlink_to(f"usr/{name}")
        script = ('set -o pipefail; dpkg-deb --fsys-tarfile "$1" | '
                  'tar -x --keep-directory-symlink --no-same-owner -C "$2"')
        with ThreadPoolExecutor(host.JOBS) as pool:
            list(pool.map(
                lambda deb: host.run(["bash", "-c", script, "-", deb, root]),
                debs.iterdir()))
        shutil.rmtree(debs)

    def tree(self, name: str, packages: Sequence[str],
             with_depends: bool = False) -> Path:
        """A cached directory with the packages unpacked in it."""
        key = host.digest(self.home.name, *packages)
        return host.cached(
            host.CACHE / "trees" / f"{name}-{key}",
            lambda root: self.unpack(
                self.closure(packages) if with_depends else packages, root))
