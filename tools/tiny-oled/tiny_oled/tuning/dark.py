# SPDX-License-Identifier: GPL-2.0-only
"""The causes of a dark or noisy panel, the likeliest first."""
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from ..config import places
from ..config.boards import UNKNOWN_PIN, Board, Bus
from ..config.properties import Settings, Tunable
from ..system.devices import Device
from .question import CANNOT_TELL, Question, Script, numbered

# Where GPIO 0, 1, 2 and so on are on a Raspberry Pi's header
_POSITIONS = (27, 28, 3, 5, 7, 29, 31, 26, 24, 21, 19, 23, 32, 33, 8, 10, 36,
              11, 12, 35, 38, 40, 15, 16, 18, 22, 37, 13)
SYMPTOMS = {"d": "It is dark.", "n": "It shows noise, or something else."}


class Setup(NamedTuple):
    """What we know of a panel before the first question"""
    tunable: Tunable
    settings: Settings
    faults: Sequence[str]   # what "status" finds
    wires: str


def wires(device: Device, board: Board) -> str:
    """A table of each wire, and where it has to go."""
    def gpio(number: int | None, otherwise: str) -> str:
        if number is None or number == UNKNOWN_PIN:
            return otherwise
        if board.model and number < len(_POSITIONS):
            return f"pin {_POSITIONS[number]} (GPIO {number})"
        return f"GPIO {number}"

    def named(name: str) -> int | None:
        file = device.path / "of_node" / name
        cells = file.read_bytes() if file.exists() else b""
        return int.from_bytes(cells[4:8]) if len(cells) >= 8 else None

    place = places.parse(device.name)
    bus = board.buses.get(place.bus, Bus()) if place and board.model else Bus()
    pins = dict(enumerate(bus.pins))
    rows = {"GND": "pin 6 (ground)" if board.model else "ground",
            "VDD, or VCC on a board": "pin 1 (3.3 V)" if board.model
            else "3.3 V"}
    if device.bus_type == "spi":
        select = dict(enumerate(bus.chip_selects)).get(device.address)
        rows |= {"SCLK or CLK": gpio(pins.get(2), "the bus's clock"),
                 "SDIN, DIN or SDI": gpio(pins.get(1), "the bus's MOSI"),
                 "CS": gpio(select, f"chip select {device.address}")}
        if not device.is_text:
            rows["D/C"] = gpio(named("dc-gpios"), "the pin of dc-gpios")
    else:
        rows |= {"SCL": gpio(pins.get(1), "the bus's SCL"),
                 "SDA (both, if it has two)": gpio(pins.get(0),
                                                   "the bus's SDA"),
                 "SA0": "ground" if device.address == 0x3c else "3.3 V"}
    rows["RES or RST"] = gpio(named("reset-gpios"), "3.3 V, if it has one")
    return "\n".join(["On the panel".ljust(28) + "On the computer", *(
        name.ljust(28) + where for name, where in rows.items())])


def _checks(setup: Setup) -> Iterator[tuple[str, str]]:
    """What the user is to look at, and a drawing for it."""
    for fault in setup.faults:
        yield f"'tiny-oled status' finds this: {fault}", ""
    yield ("Follow each wire in this table, and press its plugs home. Switch "
           "the computer off before you move one. If a wire is on another "
           "GPIO, name that one to 'tiny-oled enable' instead, with dc_pin= "
           "or reset_pin=."), setup.wires
    if setup.tunable.is_text:
        yield ("Check the supply. There must be 3.3 V on each of the module's "
               "supply pins, and its pins BS0 to BS2 must choose "
               f"{setup.tunable.bus_type.upper()}."), ""
    else:
        yield ("Check the supply. A panel on a circuit board needs 3.3 V. A "
               "bare one needs 12 to 15 V on VCC as well, and if a GPIO "
               "switches that on, 'tiny-oled enable' must be told so with "
               "vcc_pin=."), ""


def _remedies(setup: Setup) -> Iterator[tuple[str, Settings]]:
    """What we can try, if the user agrees."""
    tunable = setup.tunable
    now = tunable.defaults(setup.settings) | setup.settings
    for name, value in ("pin_state", 2), ("gpio0_high", 1):
        if name in tunable.properties and now[name] != value:
            yield ("On some boards, the controller chip's own GPIO pin has to "
                   "switch the panel's supply on. Shall I set that pin high? "
                   "Say no if it is wired to anything else.", {name: value})
    slow = 100_000 if tunable.is_text else 1_000_000
    if setup.settings.get("speed", 0) > slow:
        yield ("Long wires may not carry the present speed. Shall I try "
               f"{slow // 1000} kHz?", {"speed": slow})


def look(setup: Setup,
         question: Question) -> Script[tuple[str, Settings] | None]:
    """Asks a question, and goes through the causes if nothing shows.

    Returns the answer and any settings that helped, or None if nothing did.
    """
    question = replace(question, choices={**question.choices, **SYMPTOMS})
    answer = yield question
    if answer not in SYMPTOMS:
        return answer, {}

    for check, drawing in _checks(setup):
        answer = yield replace(
            question, text=f"{check}\n{question.text}", drawing=drawing,
            keep_starting=True)
        if answer not in (*SYMPTOMS, CANNOT_TELL):
            return answer, {}

    for offer, remedy in _remedies(setup):
        if (yield Question(offer, numbered("Yes", "No"))) == "1":
            answer = yield replace(
                question, settings=(question.settings or {}) | remedy)
            if answer not in (*SYMPTOMS, CANNOT_TELL):
                return answer, remedy
    return None
