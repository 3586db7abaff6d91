# SPDX-License-Identifier: GPL-2.0-only
# Installation and the Debian package. Included by the Makefile.

PREFIX ?= /usr/local

.PHONY: install uninstall purge deb test-install

# With DESTDIR, only the files are laid out, for a package to pick up.
install:
ifeq ($(DESTDIR),)
	@tools/install/install '$(PREFIX)'
else
	@tools/install/stage '$(DESTDIR)' '$(PREFIX)'
endif

uninstall purge:
ifeq ($(DESTDIR),)
	@tools/install/uninstall $(if $(filter purge,$@),--purge)
else
	$(error $@ works on this system alone: leave DESTDIR out)
endif

deb:
	@tools/install/build-deb

test-install:
	@tools/testing/run install
