# SPDX-License-Identifier: GPL-2.0-only
"""unittap FOLDER PART: runs the tests with PART in their names, as TAP."""

import sys
import unittest
from collections.abc import Iterator


def _cases(suite: unittest.TestSuite) -> Iterator[unittest.TestCase]:
    for item in suite:
        if isinstance(item, unittest.TestSuite):
            yield from _cases(item)
        else:
            yield item


def main() -> int:
    found = unittest.defaultTestLoader.discover(sys.argv[1])
    cases = [case for case in _cases(found) if sys.argv[2] in case.id()]
    result = unittest.TestResult()
    unittest.TestSuite(cases).run(result)

    # A failed subtest or fixture has an id of its own, and counts as a case.
    broken = {case.id(): trace for case, trace in
              result.failures + result.errors}
    skipped = {case.id(): why for case, why in result.skipped}
    names = list(dict.fromkeys([*(case.id() for case in cases), *broken]))
    print(f"1..{len(names)}")
    for number, name in enumerate(names, 1):
        for line in broken.get(name, "").splitlines():
            print(f"# {line}")
        print("not ok" if name in broken else "ok", number,
              name + (f" # SKIP {skipped[name]}" if name in skipped else ""))
    return bool(broken)


if __name__ == "__main__":
    sys.exit(main())
