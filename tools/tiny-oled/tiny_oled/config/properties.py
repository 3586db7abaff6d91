# SPDX-License-Identifier: GPL-2.0-only
"""The parameters that can be tried on a running panel, and their properties.

Settings have a number for each parameter: 0 or 1 for one that is on or off,
and the index of the word for one such as gamma.
"""
from . import limits
from .catalog import OVERLAY_FOR, Panel
from .parameters import PARAMETERS, Kind, Parameter

Settings = dict[str, int]

_SHARED = {"speed": "spi-max-frequency", "rotate": "rotation",
           "hflip": "flip-horizontal", "vflip": "flip-vertical",
           "resend": "tiny-oled,resend-seconds"}
_COLOUR = {"bgr": "solomon,bgr", "x_offset": "solomon,col-offset",
           "y_offset": "solomon,com-offset", "com_seq": "solomon,com-seq",
           "depth": "solomon,color-depth", "gamma": "tiny-oled,gamma",
           "no_scroll": "solomon,no-scroll", "width": "solomon,width",
           "height": "solomon,height", "gpio0_high": "solomon,gpio0-high"}
_TEXT = {"keep_direction": "wisechip,keep-direction",
         "x_offset": "wisechip,col-offset",
         "seg_odd_even": "wisechip,seg-odd-even",
         "seg_lrremap": "wisechip,seg-lrremap",
         "scan_lines": "wisechip,scan-lines", "rom": "wisechip,rom",
         "pin_state": "wisechip,pin-state", "width": "display-width-chars",
         "height": "display-height-chars"}


class Tunable:
    """A model of panel on a kind of bus"""

    def __init__(self, panel: Panel, bus_type: str) -> None:
        self.panel, self.bus_type = panel, bus_type
        self.is_text = panel.controller == "us2066"
        self.parameters: dict[str, Parameter] = PARAMETERS[
            OVERLAY_FOR[panel.controller, bus_type]]
        # On I2C, the speed is the whole bus's.
        self.properties = {
            name: known for name, known
            in (_SHARED | (_TEXT if self.is_text else _COLOUR)).items()
            if name in self.parameters
            and (name, bus_type) != ("speed", "i2c")}

    def size(self, settings: Settings) -> tuple[int, int]:
        """Before any rotation"""
        return (settings.get("width", self.panel.size[0]),
                settings.get("height", self.panel.size[1]))

    def defaults(self, settings: Settings) -> Settings:
        """What each would be if it alone were left out, where we know that."""
        found = {name: self.parameters[name].default or 0
                 for name in self.properties}
        found["width"], found["height"] = self.panel.size
        width, height = self.size(settings)
        if self.is_text:
            module = limits.MODULES[self.panel.name]
            turned = bool(settings.get("rotate"))
            mirrored = module.mirror_x ^ turned ^ settings.get("hflip", 0)
            return found | {
                "seg_odd_even": module.seg_odd_even,
                "rom": "ABC".index(module.rom),
                "pin_state": 2 if module.pin_is_high else -1,
                "x_offset": (20 - width) * mirrored,
                "scan_lines": height if turned or settings.get("vflip")
                else max(height, module.lines)}
        glass = limits.GLASSES[self.panel.name]
        is_known = self.panel.key != "generic"
        return found | {"gamma": 1,
                        "x_offset": glass.col_offset if is_known else -1,
                        "y_offset": glass.com_offset if is_known else -1}

    def needed(self, settings: Settings) -> Settings:
        """Without those that the model has anyway"""
        defaults = self.defaults(settings)
        return {name: settings[name] for name in self.parameters
                if name in settings and settings[name] != defaults[name]}

    def words(self, settings: Settings) -> list[str]:
        """As "tiny-oled enable" takes them"""
        def word(known: Parameter, value: int) -> str:
            if known.kind is Kind.WORD:
                return f"{known.name}={known.values[value]}"
            return known.name if known.is_bare else f"{known.name}={value}"

        return [word(self.parameters[name], value)
                for name, value in self.needed(settings).items()]

    def source(self, settings: Settings) -> list[str]:
        """As the lines of a device tree"""
        def line(name: str, value: int) -> str:
            known, start = self.parameters[name], self.properties[name]
            if known.kind is Kind.WORD:
                return f'{start} = "{known.values[value]}";'
            return f"{start};" if known.is_bare else f"{start} = <{value}>;"

        return [line(*each) for each in self.needed(settings).items()]

    def value_of(self, name: str, data: bytes) -> int:
        """From a property's bytes. Raises ValueError if they make no sense."""
        known = self.parameters[name]
        if known.kind is Kind.WORD:
            return [*map(str, known.values)].index(data.decode().strip("\0\n"))
        return 1 if known.is_bare else int.from_bytes(data)
