# SPDX-License-Identifier: GPL-2.0-only
"""The config.txt editor, as a function from bytes to bytes."""
import unittest

from support import CONFIG
from tiny_oled.config import boards, editor
from tiny_oled.config.block import MARKER
from tiny_oled.config.configtxt import Config
from tiny_oled.config.typed import from_arguments
from tiny_oled.config.wiring import soft_buses
from tiny_oled.errors import Refusal

PI_3, PI_4, PI_5 = map(boards.board_named, ("pi3", "pi4", "pi5"))
COLOR = "nhd-1.69-160128b"
TEXT = "nhd-0216aw"


def read(data, board=PI_4):
    return Config({"config.txt": data}, board)


def enable(data, command, board=PI_4, **options):
    panel, *parameters = command.split()
    config = read(data, board)
    entry = from_arguments(panel, parameters, soft_buses(config))
    old = config.panels[0].entry if options.pop("move", False) else None
    editor.check(config, entry, old=old)
    return editor.enable(config, entry, old, **options)["config.txt"]


def disable(data, place=None, board=PI_4):
    return editor.disable(read(data, board), lambda entry: place in (
        None, str(entry.place)))["config.txt"]


def block(*lines):
    return "".join(line + "\n" for line in (
        MARKER, "[all]", *lines, "dtoverlay=")).encode()


HEAD = f"{MARKER}\n[all]\n".encode()
RESERVE = "dtparam=drm_fb0_vc4"
PLAIN = "dtoverlay=ssd1333-spi,console=off"


class Enable(unittest.TestCase):
    def test_spells_each_request(self):
        for command, line in (
                (COLOR, "ssd1333-spi,console=off"),
                ("NHD-1.91-176176B",
                 "ssd1333-spi,panel=nhd-1.91-176176b,console=off"),
                ("nhd-0.6-6464g i2c", "ssd1357-i2c,console=off"),
                ("ssd1357 width=96",
                 "ssd1357-spi,panel=generic,console=off,width=96"),
                (f"{TEXT} addr=61", "us2066-i2c,addr=0x3d"),
                (f"{TEXT} rom=c,i2c3 reset_pin=017",
                 "us2066-i2c,i2c3,reset_pin=17,rom=C"),
                (f"{COLOR} bgr=on hflip=0 no_reset=off spi0-1 bgr",
                 "ssd1333-spi,spi0-1,console=off,bgr")):
            with self.subTest(command):
                self.assertEqual(enable(CONFIG, command), CONFIG + block(
                    "dtoverlay=" + line, *[RESERVE] * ("ssd" in line)))

    def test_keeps_the_form_of_the_file(self):
        ours = block(PLAIN, RESERVE)
        crlf = CONFIG.replace(b"\n", b"\r\n")
        for old, added in (
                (b"", ours),
                (crlf, ours.replace(b"\n", b"\r\n")),
                (b"\xef\xbb\xbf" + CONFIG, ours),
                (CONFIG + b"[pi4]\narm_boost=1\n", ours),
                (CONFIG + b"[none]\ndtoverlay=ssd1357-spi\n", ours),
                (b"# caf\xe9 \x85\x0c dtoverlay=us2066-spi\n", ours)):
            with self.subTest(old):
                new = enable(old, COLOR)
                self.assertEqual(new, old + added)
                self.assertEqual(enable(new, COLOR), new)
                self.assertEqual(disable(new), old)

    def test_ends_an_unfinished_last_line(self):
        self.assertEqual(enable(b"arm_boost=1", COLOR),
                         b"arm_boost=1\n" + block(PLAIN, RESERVE))

    def test_completes_half_a_crlf(self):
        ours = block(PLAIN, RESERVE).replace(b"\n", b"\r\n")
        new = enable(b"arm_boost=1\r", COLOR)
        self.assertEqual(new, b"arm_boost=1\r\n" + ours)
        self.assertEqual(enable(new, COLOR), new)

    def test_mixed_line_endings_alone_are_no_reason_to_write(self):
        old = b"arm_boost=1\r\n" + block(PLAIN, RESERVE)
        self.assertEqual(enable(old, COLOR), old)

    def test_continues_a_long_line(self):
        words = ("spi0-1 speed=16000000 dc_pin=22 reset_pin=27 rotate=270 "
                 "hflip console bgr x_offset=16 y_offset=32 depth=18 "
                 "width=128")
        new = enable(b"", "ssd1333 " + words)
        self.assertIn(b"\ndtparam=", new)
        self.assertLessEqual(max(map(len, new.splitlines())), 97)
        self.assertEqual(read(new).panels[0].words,
                         ["panel=generic", *words.split()])
        self.assertEqual(disable(new), b"")

    def test_changes_a_panel_where_it_stands(self):
        old = enable(enable(b"", f"{COLOR} rotate=90"), f"{TEXT} i2c")
        self.assertEqual(
            enable(old + b"gpu_mem=16\n", f"{COLOR} bgr"),
            block(PLAIN + ",bgr", "dtoverlay=us2066-i2c", RESERVE)
            + b"gpu_mem=16\n")

    def test_takes_over_a_hand_written_line(self):
        old = (b"\xef\xbb\xbf dtoverlay=ssd1333-spi:rotate=90\n"
               b"dtparam=bgr\ndtparam=audio=on\n")
        self.assertEqual(enable(old, COLOR), b"\xef\xbb\xbfdtparam=audio=on\n"
                         + block(PLAIN, RESERVE))

    def test_sets_up_other_spi_buses_first(self):
        colour = "dtoverlay=ssd1333-spi,spi1-0,console=off"
        one = enable(b"", f"{COLOR} spi1-0")
        self.assertEqual(one, block("dtoverlay=spi1-1cs", colour, RESERVE))
        two = enable(one, f"{TEXT} spi1-2")
        self.assertEqual(two, block("dtoverlay=spi1-3cs", colour,
                                    "dtoverlay=us2066-spi,spi1-2", RESERVE))
        self.assertEqual(disable(two, "spi1-2"), one)

    def test_follows_the_users_own_bus_overlay(self):
        own = b"dtoverlay=spi1-2cs,cs0_pin=5\n"
        self.assertEqual(
            enable(enable(b"", COLOR) + own, f"{TEXT} spi1-1 reset_pin=18"),
            own + block(PLAIN, "dtoverlay=us2066-spi,spi1-1,reset_pin=18",
                        RESERVE))


class Console(unittest.TestCase):
    def test_asking_for_it_frees_fb0(self):
        self.assertEqual(enable(enable(b"", COLOR), f"{COLOR} console"),
                         block("dtoverlay=ssd1333-spi,console"))

    def test_fb0_is_reserved_until_the_last_colour_panel_goes(self):
        text = enable(b"", f"{TEXT} i2c")
        self.assertEqual(disable(enable(text, COLOR), "spi0-0"), text)

    def test_the_users_own_line_stays(self):
        for old in (b"dtparam=drm_fb0_vc4\n", b"dtparam=drm_fb0_rp1_dsi0\n"):
            self.assertEqual(enable(old, COLOR), old + block(PLAIN))
            self.assertEqual(disable(enable(old, COLOR)), old)
        self.assertIn(RESERVE.encode(),
                      disable(block("dtoverlay=ssd1333-spi", RESERVE)))

    def test_nothing_else_is_renumbered(self):
        old = block("dtoverlay=ssd1357-i2c,no_reset")
        self.assertNotIn(b"drm_fb0", enable(old, COLOR))
        self.assertEqual(enable(b"", COLOR, hdmi_first=False), block(PLAIN))


class Upgrade(unittest.TestCase):
    def test_what_the_first_release_wrote_is_changed_and_removed(self):
        old = CONFIG + block("dtoverlay=spi1-1cs", "dtoverlay=ssd1333-spi",
                             "dtparam=bgr", "dtoverlay=us2066-spi,spi1-0")
        self.assertEqual(
            enable(old, f"{TEXT} spi1-0 rom=B"),
            old.replace(b"spi1-0", b"spi1-0,rom=B"))
        self.assertEqual(disable(old), CONFIG)


class Disable(unittest.TestCase):
    def test_later_lines_stay_unfiltered(self):
        old = enable(b"[pi4]\n", COLOR) + b"gpu_mem=16\n"
        self.assertEqual(disable(old), b"[pi4]\n[all]\ngpu_mem=16\n")

    def test_later_lines_stay_unfiltered_when_two_blocks_go(self):
        old = b"[pi5]\n" + block(PLAIN) + block()
        for later in (b"gpu_mem=16\n", b"dtoverlay=us2066-i2c\n"):
            self.assertEqual(disable(old + later, "spi0-0"),
                             b"[pi5]\n[all]\n" + later)

    def test_a_bare_marker_does_not_part_an_overlay_from_its_line(self):
        first = b"dtoverlay=vc4-kms-v3d\n"
        rest = b"dtparam=noaudio\ndtoverlay=us2066-spi,spi1-1\n"
        old = first + HEAD + rest + b"dtoverlay=ssd1333-spi\n"
        self.assertEqual(disable(old, "spi0-0"), first + rest)

    def test_a_marker_at_the_end_of_a_line_goes_with_it(self):
        old = f"dtoverlay=ssd1333-spi {MARKER}\n".encode()
        self.assertEqual(disable(old), b"")

    def test_a_marker_on_the_last_line_goes(self):
        self.assertEqual(disable(block(PLAIN) + MARKER.encode()), b"")

    def test_only_blanks_may_stand_around_a_line_of_ours(self):
        odd = b"\x85" + RESERVE.encode() + b"\n"
        self.assertEqual(disable(HEAD + PLAIN.encode() + b"\n" + odd), odd)

    def test_a_byte_order_mark_further_down_does_not_become_the_files(self):
        pasted = b"\xef\xbb\xbfgpu_mem=16\n"
        self.assertEqual(disable(block(PLAIN) + pasted), b"\n" + pasted)

    def test_a_doubled_marker_goes_with_its_block(self):
        old = f"[pi5]\n{MARKER}\n".encode() + block(PLAIN) + b"a=1\n"
        self.assertEqual(disable(old), b"[pi5]\n[all]\na=1\n")

    def test_later_parameters_stay_with_the_base_tree(self):
        old = enable(b"dtoverlay=vc4-kms-v3d\n", COLOR) + b"dtparam=audio=on\n"
        self.assertEqual(disable(old), b"dtoverlay=vc4-kms-v3d\ndtoverlay=\n"
                         b"dtparam=audio=on\n")

    def test_a_line_put_into_our_block_stays(self):
        for line in ("gpu_mem=16", "# front panel"):
            old = block("dtoverlay=spi1-1cs", line,
                        "dtoverlay=us2066-spi,spi1-0")
            self.assertEqual(disable(old), f"{line}\n".encode())
            self.assertEqual(enable(old, f"{TEXT} spi1-0 rom=B"),
                             old.replace(b"spi1-0", b"spi1-0,rom=B"))

    def test_no_bare_dtoverlay_is_left_to_suppress_a_hat(self):
        self.assertEqual(
            disable(b"dtoverlay=ssd1333-spi\ndtoverlay=\ndtparam=spi=off\n"),
            b"dtparam=spi=off\n")
        self.assertEqual(disable(b"dtoverlay=\ndtoverlay=ssd1333-spi\n"),
                         b"dtoverlay=\n")

    def test_comments_and_other_overlays_are_not_ours(self):
        old = b"#dtoverlay=us2066-spi\ndtoverlay=us2066-spi2\n"
        self.assertEqual(disable(old), old)


class OtherBoards(unittest.TestCase):
    def loads(self, data, board):
        return [",".join([each.name, *each.words])
                for each in read(data, board).overlays if each.name]

    def test_filters(self):
        pi400 = boards.board_from("raspberrypi,400\0brcm,bcm2711", 0x13)
        for headers, board, applies in (
                ("pi4", pi400, True), ("PI400", pi400, True),
                ("pi400", PI_4, False), ("cm4", pi400, False),
                ("pi5 pi4", PI_4, True), ("pi4 pi5", PI_4, False),
                ("pi5 HDMI:0", PI_4, False), ("pi4 HDMI:1", PI_4, True),
                ("pi4 gpio4=1", PI_4, None), ("pi5 gpio4=1", PI_4, False),
                ("none pi4", PI_4, False), ("none all", PI_4, True),
                ("tryboot", PI_4, False), ("pi4", boards.ANY_PI, None),
                ("board-type=0x13", pi400, True),
                ("board-type=0x11", pi400, False),
                ("pi0w", boards.board_named("pi02"), True),
                ("pi3", boards.board_named("pi02"), False)):
            data = "".join(f"[{each}]\n" for each in headers.split()).encode()
            self.assertIs(read(data, board).lines[-1].applies, applies,
                          headers)

    def test_their_lines_do_not_count(self):
        old = b"[pi5]\ndtoverlay=spi0-0cs\ndtoverlay=w1-gpio,gpiopin=24\n"
        self.assertEqual(enable(old, COLOR), old + block(PLAIN, RESERVE))
        self.assertEqual(disable(b"[pi5]\ndtoverlay=ssd1333-spi\n"),
                         b"[pi5]\ndtoverlay=ssd1333-spi\n")

    def test_they_get_what_they_got_before(self):
        two = (b"[pi4]\ndtoverlay=ssd1333-spi,speed=8000000\n"
               b"[pi5]\ndtoverlay=ssd1333-spi,rotate=90\n[all]\n")
        for old, command, loaded in (
                (two, f"{COLOR} bgr", ["ssd1333-spi,console=off,bgr"]),
                (b"[pi4]\ndtoverlay=us2066-spi\n", COLOR,
                 ["ssd1333-spi,console=off"]),
                (b"[pi4]\ndtoverlay=spi1-3cs\n[all]\n", f"{TEXT} spi1-0",
                 ["spi1-1cs", "us2066-spi,spi1-0"])):
            new = enable(old, command, PI_5)
            self.assertEqual(self.loads(new, PI_5), loaded)
            self.assertEqual(enable(new, command, PI_5), new)
            gone = disable(new + b"gpu_mem=16\n", board=PI_5)
            self.assertEqual(self.loads(gone, PI_5), [])
            self.assertEqual(read(gone).lines[-1].filters, ())
            for data in (new, gone):
                self.assertEqual(self.loads(data, PI_4), self.loads(old, PI_4))
        with self.assertRaisesRegex(Refusal, "--board"):
            enable(two, COLOR, boards.ANY_PI)

    def test_a_comment_may_stand_below_the_filters_of_a_block(self):
        old = block("[pi4]", "# front", PLAIN, RESERVE) + b"[all]\n"
        self.assertEqual(enable(old, f"{COLOR} bgr"),
                         old.replace(b"=off", b"=off,bgr"))
        self.assertEqual(disable(old), b"# front\n")

    def test_a_block_that_lost_its_end_keeps_its_closing_all(self):
        self.assertEqual(
            disable(HEAD + f"[pi4]\n{PLAIN}\n[all]\na=1\n".encode()), b"a=1\n")

    def test_a_line_for_two_panels_is_not_left_to_the_other(self):
        old = (b"dtoverlay=us2066-i2c\n[pi4]\ndtoverlay=ssd1333-spi\n"
               b"[all]\ndtparam=rotate=180\n")
        with self.assertRaisesRegex(Refusal, f"rotate=180 .* {TEXT}"):
            enable(old, COLOR)

    def test_a_filter_that_covers_the_other_board_is_not_used(self):
        old = b"[cm4]\ndtoverlay=us2066-spi\n"
        new = enable(old, COLOR, boards.board_from("brcm,bcm2711", 0x11))
        self.assertEqual(
            self.loads(new, boards.board_from("4-compute-module brcm,bcm2711",
                                              0x14)), ["us2066-spi"])


class Mending(unittest.TestCase):
    LONG = ("dtoverlay=ssd1333-spi,panel=nhd-1.91-176176b,spi0-1,"
            "speed=8000000,dc_pin=5,reset_pin=6,rotate=90")
    SORTED = block("dtparam=hflip,bgr", "dtoverlay=vc4-kms-v3d", LONG)

    def test_a_bare_marker_goes_before_it_can_claim_later_lines(self):
        orphan = b"dtparam=hflip\n"
        self.assertEqual(enable(HEAD + orphan + block(PLAIN), f"{TEXT} i2c"),
                         orphan + enable(block(PLAIN), f"{TEXT} i2c"))

    def test_parameters_that_were_sorted_away_come_back(self):
        new = read(enable(self.SORTED, f"{TEXT} i2c"))
        self.assertEqual(new.panels[0].words[-2:], ["hflip", "bgr"])
        self.assertEqual(new.settings, [])
        self.assertEqual(disable(self.SORTED), b"dtoverlay=vc4-kms-v3d\n")

    def test_a_hats_parameter_is_not_taken_for_ours(self):
        old = b"dtparam=rotate=90\n"
        self.assertEqual(disable(enable(enable(old, COLOR), COLOR)), old)

    def test_a_comment_gets_a_line_of_its_own(self):
        self.assertEqual(enable(b"dtoverlay=ssd1333-spi  # front\n", COLOR),
                         b"# front\n" + block(PLAIN, RESERVE))

    def test_the_block_moves_below_what_it_needs(self):
        for line, request in ((b"dtparam=spi=off\n", TEXT),
                              (b"dtoverlay=i2c-gpio,bus=11\n",
                               f"{TEXT} 11-003c no_reset")):
            new = enable(enable(b"", f"{COLOR} i2c") + line, request)
            self.assertTrue(new.startswith(line))
        self.assertIn(b"us2066-i2c,i2c-path=/i2c@b,", new)

    def test_a_panel_moves_when_asked(self):
        old = enable(b"", f"{TEXT} spi1-0")
        with self.assertRaisesRegex(Refusal, "^nhd-0216aw on spi1-0 is enabled"
                                    ". To move it .* --move.*second.*GPIO 23"):
            enable(old, f"{TEXT} i2c")
        self.assertEqual(enable(old, f"{TEXT} i2c", move=True),
                         enable(b"", f"{TEXT} i2c"))


class Typing(unittest.TestCase):
    def test_each_spelling(self):
        for typed, same in (
                ("NHD-0216AW-IB3", f"{TEXT} i2c"), ("nhd-0216aw-sb3", TEXT),
                ("NHD-0420CW-AY3", "nhd-0420cw"), ("SSD1311", "us2066"),
                ("NHD-1.27-12896ASC3", "nhd-1.27-12896g"),
                ("SO1602AWWB-UC-WB-U", "so1602a i2c no_reset"),
                ("NHD-1.91-176176UBC3", "nhd-1.91-176176b"),
                (f"{COLOR} speed=8M", f"{COLOR} speed=8000000"),
                (f"{COLOR} speed=2.5MHz", f"{COLOR} speed=2500000"),
                (f"{TEXT} speed=400k", f"{TEXT} speed=400000"),
                *((f"{TEXT} {place}", f"{TEXT} spi0-1")
                  for place in ("spi0.1", "SPI0.1", "/dev/spidev0.1")),
                *((f"{TEXT} {place}", f"{TEXT} i2c1 addr=0x3d")
                  for place in ("i2c1@0x3d", "1-003d", "i2c-1 addr=3D",
                                "/dev/tiny-oled/1-003d-text"))):
            self.assertEqual(enable(b"", typed), enable(b"", same), typed)

    def test_each_slip(self):
        for typed, pattern in (
                ("NHD-1.69-160128ASC3", "controller SEPS525"),
                ("NHD-1.69-160128UGC3", "controller SEPS525"),
                ("NHD-1.8-160128UBC3", "controller SSD1353"),
                ("CFAL1602C-Y", "controller WS0010"),
                ("ssd1306", "controller SSD1306"),
                ("nhd-0216wa", "Did you mean nhd-0216"),
                ("ada1431 i2c", "has no I2C"), ("so1602a spi0.1", "no SPI"),
                ("widehk-2004 reset_pin=4", "no reset"),
                ("ssd1351 depth=8", "takes 16, 18"),
                ("NHD-0216AW-SB3 i2c", "built for SPI"),
                (f"{COLOR} rotation=90", "Did you mean rotate"),
                (f"{TEXT} addr=0x78", "Did you mean 0x3c"),
                (f"{TEXT} encoding=hd4478", "Did you mean hd44780")):
            with self.assertRaisesRegex(Refusal, pattern):
                enable(b"", typed)


class Refusals(unittest.TestCase):
    def refused(self, data, command, pattern, board=PI_4):
        with self.subTest(command), self.assertRaisesRegex(Refusal, pattern):
            enable(data, command, board)

    def test_bad_requests(self):
        for command, pattern in (
                ("nhd-1.8", "unknown panel.*nhd-0.6-6464g.*us2066"),
                (f"{COLOR} rotation=90", "unknown parameter.* rotate,"),
                (f"{COLOR} i2c dc_pin=5", "unknown parameter.*on I2C"),
                (f"{TEXT} panel=generic", "unknown parameter"),
                (f"{COLOR} rotate=45", "0, 90, 180, 270, not '45'"),
                (f"{TEXT} rotate=90", "0, 180, not"),
                (f"{COLOR} speed", "speed takes"),
                (f"{COLOR} dc_pin=28", "0 to 27"),
                (f"{COLOR} dc_pin=\u0665", "0 to 27"),
                (f"{COLOR} addr=0x27", "0x3c, 0x3d"),
                (f"{COLOR} bgr=maybe", "on or off"),
                (f"{TEXT} rom=D", "A, B, C"),
                (f"{TEXT} i2c-path=/a#b", "path or alias"),
                (f"{COLOR} rotate=0 rotate=90", "twice"),
                (f"{COLOR} spi0-0 spi0-1", "used together"),
                (f"{COLOR} no_reset reset_pin=4", "used together"),
                (f"{TEXT} keep_direction vflip", "used together"),
                (f"{COLOR} vcc_active_low", "needs vcc_pin"),
                (f"{COLOR} vcc_pin=24", "used by this panel as its dc_pin"),
                (f"{COLOR} contrast_a=9", "all of")):
            self.refused(b"", command, pattern)

    def test_a_value_cannot_add_a_line(self):
        for word in ("i2c-path=/a\ninit=x", "speed=100000\n", "i2c-path=a\n"):
            with self.subTest(word), self.assertRaises(Refusal):
                from_arguments(TEXT, [word])

    def test_what_another_panel_uses(self):
        for old in (enable(b"", COLOR), b"[pi4]\ndtoverlay=ssd1333-spi\n"):
            self.refused(old, TEXT, f"spi0-0 is used by {COLOR}.*: spi0-1, ")
            self.refused(old, "ssd1357 spi0-1",
                         r"GPIO 24 \(dc_pin\).*from: 2, .* 6, 12, .* 23, 26")
            self.refused(old, f"{TEXT} i2c reset_pin=25", "no_reset")
            self.refused(old, f"{TEXT} i2c reset_pin=7", "used by spi0")
            self.refused(old, f"{TEXT} spi3-1", "needs GPIO 24")
            self.refused(old, f"{TEXT} i2c4", "needs GPIO 8")
        self.refused(enable(b"", f"{TEXT} i2c"), f"{COLOR} i2c1",
                     "i2c1@0x3c is used.* i2c1@0x3d")

    def test_what_something_else_uses(self):
        for line, command, pattern in (
                ("dtoverlay=i2c-gpio", f"{TEXT} i2c-path=i2c_gpio", "GPIO 23"),
                ("dtoverlay=spi0-1cs", f"{COLOR} dc_pin=8", "GPIO 8"),
                ("dtoverlay=spi1-1cs,cs0_pin=25", COLOR, "GPIO 25"),
                ("dtoverlay=ads7846,cs=1", f"{COLOR} spi0-1", "spi0-1 is"),
                ("dtoverlay=ads7846,penirq=25", COLOR, "GPIO 25"),
                ("dtoverlay=w1-gpio", f"{COLOR} dc_pin=4", "GPIO 4"),
                ("dtoverlay=gpio-ir", f"{TEXT} spi1-0", "needs GPIO 18"),
                ("dtoverlay=gpio-fan,gpiopin=23", TEXT, "GPIO 23"),
                ("dtoverlay=gpio-shutdown", f"{TEXT} i2c", "needs GPIO 3"),
                ("dtoverlay=gpio-poweroff", f"{TEXT} vcc_pin=26", "GPIO 26"),
                ("dtoverlay=hifiberry-dac", f"{TEXT} spi1-0", "GPIO 18"),
                ("dtparam=i2c_arm=on", f"{COLOR} dc_pin=2", "GPIO 2"),
                ("dtparam=spi", f"{TEXT} i2c reset_pin=7", "GPIO 7"),
                ("enable_uart=1", f"{COLOR} dc_pin=14", "GPIO 14")):
            self.refused(f"# One\n{line}\n".encode(), command,
                         rf"{pattern}.*line 2 of config.txt \({line}\)")
            if "dc_pin=8" not in command:
                self.assertTrue(enable(f"[pi3]\n{line}\n".encode(), command))

    def test_fbtfts_overlay_is_not_ours(self):
        old = b"dtoverlay=ssd1351-spi\n"
        self.refused(old, "oled-1.5-rgb", "spi0-0 is used by line 1.*51-spi")
        self.assertEqual(disable(old), old)
        self.assertIn(b"dtoverlay=ssd1351-oled,console=off\n",
                      enable(b"", "oled-1.5-rgb"))

    def test_a_software_bus_goes_by_its_number(self):
        old = b"dtoverlay=i2c-gpio,bus=3,i2c_gpio_sda=17,i2c_gpio_scl=27\n"
        for board in (PI_3, PI_4):
            self.assertEqual(enable(old, f"{TEXT} i2c3", board), old + block(
                "dtoverlay=us2066-i2c,i2c-path=/i2c@3"))

    def test_a_panel_at_odds_with_itself(self):
        self.refused(b"", f"{COLOR} dc_pin=25", "this panel as its dc_pin")
        self.refused(b"", f"{COLOR} dc_pin=10", "used by spi0")

    def test_buses_follow_the_board(self):
        self.refused(b"", f"{TEXT} spi3-0", "Pi 3 or older has no spi3-0",
                     boards.board_from("raspberrypi,3-model-b\0brcm,bcm2837"))
        self.refused(b"", f"{TEXT} spi2-2", "Pi 5 has no spi2-2",
                     boards.board_from("brcm,bcm2712"))
        self.refused(b"", f"{COLOR} spi3-1", "GPIO 25", PI_5)
        self.assertIn(b"spi3-2cs", enable(b"", f"{COLOR} spi3-1",
                                          boards.board_from("")))

    def test_spi2_would_take_a_boards_own_pins(self):
        for chip in ("brcm,bcm2837", "brcm,bcm2711"):
            self.refused(b"", f"{TEXT} spi2-0", "has no spi2-0",
                         boards.board_from(chip))
        module = boards.board_from("3-compute-module\0brcm,bcm2837")
        self.assertIn(b"spi2-1cs", enable(b"", f"{TEXT} spi2-0", module))

    def test_a_bus_of_the_users_keeps_its_clock_and_data(self):
        old = b"dtoverlay=spi0-1cs\n"
        self.refused(old, f"{COLOR} dc_pin=10", "used by spi0")
        self.assertIn(b"dc_pin=7", enable(old, f"{COLOR} dc_pin=7"))

    def test_what_the_driver_would_refuse(self):
        for good, bad, pattern in (
                (f"{COLOR} x_offset=16", "x_offset=17", "0 to 16"),
                (f"{COLOR} width=100 x_offset=76", "x_offset=77", "0 to 76"),
                (f"{COLOR} brightness=78", "brightness=79", "0 to 78"),
                ("nhd-0420cw x_offset=0", "x_offset=1", "only 0"),
                ("nhd-0420cw scan_lines=4", "scan_lines=2", "only 4"),
                (f"{TEXT} rotate=180 scan_lines=2", "scan_lines=4", "rotate"),
                ("us2066 font_width=6 width=16", "width=17", "1 to 16")):
            self.assertIn(good.split()[-1].encode(), enable(b"", good))
            self.refused(b"", f"{good.rpartition(' ')[0]} {bad}", pattern)

    def test_too_few_chip_selects(self):
        self.refused(b"dtoverlay=spi0-1cs\n", f"{TEXT} spi0-1", "spi0-2cs")

    def test_files_that_a_pi_cannot_read(self):
        for data, pattern in ((CONFIG.decode().encode("utf-16"), "UTF-16"),
                              (CONFIG + bytes(9), "NUL"),
                              (CONFIG * 9000, "over 1 MB"),
                              (CONFIG.replace(b"\n", b"\r"), "CR alone")):
            self.refused(data, COLOR, pattern)
