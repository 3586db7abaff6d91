# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034
# Shared by the scripts beside this file.

# Every path that "make install" created, parents first.
manifest=/var/lib/tiny-oled/manifest
# All that an installation or the package is made from.
shipped='VERSION Makefile packaging.mk Kbuild dkms.conf debian drivers overlays
	tools/install tools/tiny-oled Documentation'

umask 022
PATH=$PATH:/usr/sbin:/sbin
# Do not pass the calling make's options on to the builds that we start.
unset MAKEFLAGS MFLAGS MAKELEVEL

die() {
	printf 'tiny-oled: %s\n' "$*" >&2
	exit 1
}

has_package() {
	[ "$(dpkg-query -W -f '${db:Status-Status}' "$1" 2>/dev/null)" = installed ]
}

# need PACKAGE...: installs those that are missing.
need() {
	command -v apt-get >/dev/null || return 0
	for package; do
		shift
		has_package "$package" || set -- "$@" "$package"
	done
	[ $# != 0 ] || return 0

	echo "tiny-oled: installing $*"
	sudo=
	[ "$(id -u)" = 0 ] || sudo=sudo
	# Carry on if one of the user's apt sources is unreachable.
	$sudo apt-get -qq update || true
	# Skip recommended packages: dkms would pull in Debian's kernel
	# headers, which are not the Pi's.
	$sudo env DEBIAN_FRONTEND=noninteractive \
		apt-get -qq install -y --no-install-recommends "$@" ||
		die "could not install $*"
}

# scratch_directory: creates $scratch, which is removed when the script ends.
scratch_directory() {
	scratch=$(mktemp -d)
	trap 'rm -rf "$scratch"' EXIT
	trap 'exit 130' HUP INT TERM
}

# source_archive ARGUMENT...: tar, without what a build has left in the tree.
source_archive() {
	tar -c --exclude='*.[oa]' --exclude='*.ko' --exclude='*.mod' \
		--exclude='*.mod.c' --exclude='*-unit.c' --exclude='*.dtbo' --exclude='.?*' \
		--exclude=modules.order --exclude=__pycache__ "$@"
}

# copy_sources DIR PATH...
copy_sources() {
	into=$1
	shift
	mkdir -p "$into"
	source_archive --mode=u+w,go-w,a+rX "$@" | tar -x --no-same-owner -C "$into"
}
