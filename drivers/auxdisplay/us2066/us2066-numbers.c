// SPDX-License-Identifier: GPL-2.0-only
/* The numbers that user space writes. */

#include <kunit/visibility.h>
#include <linux/ctype.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/string.h>

#include "us2066-numbers.h"

/* Larger than any value that a file takes, and far from overflow */
#define US2066_NUMBER_LIMIT	100000

/* Takes the decimal digits at *@text. Returns @missing if there are none. */
int us2066_parse_digits(const char **text, int missing)
{
	int value = 0;

	if (!isdigit(**text))
		return missing;

	for (; isdigit(**text); ++*text)
		if (value < US2066_NUMBER_LIMIT)
			value = value * 10 + **text - '0';

	return value;
}

static int us2066_parse_number(const char **text, int *value)
{
	int sign = **text == '-' ? -1 : 1;

	if (**text == '-' || **text == '+')
		++*text;

	*value = us2066_parse_digits(text, -1);
	if (*value < 0)
		return -EINVAL;

	*value *= sign;
	return !**text || isspace(**text) ? 0 : -EINVAL;
}

/**
 * us2066_parse_rows() - parse a number for each row, or one for them all
 * @text: decimal numbers between white space
 * @rows: of the module
 * @min: the lowest value allowed
 * @max: the highest
 * @values: the result
 *
 * Return: 0, -ERANGE or -EINVAL.
 */
int us2066_parse_rows(const char *text, unsigned int rows, int min, int max,
		      int values[US2066_MAX_ROWS])
{
	unsigned int count = 0;

	for (text = skip_spaces(text); *text; text = skip_spaces(text), count++) {
		if (count == rows || us2066_parse_number(&text, &values[count]))
			return -EINVAL;
		if (values[count] < min || values[count] > max)
			return -ERANGE;
	}

	if (count != 1 && count != rows)
		return -EINVAL;

	for (; count < rows; count++)
		values[count] = values[0];

	return 0;
}
EXPORT_SYMBOL_IF_KUNIT(us2066_parse_rows);
