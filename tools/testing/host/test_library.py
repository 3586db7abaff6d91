# SPDX-License-Identifier: GPL-2.0-only
"""The library's face, the everyday commands, and installing with pip."""
import os
import shutil
import subprocess
import sys

import tiny_oled
from install.methods import copy_work_tree
from mock_panels import BLACK, COLOR, RED, TEXT, WithPanels, colors
from PIL import Image
from support import COMMAND, InFolder
from vm import manual


class Library(WithPanels):
    def test_every_mode_and_size(self):
        panel = self.open()
        for mode in Image.MODES:
            if mode.startswith("BGR") or mode == "I;16N":
                continue
            for size in ((1, 1), (160, 128), (999, 3), (2, 3000)):
                with self.subTest(mode=mode, size=size):
                    bands = Image.getmodebands(mode)
                    image = Image.new(mode, size, (
                        (0,) * 4 if mode == "CMYK" else (250,) * bands
                        if bands > 1 else 60000 if ";" in mode else 250))
                    if mode[0] == "P":
                        image.putpalette([200] * 768)
                    panel.show(image)
                    self.assertGreater(max(self.glass().getpixel((79, 63))),
                                       99)

    def test_the_users_image_is_not_changed(self):
        Image.new("RGB", (2000, 1600), RED).save(self.folder / "a.jpg")
        with Image.open(self.folder / "a.jpg") as photo:
            self.open().show(photo)
            self.assertEqual(photo.size, (2000, 1600))

    def test_screenshot_and_clear(self):
        panel = self.open()
        panel.show(Image.new("RGBA", (9, 9)), background=RED)
        self.assertEqual(colors(panel.screenshot()), {RED})
        panel.clear()
        self.assertEqual(colors(panel.screenshot()), {BLACK})

    def test_only_zero_is_dark(self):
        panel = self.open()
        for level, step in ((0.5, 39), (1, 78), (0.001, 1), (0, 0)):
            panel.brightness = level
            self.assertEqual(panel.brightness, step / 78)

    def test_errors_are_ours_and_name_the_cause(self):
        self.add_text_module()
        color, text = self.open(), self.open("1-003c")
        for call, message in (
                (lambda: color.show("a.png"), "Pillow image.*not a str"),
                (lambda: color.show(Image.new("L", (0, 0))), "no pixels"),
                (lambda: color.print("a", color=(1, 2)), "not a colour"),
                (lambda: color.print("a", size=1.5), "whole number"),
                (lambda: color.set_row(0, "a"), "no rows"),
                (lambda: color.set_glyph(0, [1]), "no glyphs"),
                (lambda: color.marquee, "no marquee"),
                (lambda: text.set_row(2, "a"), "rows 0 to 1, not 2"),
                (lambda: text.set_row(None, "a"), "rows 0 to 1"),
                (lambda: text.set_glyph(8, [1]), "0 to 7, not 8"),
                *((lambda rows=rows: text.set_glyph(0, rows), "rows of dots")
                  for rows in ([], [1] * 9, [64], [-1], "#.#", None)),
                (lambda: setattr(text, "marquee", 51), "0 to 50, not 51"),
                (lambda: text.print("a", align="up"), "left, center"),
                (lambda: text.show(Image.new("L", (1, 1))), "no picture"),
                (lambda: setattr(text, "brightness", 20), "0 to 1, not 20")):
            with self.assertRaisesRegex(tiny_oled.InputError, message):
                call()
        shutil.rmtree(self.folder / TEXT)
        with self.assertRaisesRegex(tiny_oled.DeviceError, "1-003c.*has gone"):
            text.print("a")
        color.close()
        with self.assertRaisesRegex(tiny_oled.Error, "closed"):
            color.clear()

    def test_it_prints_nothing_and_changes_no_setting(self):
        program = """if True:
            import os, signal, sys, warnings
            from PIL import Image, ImageFile
            import mock_panels
            def settings():
                return (Image.MAX_IMAGE_PIXELS, warnings.filters[:],
                        ImageFile.LOAD_TRUNCATED_IMAGES, dict(os.environ),
                        signal.getsignal(signal.SIGPIPE),
                        sys.dont_write_bytecode)
            (case := mock_panels.WithPanels()).setUp()
            before = settings()
            case.open().show(Image.new("P", (999, 999)))
            assert case.open().print("\\U000e1234 " * 999)
            assert settings() == before
            case.doCleanups()"""
        done = subprocess.run(
            [sys.executable, "-c", program], cwd=os.path.dirname(__file__),
            env=os.environ | {"PYTHONPATH": str(COMMAND.parent)},
            capture_output=True, text=True)
        self.assertEqual((done.stdout, done.stderr), ("", ""))


class Everyday(WithPanels):
    def setUp(self):
        super().setUp()
        self.add_text_module()

    def test_with_no_name_they_go_to_every_panel(self):
        self.assertEqual(self.command("print", "Hello"), "")
        self.assertEqual(self.rows(), "Hello")
        self.assertIsNotNone(self.glass().getbbox())
        self.command("clear")
        self.assertEqual((self.rows(), self.glass().getbbox()), ("", None))
        self.command("brightness", "20%")
        self.assertEqual(self.command("brightness"), "spi0.0 21% 1-003c 20%")

    def test_the_default_panel(self):
        os.environ["TINY_OLED_PANEL"] = "1-003c"
        self.command("print", "Hello")
        self.assertEqual((self.rows(), self.frames), ("Hello", []))
        self.command("print", "-p", "spi0.0", "Other")
        self.assertEqual((self.rows(), len(self.frames)), ("Hello", 1))
        os.environ["TINY_OLED_PANEL"] = "spi5.0"
        self.assertIn("(from TINY_OLED_PANEL)",
                      self.command("clear", status=1))

    def test_a_dead_panel_does_not_stop_the_others(self):
        shutil.rmtree(self.folder / COLOR / "graphics")
        (self.folder / COLOR / "driver").unlink()
        self.assertIn("spi0.0 is not working",
                      self.command("print", "Hello", status=1))
        self.assertEqual(self.rows(), "Hello")

    def test_drawing_in_the_dark_warns(self):
        Image.new("L", (1, 1)).save(self.folder / "a.png")
        self.command("off")
        for words in (["print", "a"], ["test"], ["brightness", "5"],
                      ["show", self.folder / "a.png"]):
            self.assertIn("spi0.0: the panel is switched off",
                          self.command(*words))
        self.assertEqual(self.command("on"), "")
        self.assertEqual(self.command("print", "a"), "")
        self.command("brightness", "0")
        self.assertIn("brightness is 0", self.command("print", "a"))

    def test_bad_brightness(self):
        for word in ("101%", "0.2", "half", "nan"):
            self.assertIn("0% to 100%",
                          self.command("brightness", word, status=2))

    def test_screenshots(self):
        self.command("print", "--background=red", "Hello\nthere")
        self.command("screenshot", shot := self.folder / "a.png")
        self.assertEqual(Image.open(shot).tobytes(), self.glass().tobytes())
        self.command("screenshot", "-p1-003c", shot)
        self.assertNotIn(RED, colors(Image.open(shot)))
        self.assertIsNotNone(Image.open(shot).getbbox())
        self.command("screenshot", "-p1-003c", text := self.folder / "a.txt")
        self.assertEqual(text.read_text(), "Hello\nthere\n")
        self.assertIn("End the name in .png",
                      self.command("screenshot", text, status=1))
        self.assertEqual(text.read_text(), "Hello\nthere\n")

    def test_a_drm_program_hides_the_framebuffer(self):
        self.write(f"{COLOR}/fbdev_shown", b"0\n")
        self.assertIn("will show when that program ends",
                      self.command("print", "-p", "spi0.0", "a"))
        self.assertIn("draws through DRM", self.command(
            "screenshot", shot := self.folder / "a.png", status=1))
        self.assertFalse(shot.exists())

    def test_print_loads_no_more_than_it_needs(self):
        node = self.write("dev/us2066-1-003c")
        loaded = subprocess.check_output(
            [sys.executable, "-c", "import sys, pathlib\n"
             "from tiny_oled.cli.main import main\n"
             "main(['print', '-p', '1-003c', 'Hi'], pathlib.Path(sys.argv[1]))"
             "\nprint(*sys.modules)", self.folder], cwd=COMMAND.parent,
            text=True).split()
        self.assertEqual(node.read_text(), "\x1b%GHi")
        self.assertEqual({*loaded} & {
            "PIL", "argparse", "dataclasses", "subprocess",
            "tiny_oled.config.editor", "tiny_oled.config.parameters"}, set())


class Pip(InFolder):
    def run_it(self, *command, **options):
        done = subprocess.run(
            command, capture_output=True, text=True, **options,
            env={"PATH": os.environ["PATH"], "HOME": str(self.folder),
                 "TMPDIR": str(self.folder)})
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        return done.stdout

    def test_from_a_clone_a_git_url_and_a_wheel(self):
        copy_work_tree(clone := self.folder / "clone")
        self.run_it("sh", "-c", "git init -q && git add -A && git -c "
                    "user.name=a -c user.email=a@invalid commit -qm.",
                    cwd=clone)
        # Debian's Pillow and hatchling stand in for those of a package index.
        venv = self.folder / "venv"
        self.run_it(sys.executable, "-m", "venv", "--system-site-packages",
                    venv)
        self.run_it(venv / "bin/pip", "wheel", "--no-index", "--no-deps",
                    "--no-build-isolation", clone, cwd=self.folder)
        for source in (clone, f"git+file://{clone}",
                       *self.folder.glob("*.whl")):
            self.run_it(venv / "bin/pip", "install", "--no-index",
                        "--no-build-isolation", source)
            self.assertIn(str(venv), self.run_it(
                venv / "bin/python", "-c",
                "import tiny_oled.luma; print(tiny_oled.__file__)", cwd="/"))
            self.assertEqual(self.run_it(venv / "bin/tiny-oled", "--version"),
                             f"tiny-oled {(clone / 'VERSION').read_text()}")
            self.assertTrue([*venv.glob("lib/*/*/tiny_oled/py.typed")])
            shown = self.run_it("sh", "-ec", "\n".join([
                f"PATH={venv}/bin:$PATH", *manual.readme()[1][1:]]), cwd="/")
            self.assertRegex(shown, r"(?s)▀.*└.*▀.*└.*│Hello  ")
            self.run_it(venv / "bin/pip", "uninstall", "-y", "tiny-oled")
