# SPDX-License-Identifier: GPL-2.0-only
"""dt-schema, the kernel's checker for device trees, as Debian 14 has it.

Debian 13 has none. Debian 12's is too old for the newest kernel's bindings.
"""

import shlex

from . import headers, host
from .debian import Archive


def environment() -> dict[str, str]:
    """A PATH with its commands, which use their own Python and C library."""
    root = Archive(("forky",), headers.native()).tree(
        "dt-schema", ["dt-schema"], with_depends=True)
    loader = next(root.glob("usr/lib/*-linux-gnu/ld-linux-*"))
    folder = host.fresh(host.WORK / "dt-schema")
    for tool in root.glob("usr/bin/dt-*"):
        (folder / tool.name).write_text("#!/bin/sh\nexec " + shlex.join(map(
            str, [loader, "--library-path", loader.parent,
                  root / "usr/bin/python3", "-I", tool])) + ' "$@"\n')
        (folder / tool.name).chmod(0o755)
    # The kernel's scripts need the modules of Debian's Python, so leave out
    # any other that the user has.
    return {"PATH": f"{folder}:/usr/bin:/bin"}
