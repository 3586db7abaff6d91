# SPDX-License-Identifier: GPL-2.0-only
# Needs: @kernel @host-tests
"""Runs the KUnit suites and the selftests on a real kernel in QEMU."""

import argparse

from vm import coverage, host, kernel, project, report, suites
from vm.guest import Guest, show


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="run tests", description=__doc__)
    parser.add_argument("patterns", nargs="*", metavar="SUITE[:CASE]",
                        help="parts of names; the default is everything")
    parser.add_argument("--kernel", action="append", metavar="NAME|DIR",
                        help=f"one of {', '.join(kernel.RECIPES)}, or where "
                        "you built your own; may be repeated")
    parser.add_argument("--list", action="store_true", help="name the suites")
    parser.add_argument("--build-kernels", action="store_true",
                        help="build the kernels, and run no test")
    parser.add_argument("--no-host", action="store_true",
                        help="leave out what is the same on every kernel")
    parser.add_argument("--soak", action="store_true",
                        help="the long versions, with kmemleak")
    parser.add_argument("--coverage", action="store_true",
                        help="measure the drivers' line coverage")
    parser.add_argument("--shell", metavar="SCRIPT",
                        help="run this in the guest instead of tests; the "
                        "patterns then name programs to build")
    parser.add_argument("-j", "--jobs", type=int, default=max(host.JOBS, 2),
                        help="guests at once")
    parser.add_argument("-v", "--verbose", action="store_true",
                        help="show every case")
    return parser.parse_args()


def main() -> int:
    args = arguments()
    if args.build_kernels:
        for name in args.kernel or [kernel.DEFAULT]:
            kernel.get(name)
        return 0
    if args.shell:
        target = kernel.get((args.kernel or [kernel.DEFAULT])[0])
        with Guest(target, project.modules(target), args.patterns) as guest:
            guest.run(args.shell, echo=show)
        return 0

    chosen = suites.choose(suites.standard(), args.patterns)
    if args.no_host:
        chosen = [suite for suite in chosen
                  if suite.name not in ("host", "tune")]
    if args.list:
        print("\n".join(sorted(suite.name for suite in chosen)))
        return 0

    total = report.Tally()
    for name in args.kernel or [kernel.DEFAULT]:
        target = kernel.get(name)
        logs = host.PROJECT / "out/logs" / target.name
        variant, options, epilogue = (
            (coverage.VARIANT, coverage.options(), coverage.EPILOGUE)
            if args.coverage else ("", [], ""))
        modules = project.modules(target, variant, options)
        programs = sorted({suite.program for suite in chosen} - {""})
        with Guest(target, modules, programs) as guest:
            host.say(f"Testing on Linux {target.release}; logs go to {logs}")
            run = suites.Run(guest, logs, soak=args.soak,
                             verbose=args.verbose, epilogue=epilogue)
            total.add(run.all(chosen, max(args.jobs, 1)))
        if args.coverage:
            coverage.report(project.module_tree(target, variant), logs)
    return report.conclude(total)
