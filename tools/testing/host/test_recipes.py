# SPDX-License-Identifier: GPL-2.0-only
"""No recipe of the manual is without a test that runs it."""
import unittest

from commands.recipes import RECIPES
from support import PROJECT
from vm import manual


class Recipes(unittest.TestCase):
    def test_each_is_run(self):
        recipes = manual.recipes("recipes")
        story = (PROJECT / "tools/testing/guest/appliance.sh").read_text()
        for line in recipes.pop("appliance").splitlines():
            self.assertIn(line.removeprefix("sudo ") + "\n",
                          story.replace("/root/", ""))
        self.assertEqual({*recipes}, {each.name for each in RECIPES})
