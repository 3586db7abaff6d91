# SPDX-License-Identifier: GPL-2.0-only
# Needs: @root @guest git mmdebstrap mount
"""Types the README's commands, as an ordinary user, in minimal roots."""

import re
import shlex
from pathlib import Path

from install import methods, pi, root, runner
from install.check import contains, equal
from live.session import PROMPT, STATUS_BLUE, Session, has
from vm import manual, pictures

HOME = "/home/user"
ON_A_PI, _, ON_A_PC = manual.readme()


class User:
    """Who may use sudo, and has nothing of our environment."""

    def __init__(self, system: root.Root):
        self.root = system
        # A real system's boot does this, and some tests make tunnels.
        system.run("mkdir /dev/net && mknod -m 666 /dev/net/tun c 10 200 && "
                   "chmod 1777 /dev/shm")
        system.run("useradd -m -s /bin/bash user && "
                   "echo 'user ALL=(ALL) NOPASSWD: ALL' > /etc/sudoers.d/user")

    def login(self, command: str) -> list[str]:
        return ["env", "-i", f"HOME={HOME}", "PATH=/usr/local/bin:/usr/bin",
                "LANG=C.UTF-8", "setpriv", "--reuid=user", "--regid=user",
                "--init-groups", "bash", "-ec", f"cd; {command}"]

    def run(self, command: str) -> str:
        return self.root.run(shlex.join(self.login(command)))


def installs(output: str) -> int:
    return len(re.findall("(?:==> I|tiny-oled: i)nstalling ", output))


def on_a_pc(system: root.Root) -> runner.Steps:
    """From an archive of the source, since there is no git."""
    user = User(system)
    source = system / HOME / "tiny-oled"
    methods.copy_work_tree(source)
    system.run(f"chown -R user: {HOME}")
    trying, demo, test = (f"cd tiny-oled; {each}" for each in ON_A_PC)

    def make_try() -> None:
        session = Session(Path("/"), *system.entry, *user.login(trying))
        session.expect(PROMPT)
        system.note(session.printed)
        equal(installs(session.printed), 1)
        session.type("examples/status.py\n")
        session.wait(0, has(STATUS_BLUE))
        session.type("\x03")
        session.expect(PROMPT)
        session.type("exit\n")
        session.ends()

    def make_demo() -> None:
        equal(installs(user.run(demo)), 0)
        equal(has((255, 255, 255))(pictures.load(source / "out/demo/all.png")),
              True)

    def make_test() -> None:
        output = user.run(test)
        equal(installs(output), 1)
        print(output.splitlines()[-1], end="; ")

    return make_try, make_demo, make_test


def on_a_pi(system: root.Root) -> runner.Steps:
    """As far as there is no need of a kernel; make test-install has one."""
    user = User(system)
    pi.add_boot_partition(system)
    url = methods.publish(system)
    system.run(f"chown -R user: {methods.ORIGIN}")
    # These commands are for a running Pi, so the root must not pass for an
    # image that is being built.
    system.run("echo SYSTEMD_IGNORE_CHROOT=1 > /etc/booted && "
               "echo 'Defaults env_file=/etc/booted' > /etc/sudoers.d/booted")
    apt, clone, install, enable = ON_A_PI[:4]

    def fetch_the_source() -> None:
        user.run(f"{{ {apt}; }} <<< y; {clone.replace('URL', url)}")

    def make_install() -> None:
        output = user.run(f"cd tiny-oled; {install}")
        equal(installs(output), 1)
        contains(output, "got no modules")

    def enable_a_panel() -> None:
        contains(user.run(enable), "eboot")
        contains((system / "boot/firmware/config.txt").read_text(),
                 "dtoverlay=ssd1333-spi")

    return fetch_the_source, make_install, enable_a_panel


def main() -> int:
    return runner.main("run fresh", __doc__, {
        "pi": (root.minimal, on_a_pi), "pc": (root.minimal, on_a_pc)})
