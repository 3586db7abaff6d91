# SPDX-License-Identifier: GPL-2.0-only
"""What is stored in /etc/tiny-oled outlasts a kill, and so do users' files."""
import itertools
import json
import os
import shutil
import subprocess
import sys

from support import PROJECT, InFolder
from tiny_oled.system import stored
from tiny_oled.system.stored import Request

OLD = Request(False, b"old", {"align": "left"}), {"16x2": b"old", "8x2": b"o"}
NEW = Request(True, b"new", {}), {"16x2": b"new"}
USERS = ("notes.txt", "boot/logo.png", "boot/1-003c/original.bak",
         "boot/1-003c.old/original", "poweroff/spi0.0/original")


class Stored(InFolder):
    def setUp(self):
        super().setUp()
        self.home = stored.folder_of(self.folder, "boot", "1-003c")
        self.top = self.folder / stored.FOLDER

    def as_0_3_0_did(self, name="1-003c"):
        folder = f"{stored.FOLDER}/boot/{name}"
        self.write(f"{folder}/original", b"old")
        self.write(f"{folder}/request.json", json.dumps(
            {"version": 1, "look": OLD[0].look, "kind": "text"},
            indent=2).encode())
        for file, data in OLD[1].items():
            self.write(f"{folder}/prepared-1/{file}", data)

    def add_users_files(self):
        for name in USERS:
            self.write(f"{stored.FOLDER}/{name}", b"mine")

    def files(self):
        return sorted(str(path.relative_to(self.top))
                      for path in self.top.rglob("*")
                      if path.is_symlink() or path.is_file())

    def held(self):
        if not stored.exists(self.home):
            return None
        return stored.load(self.home), {
            path.name: path.read_bytes()
            for path in self.home.glob("prepared-1/*")}

    def is_stopped(self, action, step, how):
        """Stops `action` before that one of its dealings with files."""
        if not (child := os.fork()):
            steps = itertools.count()

            def watch(event, arguments):
                if event.startswith(("os.", "open")) and next(steps) == step:
                    how()

            sys.addaudithook(watch)
            try:
                action()
                os._exit(0)
            except KeyboardInterrupt:
                os._exit(9)
            finally:
                os._exit(1)
        status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
        self.assertIn(status, (0, 9))
        return status

    def at_each_step(self, action, after):
        def interrupt():
            raise KeyboardInterrupt

        for (start, before), how in itertools.product(
                ((lambda: None, None), (self.as_0_3_0_did, OLD),
                 (lambda: stored.save(self.home, *OLD), OLD)),
                (lambda: os._exit(9), interrupt)):
            for step in itertools.count():
                shutil.rmtree(self.top, ignore_errors=True)
                start()
                self.add_users_files()
                if not self.is_stopped(action, step, how):
                    break
                # With no prepared file, the original is drawn.
                found = self.held()
                if start == self.as_0_3_0_did and found and found[0] == OLD[0]:
                    self.assertLessEqual(found[1].items(), OLD[1].items())
                else:
                    self.assertIn(found, (before, after), step)
                stored.save(self.home, *NEW)
                self.assertEqual(self.held(), NEW)
                stored.remove(self.home)
                self.assertEqual(self.files(), sorted(USERS), step)
            self.assertEqual(self.held(), after)
            self.assertGreater(step, 9 if before or after else -1)

    def test_storing_leaves_the_old_or_the_new(self):
        self.at_each_step(lambda: stored.save(self.home, *NEW), NEW)

    def test_clearing_leaves_the_old_or_nothing(self):
        self.at_each_step(lambda: stored.remove(self.home), None)

    def postrm(self, word):
        return subprocess.check_output(
            [PROJECT / "debian/postrm", word], text=True,
            env=os.environ | {"DPKG_ROOT": str(self.folder)})

    def test_only_a_purge_deletes_and_only_what_is_ours(self):
        for has_users_files in (False, True):
            for name in ("spi0.1", ".1-003d.old", "any-003c"):
                self.as_0_3_0_did(name)
            stored.save(self.home, *NEW)
            if has_users_files:
                self.add_users_files()
            before = self.files()
            self.assertRegex(self.postrm("remove"), "(?s)stays.*apt purge")
            self.postrm("upgrade")
            self.assertEqual(self.files(), before)
            self.assertEqual("stays" in self.postrm("purge"), has_users_files)
            self.assertEqual(self.top.exists(), has_users_files)
        self.assertEqual(self.files(), sorted(USERS))
