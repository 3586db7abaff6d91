# SPDX-License-Identifier: GPL-2.0-only
"""Runs the main() of the subcommand that the first argument names."""

import sys
from importlib import import_module

from vm import host

host.main(import_module(f"commands.{sys.argv.pop(1)}").main)
