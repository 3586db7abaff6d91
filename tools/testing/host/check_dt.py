# SPDX-License-Identifier: GPL-2.0-only
"""dt-schema on the bindings, their examples, and the overlays once applied."""
import re
import shutil
import tempfile
from collections.abc import Iterator
from pathlib import Path

import tree
from tiny_oled.config.catalog import OVERLAYS, panels_of
from tiny_oled.config.parameters import PARAMETERS, Kind
from vm import host, kernel

BINDINGS = sorted((host.PROJECT / "dt-bindings").glob("*.yaml"))
EXTRAS = sorted((host.PROJECT / "dt-bindings/extras").glob("*.yaml"))
OTHER_BOARD = host.PROJECT / "Documentation/user/other-board.dts"
# If the schemas were not being applied, these would pass.
BAD_LINES = ("ssd1357-spi,width=176", "ssd1351-oled,depth=8",
             "us2066-i2c,rotate=90", "us2066-i2c,marquee=51",
             "ssd1333-spi,orbit=17")


def gather_schemas(source: Path, into: Path) -> list[Path]:
    """Ours, each where its $id says, and the kernel's that they refer to."""
    def place(file: Path, name: str) -> Path:
        (into / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(file, into / name)
        for ref in re.findall(r"\$ref: ([^\s#]+\.yaml)", file.read_text()):
            other = (ref.removeprefix("/schemas/") if ref.startswith("/")
                     else str(Path(name).parent / ref))
            # What the kernel lacks is one of dt-schema's own.
            theirs = source / "Documentation/devicetree/bindings" / other
            if theirs.exists() and not (into / other).exists():
                place(theirs, other)
        return into / name

    return [place(file, re.findall(r"\$id: .*/schemas/(.*)#",
                                   file.read_text())[0])
            for file in BINDINGS + EXTRAS]


def example(binding: Path, source: Path, folder: Path) -> Path:
    dts = folder / f"{binding.stem}.example.dts"
    dts.write_text(host.run(["dt-extract-example", binding]))
    host.run(["cpp", "-nostdinc", "-undef", "-x", "assembler-with-cpp", "-I",
              source / "include", "-o", folder / "example.tmp", dts])
    host.run(["dtc", "-o", dts.with_suffix(".dtb"), folder / "example.tmp"])
    return dts.with_suffix(".dtb")


def good_lines() -> Iterator[str]:
    """Each overlay plain, with each panel, and with each parameter set."""
    for name, parameters in PARAMETERS.items():
        yield name
        for panel in panels_of(OVERLAYS[name][0]):
            yield f"{name},panel={panel.key}"
        words = [f"{each.name}={each.values[-1]}" if each.values else each.name
                 for each in parameters.values()
                 if each.kind not in (Kind.SWITCH, Kind.PATH)
                 and each.name != "keep_direction"]
        place = "spi0-1" if OVERLAYS[name][1] == "spi" else "i2c0"
        yield ",".join([name, place, *words])
    yield "us2066-spi,spi1-2,no_reset,keep_direction"


def applied(line: str, folder: Path, number: int) -> Path:
    """One breach is let pass, which the Pi's own overlays share.

    The supplies have a unit address and no "reg", since the firmware has no
    other way to put a number into a node's name.
    """
    dtb = folder / f"{number}-{line.partition(',')[0]}.dtb"
    dts = host.run(["dtc", "-q", "-I", "dtb", "-O", "dts",
                    tree.with_overlays(folder, [line])])
    dtb.with_suffix(".dts").write_text(re.sub(r"(oled-v..)@", r"\1-", dts))
    host.run(["dtc", "-q", "-o", dtb, dtb.with_suffix(".dts")])
    return dtb


def main() -> int:
    source = kernel.source("6.12")
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        schemas, processed = folder / "schemas", folder / "schemas.json"
        ours = gather_schemas(source, schemas)
        # The tools complain, but may exit with 0 all the same.
        complaints = host.run(["dt-doc-validate", "-u", schemas, *ours])
        host.run(["dt-mk-schema", "-j", "-o", processed, schemas])

        good = [example(binding, source, folder) for binding in BINDINGS]
        good += [applied(line, folder, number)
                 for number, line in enumerate(good_lines())]
        good.append(tree.with_plain_overlay(folder, OTHER_BOARD))
        complaints += host.run(["dt-validate", "-s", processed, *good])
        for line in BAD_LINES:
            if "oled@" not in host.run(["dt-validate", "-s", processed,
                                        applied(line, folder, len(good))]):
                complaints += f"{line} should have been rejected\n"
    print(complaints or f"{len(ours)} bindings and {len(good)} trees pass")
    return bool(complaints)


if __name__ == "__main__":
    host.main(main)
