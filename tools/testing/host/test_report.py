# SPDX-License-Identifier: GPL-2.0-only
"""How a run judges what the tests have printed."""
import unittest

from vm import report


class Skips(unittest.TestCase):
    def test_only_a_listed_skip_on_an_old_enough_kernel_passes(self):
        for case, release, failed in (
                ("a_write_to_the_dc_line_fails", "6.12.122+deb12", 0),
                ("a_write_to_the_dc_line_fails", "6.9.0", 0),
                ("a_write_to_the_dc_line_fails", "6.17.0", 1),
                ("a_write_to_the_dc_line_fails", "7.3.8", 1),
                ("a_dead_bus", "6.1.0", 1)):
            tally = report.tally("color-faults",
                                 f"1..1\nok 1 {case} # SKIP why\n")
            report.fail_unexpected_skips(tally, release)
            self.assertEqual((len(tally.failed), len(tally.skipped)),
                             (failed, 1 - failed), (case, release))
