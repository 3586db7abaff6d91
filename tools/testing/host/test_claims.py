# SPDX-License-Identifier: GPL-2.0-only
"""Reading what an installed overlay takes, with overlays written for this."""
import subprocess

from support import InFolder
from tiny_oled.config import boards, claims

GADGET = """/dts-v1/; /plugin/;
/ {
    bus: fragment@0 {
        target = <&spi0>;
        body: __overlay__ { status = "okay"; };
    };
    fragment@1 {
        target = <&body>;
        __overlay__ {
            chip: chip@1 {
                compatible = "some,chip";
                reg = <1>;
                interrupt-parent = <&gpio>;
                interrupts = <17 2>;
                reset-gpios = <&gpio 5 1>, <&expander 6 0>;
            };
            spidev@0 { compatible = "spidev"; reg = <0>; };
        };
    };
    fragment@2 {
        target = <&gpio>;
        __dormant__ { led_pins { brcm,pins = <12 13>; }; };
    };
    __overrides__ {
        cs = <&chip>, "reg:0";
        irq = <&chip>, "interrupts:0";
        leds = <0>, "=2";
        off = <&chip>, "status=disabled";
        spi1 = <&bus>, "target:0=", <&spi1>;
        side = <&chip>, "reset-gpios:4{left=20,right=", <21>, "}";
    };
};
"""


class Installed(InFolder):
    def compile(self, name, source):
        self.write(f"{name}.dtbo", subprocess.check_output(
            ["dtc", "-q", "-@"], input=source.encode()))

    def taken(self, line, board=boards.PI_4):
        name, *words = line.split(",")
        found = claims.of(name, words, board, [self.folder])
        return " ".join(map(str, (*sorted(found.pins), *found.places,
                                  *found.buses)))

    def test_parameters_count(self):
        self.compile("gadget", GADGET)
        for words, taken in (("", "5 17 spi0-1 spi0"),
                             (",cs=0,irq=0x16", "5 22 spi0-0 spi0"),
                             (",leds", "5 12 13 17 spi0-1 spi0"),
                             (",leds=off,irq=x,what", "5 17 spi0-1 spi0"),
                             (",off", "spi0"),
                             (",spi1", "5 17 spi1-1 spi1"),
                             (",side=left", "17 20 spi0-1 spi0"),
                             (",side=right", "17 21 spi0-1 spi0")):
            self.assertEqual(self.taken("gadget" + words), taken, words)

    def test_the_file_goes_before_our_list_unless_it_is_damaged(self):
        self.compile("w1-gpio", GADGET)
        self.assertEqual(self.taken("w1-gpio"), "5 17 spi0-1 spi0")
        whole = (self.folder / "w1-gpio.dtbo").read_bytes()
        for size in range(0, len(whole) // 2, 37):
            self.write("w1-gpio.dtbo", whole[:size])
            self.assertEqual(self.taken("w1-gpio"), "4")

    def test_a_pi_5_has_files_of_its_own(self):
        self.compile("gadget-pi5", GADGET)
        self.assertEqual(self.taken("gadget"), "")
        self.assertIn("17", self.taken("gadget", boards.PI_5))


BASE = """/dts-v1/;
/ {
    gpio: header {
        screen_7_8: a { brcm,pins = <4 5 6>; };
        serial_pins: b { tx { pins = "gpio14"; }; rx { pins = "gpio15"; }; };
    };
    inside { radio_pins: c { pins = "gpio24"; }; };
    dpi: dpi { };
    uart0: uart { pinctrl-0 = <&serial_pins>; };
    sound: sound { pinctrl-0 = <&screen_7_8>; };
};
"""


class WithABaseTree(InFolder):
    def compile(self, name, source):
        self.write(name, subprocess.check_output(["dtc", "-q", "-@"],
                                                 input=source.encode()))

    def taken(self, body, line="gadget"):
        self.compile("bcm2712-rpi-5-b.dtb", BASE)
        self.compile("overlays/gadget.dtbo", f"/dts-v1/; /plugin/; {body}")
        found = claims.of(line, [], boards.board_named("pi5"),
                          [self.folder / "overlays"])
        return [*sorted(found.pins), *found.buses]

    def test_the_pins_come_from_the_tree(self):
        for body, taken in (
                ("&dpi { pinctrl-0 = <&screen_7_8 &serial_pins>; };",
                 [4, 5, 6, 14, 15]),
                ("&dpi { pinctrl-0 = <&radio_pins>; };", []),
                ('&sound { status = "okay"; };', [4, 5, 6]),
                ('&sound { status = "okay"; pinctrl-0 = <&serial_pins>; };',
                 [14, 15]),
                ('&uart0 { status = "okay"; };', ["uart0"]),
                ('&uart0 { status = "okay"; pinctrl-0 = <&radio_pins>; };',
                 []),
                ("&gpio { hog { gpio-hog; gpios = <26 0>; }; };", [26]),
                ("&dpi { chip { interrupt-parent = <&gpio>; "
                 "interrupts = <5 1>, <6 1>; }; };", [5, 6])):
            self.assertEqual(self.taken(body), taken, body)

    def test_the_firmware_gives_an_overlay_another_name(self):
        self.compile("overlays/overlay_map.dtb", """/dts-v1/; / {
            old { renamed = "gadget,on"; };
            general { bcm2711; bcm2712 = "gadget"; }; };""")
        body = """/ {
            fragment@0 { target = <&sound>;
                         __dormant__ { status = "okay"; }; };
            fragment@1 { target = <&uart0>;
                         __overlay__ { status = "okay"; }; };
            __overrides__ { on = <0>, "+0"; }; };"""
        self.assertEqual(self.taken(body, "old"), [4, 5, 6, "uart0"])
        self.assertEqual(self.taken(body, "general"), ["uart0"])
