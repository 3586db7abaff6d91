# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Completion for tiny-oled. The names come from the command itself.

_tiny_oled_panels() {
	"$1" list | cut -d ' ' -f 1
}

_tiny_oled() {
	local current=$2 previous=$3 words word present panel=
	local editing='--now --config --board'

	COMPREPLY=()
	if [ "$previous" = --config ] || [ "$previous" = --options-file ]; then
		compopt -o default
		return
	fi
	[ "$previous" != --board ] || return 0
	# Bash splits "rotate=90" at the sign. Values are not completed.
	[ "$previous" != = ] && [ "${COMP_WORDS[COMP_CWORD]}" != = ] || return 0

	words=$(_tiny_oled_panels "$1")
	for word in "${COMP_WORDS[@]:2:COMP_CWORD > 2 ? COMP_CWORD - 2 : 0}"; do
		grep -qxiF -- "$word" <<<"$words" && panel=$word
	done

	present=$(find /dev/tiny-oled -mindepth 1 -printf '%f\n' 2>/dev/null | sed 's/-[a-z]*$//')
	case $previous,$COMP_CWORD,${COMP_WORDS[1]},$panel in
	-p,* | --panel,*) words+=" $present" ;;
	--at,*) words='boot poweroff' ;;
	--align,*) words='left center right' ;;
	*,1,*) words='list enable disable status test tune report show print clear
		screenshot brightness on off dashboard' ;;
	*,enable,) words+=" $editing --move --replace --reset --unset --force" ;;
	*,disable,*) words+=" $editing $("$1" list us2066 | grep -Eo '^  (spi|i2c)[0-9][^ ]*')" ;;
	*,enable,*)
		words="$editing --move --replace --reset --unset --force i2c"
		words+=" $("$1" list "$panel" | sed -n 's/^  \([^ ]\+\).*/\1/p')"
		;;
	*,2,list,) ;;
	*,2,test, | *,2,tune,) words+=" $present" ;;
	*,status,) words=--json ;;
	*,print,*) words='--panel --follow --row --color --background --size --font --align --at' ;;
	*,dashboard,*) words='--panel --once --items --command --volume --interface --sensor
		--fahrenheit --clock --options-file' ;;
	*,clear,*) words='--panel --at' ;;
	*,brightness,* | *,on,* | *,off,*) words=--panel ;;
	*,show,* | *,screenshot,*)
		words=--panel
		[ "${COMP_WORDS[1]}" != show ] || words+=' --once --follow --background --at'
		[[ $current == -* ]] || { compopt -o default; return; }
		;;
	*) words= ;;
	esac

	mapfile -t COMPREPLY < <(compgen -W "$words --help" -- "$current")
	[[ ${COMPREPLY[*]} != *= ]] || compopt -o nospace
}

complete -F _tiny_oled tiny-oled
