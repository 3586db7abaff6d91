# SPDX-License-Identifier: GPL-2.0-only
"""Enabling a panel again changes only what is given."""
from test_real_files import COLOUR, TEXT, WithConfig
from tiny_oled.system.boot import Boot

OTHER = "nhd-1.91-176176b"


class Again(WithConfig):
    def enable(self, *commands, status=0):
        return [self.run_on(None, f"enable {each}", status)
                for each in commands][-1]

    def are(self, *lines):
        self.assertEqual([" ".join([each.name, *each.words]) for each
                          in Boot(self.config).config().panels], [*lines])

    def test_the_pins_stay(self):
        said = self.enable(f"{COLOUR} dc_pin=25 reset_pin=27 rotate=90",
                           f"{COLOUR} bgr rotate=180")
        self.are("ssd1333-spi dc_pin=25 reset_pin=27 rotate=180 console=off "
                 "bgr")
        self.assertIn("dtoverlay=ssd1333-spi,dc_pin=25,reset_pin=27,rotate=180"
                      ",console=off,bgr Changed rotate=90 to rotate=180. "
                      "Added bgr. Its pins: dc_pin is GPIO 25", said)
        self.assertRegex(self.enable(COLOUR), "already enabled.*dc_pin=25,")

    def test_the_place_stays(self):
        self.enable(f"{TEXT} i2c3 addr=0x3d", f"{TEXT} hflip",
                    f"{TEXT} i2c vflip", "NHD-0216AW-IB3 speed=50k")
        self.are("us2066-i2c i2c3 addr=0x3d speed=50000 hflip vflip")

    def test_taking_back(self):
        self.enable(f"{COLOUR} spi0-1 bgr hflip rotate=90 console vcc_pin=5 "
                    "vcc_active_low contrast_a=9 contrast_b=9 contrast_c=9")
        said = self.enable(f"{COLOUR} bgr=off --unset rotate --unset vcc_pin "
                           "--unset contrast_b --unset console")
        self.are("ssd1333-spi spi0-1 hflip console=off")
        self.assertIn("Removed rotate=90. Changed console to console=off. "
                      "Removed bgr.", said)
        self.assertIn("Dropped vcc_active_low: it needs vcc_pin.", said)
        self.assertIn("Removed hflip.", self.enable(f"{COLOUR} --reset vflip"))
        self.are("ssd1333-spi spi0-1 vflip console=off")

    def test_what_cannot_be_taken_back(self):
        self.assertIn("no parameter to unset",
                      self.enable(f"{COLOUR} --unset bgr", status=1))
        self.enable(f"{COLOUR} spi0-1")
        for words, message in (("--unset rotat", "Did you mean rotate"),
                               ("--unset spi0-1", "--move"),
                               ("--unset bgr bgr", "both given and unset")):
            self.assertIn(message, self.enable(f"{COLOUR} {words}", status=1))

    def test_a_parameter_pushes_its_rival_out(self):
        self.assertIn("Dropped no_reset: it cannot be used with reset_pin",
                      self.enable(f"{TEXT} no_reset hflip",
                                  f"{TEXT} reset_pin=5 keep_direction"))
        self.are("us2066-spi reset_pin=5 keep_direction")

    def test_another_bus(self):
        self.enable(f"{COLOUR} speed=8M dc_pin=22 reset_pin=27 bgr",
                    f"{COLOUR} --move spi0-1")
        self.are("ssd1333-spi spi0-1 speed=8000000 dc_pin=22 reset_pin=27 "
                 "console=off bgr")
        self.assertIn("It has moved from spi0-1. Dropped speed=8000000: it "
                      "was for SPI. Dropped dc_pin=22: it was for SPI.",
                      self.enable(f"{COLOUR} --move i2c3"))
        self.enable(f"{COLOUR} --move addr=0x3d")
        self.are("ssd1333-i2c i2c3 addr=0x3d reset_pin=27 console=off bgr")

    def test_another_model(self):
        self.enable(f"{COLOUR} spi0-1 dc_pin=22 rotate=90 x_offset=4 bgr")
        self.assertIn("Add --replace", self.enable(f"{OTHER} spi0-1",
                                                   status=1))
        self.assertIn(f"It replaces {COLOUR}. Dropped bgr: it was for "
                      f"{COLOUR}. Dropped x_offset=4",
                      self.enable(f"{OTHER} --replace"))
        self.are(f"ssd1333-spi panel={OTHER} spi0-1 dc_pin=22 rotate=90 "
                 "console=off")
        self.enable(f"{TEXT} --replace reset_pin=5")
        self.are("us2066-spi spi0-1 reset_pin=5")
        self.enable("so1602a --replace")
        self.are("us2066-i2c panel=so1602a no_reset")
        self.assertIn("none to replace",
                      self.enable(f"{TEXT} --replace spi0-1", status=1))

    def test_two_of_one_model(self):
        self.enable(f"{TEXT} spi0-1 no_reset", f"{TEXT} i2c1 no_reset")
        self.assertIn("i2c1@0x3c or spi0-1",
                      self.enable(f"{TEXT} hflip", status=1))
        self.enable(f"{TEXT} i2c hflip", f"{TEXT} spi0-0", f"{TEXT} vflip")
        self.are("us2066-spi spi0-1 no_reset",
                 "us2066-i2c i2c1 no_reset hflip", "us2066-spi spi0-0 vflip")

    def test_a_line_that_was_written_by_hand(self):
        said = self.run_on("dtoverlay=ssd1333-i2c,reset_pin=021,bgr=1,hflip=0,"
                           "speed=100k,colour,rotate=left\ndtparam=orbit=2",
                           f"enable {COLOUR} vflip")
        self.are("ssd1333-i2c speed=100000 reset_pin=021 vflip bgr orbit=2")
        for sentence in ("Dropped colour: there is no such parameter.",
                         "Dropped rotate=left: rotate takes 0, 90",
                         "reset_pin is GPIO 17"):
            self.assertIn(sentence, said)
