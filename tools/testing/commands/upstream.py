# SPDX-License-Identifier: GPL-2.0-only
# Needs: @kernel git unifdef patch yamllint python3-ply python3-git
# Needs: python3-ruamel.yaml
"""Applies the series of "make upstream", checks it, builds it and boots it."""

import re
import subprocess
from pathlib import Path

from vm import dt_schema, host, kernel, project, report, suites
from vm.guest import Guest

from . import series

TREE = host.CACHE / "source/upstream"
FOLDERS = ("drivers/gpu/drm/ssd1333/", "drivers/auxdisplay/us2066/")
SCHEMAS = ("solomon,ssd1333.yaml", "wisechip,us2066.yaml",
           "vendor-prefixes.yaml")
SELFTESTS = ("color-power", "upstream-drivers", "upstream-charlcd")
DRIVERS = ("DRM_SSD1333", "US2066")
# The drivers are built in, so no module of ours could stand in for them.
OPTIONS = "".join(f"CONFIG_{name}=y\nCONFIG_{name}_SPI=y\n"
                  f"CONFIG_{name}_I2C=y\nCONFIG_{name}_KUNIT_TEST=m\n"
                  for name in DRIVERS)


def checkpatch(tree: Path, patch: Path) -> str:
    result = subprocess.run(
        ["scripts/checkpatch.pl", "--strict", "--quiet", "--no-signoff",
         patch], cwd=tree, text=True, capture_output=True)
    return (result.stdout + result.stderr) * bool(result.returncode)


def check_bindings(make: list[str | Path], build: Path) -> str:
    # Or else make would not repeat what it said the last time.
    host.fresh(build / "Documentation")
    output = host.run(
        [*make, "-j1", "dt_binding_check",
         "DT_SCHEMA_FILES=" + ":".join(SCHEMAS)],
        env=dt_schema.environment(), step="Checking the bindings")
    # It exits with 0 whatever it finds. Its own progress is indented.
    return "".join(
        [f"{name} has no example that was checked\n" for name in SCHEMAS[:2]
         if name.replace(".yaml", ".example.dtb") not in output]
        + re.findall(r"^(?!  [A-Z]+ |make).+\n", output, re.M))


def boot(build: Path) -> report.Tally:
    target = kernel.get(str(build))
    simulator = project.build(target, "", [
        *project.SIMULATOR, *(f"CONFIG_{name}{part}=" for name in DRIVERS
                              for part in ("", "_KUNIT_TEST"))])
    tests = [module for folder in FOLDERS
             for module in (build / folder).glob("tests/*.ko")]
    chosen = [*(suites.Suite(name, "selftest") for name in SELFTESTS),
              *(suites.Suite(module.stem, "kunit") for module in tests)]
    with Guest(target, simulator + tests, SELFTESTS) as guest:
        host.say(f"Testing on Linux {target.release} with the series")
        run = suites.Run(guest, host.PROJECT / "out/logs/upstream",
                         soak=False, verbose=False)
        return run.all(chosen, host.JOBS)


def main() -> int:
    total = report.Tally()

    def judge(name: str, complaints: str) -> None:
        print(f"{complaints}{name}: {'FAILED' if complaints else 'clean'}")
        total.failed += [name] * bool(complaints)
        total.passed += not complaints

    source = kernel.source("newest")
    build = kernel.borrowed_build("newest", TREE)
    recipe = kernel.RECIPES["newest"]
    with host.locked(build):
        # Links will do, since patch replaces a file and does not rewrite it.
        host.run(["cp", "-al", f"{source}/.", host.fresh(TREE)])
        for patch in series.write(source)[1:]:
            judge(f"checkpatch {patch.name}", checkpatch(TREE, patch))
            host.run(["patch", "-s", "-p1", "--fuzz=0", "-i", patch], cwd=TREE)

        kernel.configure(TREE, build,
                         kernel.options(*recipe.fragments) + OPTIONS)
        make: list[str | Path] = [*kernel.MAKE, "-C", TREE, f"O={build}"]
        host.run([*make, "Image", "modules"], env=recipe.env,
                 step="Building the kernel with the series")
        judge("dt_binding_check", check_bindings(make, build))
        total.add(boot(build))

        # The recipe's flags turn warnings off, so compile our folders again.
        judge("W=1", host.run([*make, "-s", "W=1", *FOLDERS],
                              step="Building with W=1"))
    return report.conclude(total)
