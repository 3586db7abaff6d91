# SPDX-License-Identifier: GPL-2.0-only
"""What "make test-all" says at its end, with a stand-in for its targets."""
import os
import subprocess

from commands.everything import TARGETS
from support import InFolder
from vm import host


class Summary(InFolder):
    def run_all(self, script):
        self.write("make", f"#!/bin/sh\n{script}\n".encode()).chmod(0o755)
        result = subprocess.run(
            [host.TESTING / "run", "everything"], text=True,
            env=os.environ | {"PATH": f"{self.folder}:{os.environ['PATH']}"},
            stdout=subprocess.PIPE)
        rows = map(str.split, result.stdout.splitlines()[-len(TARGETS):])
        return result.returncode, {row[1]: row[2] for row in rows}

    def test_all_pass(self):
        self.assertEqual(self.run_all("true"),
                         (0, dict.fromkeys(TARGETS, "passed")))

    def test_the_others_still_run_after_a_failure(self):
        self.assertEqual(
            self.run_all('[ "$1" != test ]'),
            (1, dict.fromkeys(TARGETS, "passed") | {"test": "FAILED"}))

    def test_a_run_that_is_stopped_says_what_is_left(self):
        self.assertEqual(
            self.run_all('[ "$1" = lint ] || { kill $PPID; exec sleep 60; }'),
            (130, dict.fromkeys(TARGETS, "not")
             | {"lint": "passed", "test": "stopped"}))
