# SPDX-License-Identifier: GPL-2.0-only
"""The life of one installation. Each step builds on those before it."""

import os
import re
import shutil
from collections.abc import Callable, Iterator

from tiny_oled.config.catalog import OVERLAYS
from vm import host, manual

from . import boot, methods, pi
from .check import contains, equal
from .methods import Method
from .pi import CONFIG, OVERLAY_FOLDERS
from .root import Root

ALL_MODULES = {"ssd1333", "us2066", "ssd1333-spi", "ssd1333-i2c", "us2066-spi",
               "us2066-i2c"}
AUTO_CONF = "include/config/auto.conf"
# A release; a file of its headers, a pattern and its replacement; the reason
# that the user should be given; the modules that it can use.
LACKING: tuple[tuple[str, tuple[str, str, str], str, set[str]], ...] = (
    ("5.15.0-old", ("include/generated/uapi/linux/version.h",
                    r"(?<=VERSION_CODE )\d+", "331520"), "older than", set()),
    ("6.9.0-dark", (AUTO_CONF, "CONFIG_BACKLIGHT_CLASS_DEVICE=.", ""),
     "no CONFIG_BACKLIGHT_CLASS_DEVICE", set()),
    ("6.9.0-nodrm", (AUTO_CONF, "CONFIG_DRM=.", ""), "no CONFIG_DRM",
     {"us2066", "us2066-spi", "us2066-i2c"}),
    ("6.9.0-nospi", (AUTO_CONF, "CONFIG_SPI_MASTER=.", ""), "no CONFIG_SPI",
     ALL_MODULES - {"us2066-spi", "ssd1333-spi"}),
)
# Written by apt, dpkg, depmod, DKMS and fontconfig for themselves, or by this
# test. Like "systemctl disable", we remove a .wants folder that is empty.
NOT_OURS = re.compile(
    r"/(proc|srv|var/(cache|log|lib/(apt|dpkg|systemd)))(/|$)|"
    r"/etc/fonts/conf\.d/|/usr/local/share/fonts$|/etc/systemd/.*\.wants$|"
    r"/var/lib/dkms/mok\.|/usr/lib/modules/[^/]+/modules\.|"
    r"/(boot/)?(vmlinuz|initrd\.img)(\.old)?$")


class Story:
    def __init__(self, root: Root, method: Method):
        self.root, self.method = root, method
        [self.first] = root.releases()
        self.second = ""
        self.config = root / "boot/firmware/config.txt"

        pi.add_boot_partition(root)
        pi.add_flash_kernel(root)
        pi.add_charlcd(root, self.first)
        methods.clone(root)
        self.before = self._unpackaged()

    def steps(self) -> Iterator[Callable[[], None]]:
        yield self.install
        yield self.enable_panels
        yield self.set_up_an_appliance
        yield self.install_again
        yield self.refuse_the_other_method
        yield self.add_a_second_kernel
        yield self.add_kernels_that_lack_something
        yield self.add_a_kernel_that_breaks_the_build
        yield self.boot_and_check_the_glass
        yield self.remove_the_second_kernel
        yield self.build_an_initramfs
        yield self.upgrade
        yield self.purge_leaves_nothing
        yield self.upgrade_from_the_first_release
        yield self.purge_leaves_nothing
        yield self.upgrade_from_the_second_release
        yield self.purge_leaves_nothing
        yield self.upgrade_from_the_third_release
        yield self.draw_with_no_panel
        yield self.remove_and_install_again

    def _unpackaged(self) -> set[str]:
        """Every path that no package answers for."""
        def merged(path: str) -> str:
            return re.sub(r"^/(bin|sbin|lib)(?=/)", r"/usr/\1", path)

        def source(path: str) -> str:
            """A package answers for what it has compiled of its Python."""
            return re.sub(r"/__pycache__$", "", re.sub(
                r"/__pycache__(/\w+)\.cpython-\d+\.pyc$", r"\1.py", path))

        owned = {merged(line) for listing
                 in (self.root / "var/lib/dpkg/info").glob("*.list")
                 for line in listing.read_text().splitlines()}
        found = self.root.run("find / -xdev").splitlines()
        return {path for path in found
                if source(path) not in owned and not NOT_OURS.match(path)}

    def _modules(self, release: str) -> set[str]:
        """Ours, if both the file and depmod's entry are there."""
        folder = self.root / "lib/modules" / release
        files = {path.name.partition(".")[0]
                 for path in folder.glob("updates/dkms/*")}
        equal(set(re.findall(r"^updates/dkms/([\w-]+)",
                             (folder / "modules.dep").read_text(), re.M)),
              files)
        return files

    def _check_installed(self) -> None:
        version = methods.version(self.root)
        releases = sorted(filter(None, (self.first, self.second)))
        equal(sorted(re.findall(r"^tiny-oled/(\S+), (\S+), \S+: installed",
                                self.root.run("dkms status"), re.M)),
              [(version, release) for release in releases])
        equal([path.name for path in (self.root / "usr/src").glob("tiny-*")],
              [f"tiny-oled-{version}"])
        for release in releases:
            equal(self._modules(release), ALL_MODULES)
            contains(self.root.run(f"modinfo -k {release} -F vermagic "
                                   "ssd1333-spi"), release + " ")
            equal(self.root.run(f"modinfo -k {release} -F version "
                                + " ".join(ALL_MODULES)).split(),
                  [version] * len(ALL_MODULES))
        equal(self.root.run("tiny-oled --version"), f"tiny-oled {version}\n")
        contains(self.root.run(
            "cd / && setpriv --reuid=1000 python3 -c 'from tiny_oled.cli "
            "import main; open(main.__cached__); print(main.__cached__)'"),
            "/tiny_oled/cli/__pycache__/main.")
        for folder in OVERLAY_FOLDERS:
            equal({path.stem for path in (self.root / folder).iterdir()},
                  {*OVERLAYS, "README"})
        for name in OVERLAYS:
            equal(*((self.root / folder / f"{name}.dtbo").read_bytes()
                    for folder in ("etc/flash-kernel/dtbs/overlays",
                                   OVERLAY_FOLDERS[0])))

    def _install_on(self, release: str) -> str:
        """While that kernel runs. Returns our last message."""
        again = "--reinstall ./tiny"
        output = self.root.run(pi.running(self.root, release)
                               + self.method.install.replace("./tiny", again))
        return output.rpartition("tiny-oled: ")[2]

    def _run_hooks(self, release: str) -> str:
        """As the kernel's and the headers' packages do."""
        return self.root.run(
            "for hooks in postinst.d header_postinst.d; do run-parts "
            f"--exit-on-error --arg={release} /etc/kernel/$hooks; done")

    def _add_altered_kernel(self, release: str, file: str, pattern: str,
                            replacement: str) -> str:
        """The first kernel's headers under another name, with one change."""
        headers = f"/usr/src/linux-headers-{release}"
        # DKMS 3.2 takes a kernel with no module at all for a removed one.
        self.root.run(f"""cp -a /usr/src/linux-headers-{self.first} {headers}
            install -D -t /lib/modules/{release}/kernel /srv/charlcd/charlcd.ko
            ln -s {headers} /lib/modules/{release}/build
            touch /boot/System.map-{release}
            depmod {release}""")
        path = self.root / headers / file
        text, count = re.subn(pattern, replacement, path.read_text())
        equal(count, 1)
        path.write_text(text)
        return self._run_hooks(release)

    def _remove_altered_kernel(self, release: str) -> None:
        # Headers first, which is the harder order.
        shutil.rmtree(self.root / f"usr/src/linux-headers-{release}")
        self.root.run(f"run-parts --arg={release} /etc/kernel/prerm.d")
        # DKMS 3.2 spares a kernel that is going its depmod.
        folder = self.root / "lib/modules" / release
        equal([*folder.glob("updates/dkms/*")], [])
        shutil.rmtree(folder)
        os.unlink(self.root / f"boot/System.map-{release}")

    def install(self) -> None:
        last = self.root.run(self.method.install).rpartition("tiny-oled: ")[2]
        contains(last, "this is a chroot")
        contains(last, "Next: ")
        self._check_installed()
        equal(self.config.read_bytes(), CONFIG)
        equal(self.root.run(methods.IN_CLONE + "git status --porcelain "
                            "--ignored | grep -v '\\.deb$' || true"), "")

    def enable_panels(self) -> None:
        for request in boot.REQUESTS:
            self.root.run(f"tiny-oled enable {request}")
        equal(self.config.read_bytes()[:len(CONFIG)], CONFIG)

    def set_up_an_appliance(self) -> None:
        """As an image's build does, in a chroot with no panel running."""
        self.root.run("tiny-oled print --at boot Starting && "
                      "tiny-oled print --at poweroff Safe to unplug")
        # What "systemctl enable" makes
        wants = "/etc/systemd/system/multi-user.target.wants"
        self.root.run(f"mkdir -p {wants} && ln -s $({self.method.files} | "
                      f"grep '/tiny-oled-dashboard.service$') {wants}")
        self._check_stored()

    def _check_stored(self) -> None:
        for moment in ("boot", "poweroff"):
            equal(sorted(path.name for path
                         in (self.root / "etc/tiny-oled" / moment).iterdir()),
                  ["1-003c", "1-003d", "spi0.0", "spi1.1"])

    def install_again(self) -> None:
        config = self.config.read_bytes()
        contains(self._install_on(self.first), "enable --now")
        last = self._install_on("6.0.0-gone")
        contains(last, "the running kernel, 6.0.0-gone, got no modules")
        contains(last, f"Reboot into {self.first}")
        self._check_installed()
        equal(self.config.read_bytes(), config)

    def refuse_the_other_method(self) -> None:
        other, cure = ((methods.PACKAGE, "make uninstall")
                       if self.method is methods.SOURCE
                       else (methods.SOURCE, "apt remove"))
        status, output = self.root.attempt(other.install)
        equal(bool(status), True)
        contains(output, cure)
        self._check_installed()

    def add_a_second_kernel(self) -> None:
        output = self.root.apt("install linux-image-rt-arm64:arm64")
        [self.second] = self.root.releases() - {self.first}
        contains(output, f"sudo apt install linux-headers-{self.second}")
        last = self._install_on(self.second)
        contains(last, "got no modules")
        contains(last, f"sudo apt install linux-headers-{self.second}")
        if self.method is methods.SOURCE:
            # An image's build gets the headers without being asked.
            self.root.run(self.method.install)
        else:
            self.root.apt("install linux-headers-rt-arm64:arm64")
        self._check_installed()

    def add_kernels_that_lack_something(self) -> None:
        for release, change, reason, modules in LACKING:
            contains(self._add_altered_kernel(release, *change), reason)
            equal(self._modules(release), modules)
            if "us2066-spi" in modules:
                # DKMS's own hook must do as well, without ours.
                self.root.run(f"dkms remove tiny-oled/"
                              f"{methods.version(self.root)} -k {release} && "
                              f"/etc/kernel/postinst.d/dkms {release}")
                equal(self._modules(release), modules)
            self._remove_altered_kernel(release)
        self._check_installed()

    def add_a_kernel_that_breaks_the_build(self) -> None:
        release = "9.0.0-future"
        output = self._add_altered_kernel(
            release, "include/generated/autoconf.h", r"\A", "#error changed\n")
        log = f"/var/lib/tiny-oled/{release}.log"
        contains(output, log)
        contains((self.root / log).read_text(), "#error changed")
        self._remove_altered_kernel(release)
        self._check_installed()

    def boot_and_check_the_glass(self) -> None:
        boot.check(self.root, self.first,
                   self.root.run(self.method.files).splitlines())

    def _check_initramfs(self, *versions: str) -> None:
        equal(pi.versions_in_initramfs(self.root, self.first), [*versions])

    def build_an_initramfs(self) -> None:
        before = self._unpackaged()
        pi.add_initramfs(self.root, self.first)
        self.before |= self._unpackaged() - before
        self._check_initramfs(*[methods.version(self.root)] * 2)

    def upgrade(self) -> None:
        config = self.config.read_bytes()
        methods.pull_next_version(self.root)
        self.root.run(self.method.install)
        self._check_installed()
        self._check_initramfs(*[methods.version(self.root)] * 2)
        self._check_stored()
        equal(self.config.read_bytes(), config)
        for folder in OVERLAY_FOLDERS:
            contains(host.run(["dtc", "-q", "-O", "dts", "-I", "dtb",
                               self.root / folder / "us2066-spi.dtbo"]),
                     "next-version")

    def upgrade_from_the_first_release(self) -> None:
        methods.install_release(self.root, self.method, "0.1.0")
        self.root.run("tiny-oled enable nhd-1.69-160128b rotate=90 && "
                      "tiny-oled enable nhd-0216aw i2c && "
                      f"update-initramfs -u -k {self.first}")
        self._check_initramfs("none", "none")
        config = self.config.read_bytes()

        self.root.run(self.method.install)
        self._check_installed()
        self._check_initramfs(*[methods.version(self.root)] * 2)
        equal(self.config.read_bytes(), config)

        self.root.run("tiny-oled enable nhd-1.69-160128b desktop")
        contains(self.config.read_text(), "ssd1333-spi,rotate=90,desktop")

    def upgrade_from_the_second_release(self) -> None:
        # The boot below needs the work tree's own overlays.
        methods.pull_the_work_tree(self.root)
        methods.install_release(self.root, self.method, "0.2.0")
        for request in boot.REQUESTS:
            self.root.run(f"tiny-oled enable {request}")
        self.root.run(f"update-initramfs -u -k {self.first}")
        equal([version[:6] for version
               in pi.versions_in_initramfs(self.root, self.first)],
              ["0.2.0+"] * 2)
        config = self.config.read_bytes()

        self.root.run(self.method.install)
        self._check_installed()
        self._check_initramfs(*[methods.version(self.root)] * 2)
        equal(self.config.read_bytes(), config)
        self.boot_and_check_the_glass()

    def upgrade_from_the_third_release(self) -> None:
        methods.install_release(self.root, self.method, "0.3.0")
        for request in boot.REQUESTS:
            self.root.run(f"tiny-oled enable {request}")
        self.set_up_an_appliance()
        config = self.config.read_bytes()

        self.root.run(self.method.install)
        self._check_installed()
        self._check_stored()
        equal(self.config.read_bytes(), config)
        # It has been prepared anew, for each tone.
        equal(len([*(self.root / "etc/tiny-oled/boot/spi0.0/prepared-1")
                   .glob("128x160-256-16*")]), 2)

    def draw_with_no_panel(self) -> None:
        contains(self.root.run("\n".join(["cd /", *manual.readme()[1][1:]])),
                 "│Hello │")
        self.root.run("rm -r /tmp/tiny-oled-virtual-0")

    def remove_and_install_again(self) -> None:
        config = self.config.read_bytes()
        (mine := self.root / "etc/tiny-oled/boot/spi0.0/mine").touch()
        contains(self.root.run(self.method.remove), "/etc/tiny-oled stays")
        equal(self.config.read_bytes(), CONFIG)
        self._check_stored()

        contains(self.root.run(self.method.install), "on spi0-0 again")
        self._check_stored()
        equal(self.config.read_bytes(), config)

        contains(self.root.run(self.method.purge), "files of your own")
        equal([path for path in (self.root / "etc/tiny-oled").rglob("*")
               if not path.is_dir()], [mine])

    def remove_the_second_kernel(self) -> None:
        self.root.apt(f"purge linux-image-{self.second}:arm64 "
                      f"linux-headers-{self.second}:arm64 "
                      f"linux-image-{self.second}-unsigned:arm64")
        self.second = ""
        self._check_installed()

    def purge_leaves_nothing(self) -> None:
        self.root.run(self.method.purge)
        equal(self.config.read_bytes(), CONFIG)
        equal(self._modules(self.first), set())
        self._check_initramfs()
        equal(sorted(self._unpackaged() ^ self.before), [])
        equal(self.root.run("find / -xdev -name '*tiny?oled*' "
                            "! -path '/srv/*'"), "")
