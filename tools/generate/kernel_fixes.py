# SPDX-License-Identifier: GPL-2.0-only
"""The series' changes to the kernel's own code; series/ has the reasons."""

import re
from pathlib import Path

LOCK, UNLOCK = "mutex_lock(&charlcd_lock);", "mutex_unlock(&charlcd_lock);"
# Each is a pattern that matches one place, and what takes that place.
VBLANK = (
    (r"(?<=last != drm_vblank_count\(dev, pipe\)),",
     " ||\n\t\t\t\t !READ_ONCE(vblank->enabled),"),
)
COLUMN = ((r"int (?=x, xs, ys;)", "unsigned long "),)
CHARLCD = (
    (r"(?=#include <linux/notifier.h>)", "#include <linux/mutex.h>\n"),
    (r"(?=static struct charlcd \*the_charlcd;)", """\
/*
 * Protects the_charlcd, and serializes the writes to it. An open takes the
 * misc core's lock first, so this one is not held around calls to that core.
 * The open and the reboot notifier may read the pointer without it: both are
 * unregistered before it is cleared.
 */
static DEFINE_MUTEX(charlcd_lock);
"""),
    (r"\t\tcharlcd_write_char\(the_charlcd, c\);\n", f"""\
\t\t{LOCK}
\t\tif (!the_charlcd) {{
\t\t\t{UNLOCK}
\t\t\treturn tmp - buf ?: -ENODEV;
\t\t}}
\\g<0>\t\t{UNLOCK}
"""),
    (r"\t\tpriv->lcd.ops->clear_display\(&priv->lcd\);\n(?:\t\t.*\n)+",
     f"\t\t{LOCK}\n\\g<0>\t\t{UNLOCK}\n"),
    (r"(?=\t\.write += charlcd_write,)", "\t.owner   = THIS_MODULE,\n"),
    (r"\tswitch \(code\) \{\n(?:\t.*\n)+?\t\}\n",
     f"\t{LOCK}\n\\g<0>\t{UNLOCK}\n"),
    (r"\tret = charlcd_init\(lcd\);\n", f"""\
\t{LOCK}
\tret = the_charlcd ? -EBUSY : charlcd_init(lcd);
\tif (!ret)
\t\tthe_charlcd = lcd;
\t{UNLOCK}
"""),
    (r"(?<=\n)(?=\t\tcharlcd_deinit\(lcd\);)",
     f"\t\t{LOCK}\n\t\tthe_charlcd = NULL;\n\t\t{UNLOCK}\n"),
    (r"\n\tthe_charlcd = lcd;", ""),
    (r"(\tcharlcd_puts\(.*unloaded.*\n)(\tmisc_deregister.*\n)(.*= NULL;\n)",
     f"\\2\n\t{LOCK}\n\\1\\3\t{UNLOCK}\n\n"),
)
# By the name of the patch
FIXES = {"vblank": ("drivers/gpu/drm/drm_vblank.c", VBLANK),
         "charlcd": ("drivers/auxdisplay/charlcd.c", CHARLCD),
         "charlcd-column": ("drivers/auxdisplay/charlcd.c", COLUMN)}


def fix(name: str, tree: Path) -> dict[str, str]:
    file, edits = FIXES[name]
    source = (tree / file).read_text()
    for pattern, replacement in edits:
        source, count = re.subn(pattern, replacement, source)
        if count != 1:
            raise ValueError(f"the kernel's {file} has changed: {count} "
                             f"places in it match {pattern}")
    return {file: source}
