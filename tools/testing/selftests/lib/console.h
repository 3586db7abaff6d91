/* SPDX-License-Identifier: GPL-2.0-only */
/* The kernel's console on a simulated panel. */
#ifndef SELFTESTS_CONSOLE_H
#define SELFTESTS_CONSOLE_H

/* One write() to the console. */
void console_print(const char *text);

/* Fills the console with lines of letters. Returns the mean cost of @lines more. */
long console_line_cost(const char *panel, unsigned int lines);

#endif
