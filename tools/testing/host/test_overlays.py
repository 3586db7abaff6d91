# SPDX-License-Identifier: GPL-2.0-only
"""The overlays, applied to the simulator's base tree."""
import yaml

from support import PROJECT, InFolder
from tiny_oled.config.catalog import CONTROLLERS, OVERLAYS, OVERLAY_FOR, PANELS
from tiny_oled.config.parameters import PARAMETERS, Kind
from vm import host, project

import tree


def cells(*values):
    return b"".join(value.to_bytes(4, "big") for value in values)


class Overlays(InFolder):
    def apply(self, *lines):
        self.nodes = tree.read(tree.with_overlays(self.folder, lines))
        return {path: node for path, node in self.nodes.items()
                if "/oled@" in path}

    def gpio(self, pin, flags):
        return self.nodes["/gpio"]["phandle"] + cells(pin, flags)

    def with_status(self, status):
        return {path for path, node in self.nodes.items()
                if node.get("status") == status + b"\0"}

    def test_defaults(self):
        for chip, panel, reset, speed in (
                ("ssd1333", "nhd-1.69-160128b", 25, 10_000_000),
                ("ssd1357", "nhd-0.6-6464g", 25, 10_000_000),
                ("us2066", "nhd-0216aw", 23, 500_000)):
            found = self.apply(f"{chip}-spi", f"{chip}-i2c")
            vendor = "wisechip" if chip == "us2066" else "solomon"
            common = {
                "compatible": f"newhaven,{panel}\0{vendor},{chip}\0".encode(),
                "reset-gpios": self.gpio(reset, 1)}
            spi = {"reg": cells(0), "spi-max-frequency": cells(speed)}
            if chip != "us2066":
                spi["dc-gpios"] = self.gpio(24, 0)
            self.assertEqual(found, {
                "/spi-0/oled@0": common | spi,
                "/i2c-1/oled@3c": common | {"reg": cells(0x3c)}})
            self.assertEqual(self.with_status(b"okay"), {"/spi-0", "/i2c-1"})
            self.assertEqual(self.nodes["/i2c-1"]["clock-frequency"],
                             cells(100_000))

    def test_each_chip_select_disables_its_own_spidev_alone(self):
        for name in PARAMETERS["us2066-spi"]:
            if name.startswith("spi"):
                bus, cs = f"/spi-{name[3]}", int(name[5])
                found = self.apply(f"us2066-spi,{name}")
                self.assertEqual(found[f"{bus}/oled@{cs}"]["reg"], cells(cs))
                self.assertEqual(self.with_status(b"okay"), {bus})
                self.assertEqual(
                    {path for path in self.with_status(b"disabled")
                     if "spidev" in path}, {f"{bus}/spidev@{cs}"})

    def test_each_i2c_bus_with_its_address_and_clock(self):
        mux = {"/i2c0if", "/i2c0mux"}
        for name, bus, also in (
                ("i2c0", "/i2c0mux/i2c@0", mux),
                ("i2c_csi_dsi", "/i2c0mux/i2c@1", mux),
                ("i2c_csi_dsi0", "/i2c0mux/i2c@1", mux),
                ("i2c0,i2c-path=/i2c-5", "/i2c-5", set()),
                *((f"i2c{n}", f"/i2c-{n}", set()) for n in (1, 3, 4, 5, 6))):
            found = self.apply(f"ssd1333-i2c,{name},addr=0x3d,speed=400000")
            self.assertEqual(found[f"{bus}/oled@3d"]["reg"], cells(0x3d))
            self.assertEqual(self.with_status(b"okay"), {bus, *also})
            self.assertEqual(
                {path for path, node in self.nodes.items()
                 if node.get("clock-frequency") == cells(400_000)},
                {bus, *also} - {"/i2c0mux"})

    def test_one_overlay_several_times_with_other_pins(self):
        found = self.apply("ssd1333-spi,dc_pin=5,reset_pin=6,speed=8000000",
                           "ssd1333-spi,spi0-1,no_reset,bgr=off")
        first, second = found["/spi-0/oled@0"], found["/spi-0/oled@1"]
        self.assertEqual(first["dc-gpios"], self.gpio(5, 0))
        self.assertEqual(first["reset-gpios"], self.gpio(6, 1))
        self.assertEqual(first["spi-max-frequency"], cells(8_000_000))
        self.assertEqual(second["dc-gpios"], self.gpio(24, 0))
        self.assertFalse({"reset-gpios", "solomon,bgr"} & second.keys())

    def test_each_panel_has_supplies_of_its_own(self):
        found = self.apply("ssd1333-spi,vcc_pin=17,vdd_pin=5,vdd_active_low",
                           "us2066-i2c,vcc_pin=27")
        for path, rail, pin, low in (("/spi-0/oled@0", "vcc", 17, False),
                                     ("/spi-0/oled@0", "vdd", 5, True),
                                     ("/i2c-1/oled@3c", "vcc", 27, False)):
            supply = self.nodes[f"/oled-{rail}@{pin:x}"]
            self.assertEqual(found[path][f"{rail}-supply"], supply["phandle"])
            self.assertEqual(supply["gpio"], self.gpio(pin, low))
            self.assertEqual("enable-active-high" in supply, not low)

    def test_each_panel(self):
        for panel in PANELS:
            overlay = OVERLAY_FOR[panel.controller, panel.buses[-1]]
            [node] = self.apply(f"{overlay},panel={panel.key}").values()
            *first, last = node["compatible"].decode()[:-1].split("\0")
            self.assertEqual(last, CONTROLLERS[panel.controller])
            self.assertEqual([name.partition(",")[2] for name in first],
                             [panel.name] * (panel.key != "generic"))

    def test_the_cures_set_their_properties(self):
        [node] = self.apply("ssd1357-i2c,rotate=90,bgr,hflip,x_offset=3,"
                            "y_offset=4,depth=8,width=5,height=6").values()
        del node["reg"], node["compatible"], node["reset-gpios"]
        self.assertEqual(node, {
            "rotation": cells(90), "solomon,bgr": b"", "flip-horizontal": b"",
            "solomon,col-offset": cells(3), "solomon,com-offset": cells(4),
            "solomon,color-depth": cells(8), "solomon,width": cells(5),
            "solomon,height": cells(6)})

    def test_bad_parameters(self):
        for line, reason in (("us2066-spi,bgr", "bgr: unknown parameter"),
                             ("us2066-spi,speed=fast", "'fast' is not"),
                             ("us2066-spi,panel=x", "not one of the choices"),
                             ("us2067-spi", "No such file")):
            with self.assertRaisesRegex(host.Failure, reason):
                self.apply(line)

    def test_the_command_knows_exactly_these_parameters(self):
        folder = project.overlays()
        for name in OVERLAYS:
            overrides = tree.read(folder / f"{name}.dtbo")["/__overrides__"]
            self.assertEqual({*overrides}, {*PARAMETERS[name]})

    def test_the_command_has_the_ranges_of_the_bindings(self):
        for chip, binding in (("ssd1333", "solomon,ssd1333"),
                              ("us2066", "wisechip,us2066")):
            schemas = {}
            for file in binding, f"extras/tiny-oled,{chip}-extras":
                text = (PROJECT / f"dt-bindings/{file}.yaml").read_text()
                schemas |= yaml.safe_load(text)["properties"]
            [plain] = self.apply(f"{chip}-i2c").values()
            for name, each in PARAMETERS[f"{chip}-i2c"].items():
                if (each.kind not in (Kind.NUMBER, Kind.WORD)
                        or name in ("panel", "addr", "speed")
                        or name.endswith("_pin")):
                    continue
                [node] = self.apply(
                    f"{chip}-i2c,{name}={each.values[-1]}").values()
                [added] = node.keys() - plain.keys()
                schema = schemas[added]
                schema = schema.get("items", schema)
                # The steps of brightness depend on the panel.
                if (chip, name) == ("ssd1333", "brightness"):
                    continue
                with self.subTest(f"{chip} {name}"):
                    self.assertEqual(
                        list(each.values), schema.get("enum") or list(range(
                            schema.get("minimum", 0), schema["maximum"] + 1)))

    def test_the_reference_fits_the_format_of_the_pis_own(self):
        readme = (PROJECT / "overlays/README").read_text()
        self.assertLessEqual(max(map(len, readme.splitlines())), 80)
