# SPDX-License-Identifier: GPL-2.0-only
"""The drivers' line coverage, from the gcov counters of a run's guests."""

import json
import shutil
from collections import defaultdict
from pathlib import Path

from . import host, kernel

VARIANT = "-coverage"
DRIVERS = (host.PROJECT / "drivers/gpu/drm/ssd1333",
           host.PROJECT / "drivers/auxdisplay/us2066")
# The files report a size of 0, which cp believes.
EPILOGUE = """
mine=$(mktemp -d /logs/gcov-XXXXXX)
for file in $(find /sys/kernel/debug/gcov -name '*.gcda'); do
    cat "$file" > "$mine/${file##*/}"
done
"""


def options() -> list[str]:
    """Kbuild names an object by its path from the driver's Makefile."""
    return ["SEPARATE=y", *(
        f"GCOV_PROFILE_{source.relative_to(driver).with_suffix('.o')}=y"
        for driver in DRIVERS for source in driver.rglob("*.c"))]


def report(tree: Path, logs: Path) -> None:
    """Prints each file's figure; uncovered.txt gets the lines never run."""
    lines: dict[str, dict[int, bool]] = defaultdict(dict)
    guests = list(logs.glob("gcov-*"))
    for notes in sorted((tree / "drivers").rglob("*.gcno")):
        # The first has no counters: a file counts even if it was never loaded.
        for folder in [host.fresh(logs / "none"), *guests]:
            shutil.copy(notes, folder)
            output = host.run([f"{kernel.CROSS_COMPILE}gcov", "--json-format",
                               "--stdout", notes.name], cwd=folder)
            for file in json.loads(output[output.index("{"):])["files"]:
                name = Path(file["file"]).name
                for line in file["lines"]:
                    if name.startswith(("ssd13", "us2066")):
                        number = line["line_number"]
                        lines[name][number] = (lines[name].get(number, False)
                                               or line["count"] > 0)

    (logs / "uncovered.txt").write_text("".join(
        f"{name}:{number}\n" for name in sorted(lines)
        for number, ran in sorted(lines[name].items()) if not ran))
    for prefix in [*sorted(lines), "ssd13", "us2066", ""]:
        ran = [value for name in lines if name.startswith(prefix)
               for value in lines[name].values()]
        print(f"{prefix or 'both drivers':24} {sum(ran):5} of {len(ran):5} "
              f"lines {sum(ran) / len(ran):7.1%}")
