# SPDX-License-Identifier: GPL-2.0-only
# Needs: @kernel @x86-compiler git mmdebstrap uidmap shellcheck flake8 mypy
# Needs: python3-typeshed python3-sphinx sparse mount
"""Style, static analysis, the bindings, the manual and other kernels' builds.

Each check returns what it has to complain of.
"""

import argparse
import re
import subprocess
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from bench import instructions
from vm import dt_schema, host, kernel, project

from . import builds, layers, stages, statics

PYTHON = "/usr/bin/python3"

# What checkpatch objects to, in the files whose job it is.
UNAVOIDABLE = (
    # A user's program, with the names of libdrm and the C library
    (r"examples/", "CAMELCASE,PREFER_KERNEL_TYPES"),
    # libFuzzer chooses the name of its entry point.
    (r"tools/testing/fuzz/", "CAMELCASE"),
    # They tell kernels apart, and stand in for the kernel's own definitions.
    (r"drivers/compat/|tools/testing/sim/compat\.h",
     "LINUX_VERSION_CODE,CONSTANT_COMPARISON,"
     "CONST_STRUCT"),
    (r"drivers/compat/|tools/testing/(bench/kernel\.h|host/properties\.c)",
     "EXPORT_SYMBOL,MACRO_ARG_UNUSED"),
    (r"tools/testing/(bench/kernel\.h|selftests/bench-frames\.c)",
     "PREFER_DEFINED_ATTRIBUTE_MACRO"),
    # It copies the fbdev emulation's tables of operations, to change a few.
    (r"drivers/gpu/drm/ssd1333/extras/ssd1333-fbdev\.c", "CONST_STRUCT"),
    # It defines the attribute macros, and macros that declare functions.
    (r"tools/testing/selftests/lib/harness\.h",
     "PREFER_DEFINED_ATTRIBUTE_MACRO,MACRO_ARG_REUSE,COMPLEX_MACRO,SPACING"),
    # It names the Kconfig files below it.
    (r"Kconfig", "EMBEDDED_FILENAME"),
)


def _files(pattern: str) -> list[str]:
    listed = host.run(["git", "ls-files", "-z", "--cached", "--others",
                       "--exclude-standard"], cwd=host.PROJECT).split("\0")
    return [name for name in listed if re.search(pattern, name)
            and (host.PROJECT / name).is_file()
            and not (host.PROJECT / name).is_symlink()]


def _head(name: str) -> str:
    return (host.PROJECT / name).read_bytes()[:300].decode(errors="replace")


def _scripts(suffix: str, interpreter: str) -> list[str]:
    return [name for name in _files(".") if name.endswith(suffix)
            or re.match(rf"#!.*{interpreter}\b", _head(name))]


def _complaints(*command: str | Path, cwd: Path = host.PROJECT) -> str:
    """The output of a tool that is silent when it is content."""
    result = subprocess.run(command, cwd=cwd, text=True, errors="replace",
                            stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    return result.stdout or f"{command[0]} failed\n" * bool(result.returncode)


def _failure(step: Callable[[], object]) -> str:
    try:
        step()
    except host.Failure as failure:
        return f"{failure}\n"
    return ""


def spdx() -> str:
    # These formats have no comments.
    exempt = (r"^(LICENSE|VERSION)$|\.(png|gif)$|"
              r"^debian/(changelog|copyright|source/format)$")
    return "".join(f"{name}: no SPDX line\n" for name in _files(".")
                   if "SPDX-License-" "Identifier: " not in _head(name)
                   and not re.search(exempt, name))


def checkpatch(names: Sequence[str] | None = None) -> str:
    """The C files among these, or in the whole project."""
    script = kernel.source("6.12") / "scripts/checkpatch.pl"

    # It takes longer to start than to check a file, so each run gets many.
    runs: dict[tuple[str, int], list[str]] = defaultdict(list)
    for number, name in enumerate(_files(r"\.[ch]$|Kconfig$")):
        if names is None or name in names:
            allowed = ",".join(types for files, types in UNAVOIDABLE
                               if re.match(files, name))
            runs[allowed, number % host.JOBS].append(name)

    def check(run: tuple[str, int]) -> str:
        return _complaints(script, "--no-tree", "--strict", "--quiet",
                           "--terse", "--no-summary", "--show-types",
                           "--ignore", run[0], "--file", *runs[run])

    with ThreadPoolExecutor(host.JOBS) as pool:
        return "".join(pool.map(check, runs))


def kernel_doc() -> str:
    return _complaints(kernel.source("6.12") / "scripts/kernel-doc", "-none",
                       *_files(r"^(drivers|kunit|tools)/.*\.[ch]$"))


def warnings() -> str:
    """The build that the tests use, in which a warning is an error."""
    return _failure(lambda: project.modules(kernel.get(kernel.DEFAULT)))


def benchmark() -> str:
    """It compiles the planner for the host, and CI does not run it."""
    return _failure(instructions.build)


def coccinelle() -> str:
    target = kernel.get(kernel.DEFAULT)
    tree = project.stage(project.module_tree(target, "-coccinelle"))
    output = _complaints(*kernel.MAKE, "-s", "-C", target.build, f"M={tree}",
                         "MODE=report", "coccicheck")
    if "coccicheck failed" in output:
        return output
    return "".join(re.findall(r"^\S+\.[ch]:\d+:.*\n", output, re.M))


def shellcheck() -> str:
    return _complaints("shellcheck", "--external-sources",
                       *_scripts(".sh", "sh"))


def flake8() -> str:
    return _complaints(PYTHON, "-m", "flake8", *_scripts(".py", "python3"))


def mypy() -> str:
    sources = [name for name in _scripts(".py", "python3")
               if not Path(name).name.startswith("test_")
               and Path(name).parent.name != "tune"]
    return _complaints(
        "env", "MYPYPATH=tools/testing:tools/testing/host:tools/tiny-oled"
        ":tools/generate:tools/testing/python",
        PYTHON, "-m", "mypy", "--strict", "--no-error-summary",
        "--ignore-missing-imports", "--scripts-are-modules",
        f"--cache-dir={host.WORK}/mypy", *sources)


def generated() -> str:
    return _complaints("tools/generate/generate", "--check")


def bindings() -> str:
    return _failure(lambda: host.run(
        [PYTHON, host.TESTING / "host/check_dt.py"],
        env=dt_schema.environment()))


def docs() -> str:
    return _complaints(PYTHON, "-m", "sphinx", "-q", "-E", "-n", "-W",
                       "--keep-going", "Documentation", "out/docs")


CHECKS: dict[str, Callable[[], str]] = {
    "spdx": spdx,
    "shellcheck": shellcheck,
    "flake8": flake8,
    "mypy": mypy,
    "layers": layers.check,
    "stages": stages.check,
    "statics": statics.check,
    "docs": docs,
    "generated": generated,
    "checkpatch": checkpatch,
    "kernel-doc": kernel_doc,
    "bindings": bindings,
    "warnings": warnings,
    "benchmark": benchmark,
    "sparse": builds.file_by_file,
    "headers": builds.against_headers,
    "in-tree": builds.in_tree,
}


def run(checks: Mapping[str, Callable[[], str]]) -> int:
    failed = []
    for name, check in checks.items():
        host.say(f"Checking: {name}")
        if complaints := check():
            print(complaints, end="", flush=True)
            failed.append(name)
    print(f"lint: {', '.join(failed)} failed" if failed else "lint: clean")
    return bool(failed)


def main() -> int:
    parser = argparse.ArgumentParser(prog="run lint", description=__doc__)
    parser.add_argument("checks", nargs="*", metavar="CHECK",
                        help=f"of {', '.join(CHECKS)}; the default is all")
    chosen = parser.parse_args().checks or list(CHECKS)
    if unknown := [name for name in chosen if name not in CHECKS]:
        parser.error(f"no check is called {unknown[0]}")
    return run({name: CHECKS[name] for name in chosen})
