#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# "Now playing" on a character module: now-playing.sh [TITLE [SECONDS]]
# It rewrites the whole screen each second, and a long title scrolls on.
set -e

title=${1:-Кино - Кукушка (Remastered)}
length=${2:-286}

set -- /dev/tiny-oled/*-text
[ -e "$1" ] || { echo "There is no character module: see 'tiny-oled status'." >&2; exit 1; }

# Have long rows scroll, at four characters a second.
printf '\033[LM4;' > "$1"

# A form feed (\f) starts each new page.
for second in $(seq 0 "$length"); do
	printf '\f%s\n%d:%02d / %d:%02d' "$title" $((second / 60)) $((second % 60)) \
		$((length / 60)) $((length % 60))
	sleep 1
done | tiny-oled print --follow --panel "$1"
