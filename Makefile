# Builds and installs vmo for C, C++ and Fortran. docs/install.md describes the variables.
#
#   make                 the libraries and the program
#   make install         under PREFIX, honouring DESTDIR; `make uninstall` undoes it
#   make archive         packs what would be installed into an archive that works from any folder
#   make bindings        regenerates the 64-bit calls, include/vmo.h, include/vmo.f90 and the lists of promises
#   make check-package   checks `cargo package` and `cargo install`
#   make bench-cholmod   times CHOLMOD with vmo's ordering and with METIS's
#   make bench-largest   orders a grid through the 64-bit calls; ARGS='SIDE LAYERS UNKNOWNS' gives its size
#   make bench-metis     compares each call of the drop-in with METIS's, on the files in MATRICES

ifneq ($(filter 3.% 4.0 4.1,$(MAKE_VERSION)),)
$(error This is GNU make $(MAKE_VERSION), and 4.2 or later is needed. Homebrew installs one as gmake)
endif

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include

CARGO ?= cargo
CARGO_TARGET_DIR ?= target
CFLAGS ?= -O2

# Naming BUILT, a folder that holds the libraries that cargo has made, keeps cargo from being run.
RELEASE := $(CARGO_TARGET_DIR)/$(if $(RUST_TARGET),$(RUST_TARGET)/)release
BUILT ?= $(RELEASE)
PROGRAM ?= $(BUILT)/vmo$(EXE)
OUT ?= $(BUILT)/c

VERSION := $(shell sed -n '/^version = /{s/.*"\(.*\)"/\1/p;q;}' Cargo.toml)
# Goes up only if a symbol of packaging/symbols.txt is removed or changes its meaning.
ABI := 0
HEADERS := vmo.h vmo.hpp vmo.f90
CMAKE_FILES := vmo-config.cmake vmo-config-version.cmake

empty :=
space := $(empty) $(empty)
hash := \#
quote = '$(subst ','\'',$(1))'
staged = $(call quote,$(DESTDIR)$(1))

.PHONY: all install install-libraries uninstall archive bindings check-package bench-cholmod \
    bench-largest absolute-prefix FORCE
.DELETE_ON_ERROR:

all:

# The machine that the libraries are for, as Rust names it. Under sudo there is often no rustc.
MACHINE := $(or $(RUST_TARGET),$(shell rustc -vV 2>/dev/null | sed -n 's/^host: //p'),$(shell \
    echo "$$(uname -m)-$$(uname -s)" | tr '[:upper:]' '[:lower:]'))
SYSTEM := $(or $(if $(findstring darwin,$(MACHINE)),macos),$(if $(findstring windows,$(MACHINE)),windows),elf)

# Each system's file has the rules that make and install its libraries, and sets these:
#
#   CARGO_STATIC       cargo's name for the static library
#   STATIC, SHARED     the names of the two libraries, in OUT and as installed
#   SONAME             the name by which a program asks for the shared one
#   SYSTEM_LIBS        what a program that links the static one needs too
#   LIBRARY_FILES      the quoted paths that `install-libraries` writes
#
# It may also change the four below: the suffix of programs, the file through which a DLL is linked,
# what links the shared library, and where that is installed.
EXE :=
IMPORT_LIBRARY :=
LINK_FLAGS := -lvmo
SHARED_DIR = $(LIBDIR)
include packaging/systems/$(SYSTEM).mk

all: $(addprefix $(OUT)/,$(STATIC) $(SHARED))

ifeq ($(origin BUILT),file)
# Under sudo there is often no cargo; what the user has built is then installed as it is.
$(BUILT)/$(CARGO_STATIC): FORCE
	@if command -v $(CARGO) >/dev/null || [ ! -f $@ ]; then \
	    $(CARGO) build --release --locked --target-dir $(CARGO_TARGET_DIR) \
	    $(addprefix --target=,$(RUST_TARGET)); fi
endif

# Each adapter adds what it builds to `all`, and its own steps to `install` and `uninstall`. They
# rely on ELF's way of linking.
ifeq ($(SYSTEM),elf)
include $(wildcard adapters/*/rules.mk)
endif

# The templates are filled here, and reach the shell through its environment, so any path is safe.
pc_path = $(subst $(hash),\$(hash),$(subst ',\',$(subst $(space),\$(space),$(1))))
from_libdir = $(shell sh packaging/relative-path.sh $(call quote,$(LIBDIR)) $(call quote,$(1)))
RELATIVE_INCLUDE = $(call from_libdir,$(INCLUDEDIR))
RELATIVE_SHARED_DIR = $(call from_libdir,$(SHARED_DIR))
fill = $(subst @$(1)@,$($(1)),$(2))
fill_path = $(subst @$(1)@,$(call pc_path,$($(1))),$(2))
fill_all = $(if $(1),$(call fill,$(firstword $(1)),$(call fill_all,$(wordlist 2,99,$(1)),$(2))),$(2))
FILLED := VERSION SONAME STATIC SHARED IMPORT_LIBRARY SYSTEM_LIBS LINK_FLAGS
template = $(call fill_all,$(FILLED),$(file <packaging/$(1).in))

install: export PC = \
    $(call fill_path,PREFIX,$(call fill_path,LIBDIR,$(call fill_path,INCLUDEDIR,$(call template,vmo.pc))))
install: export CONFIG = \
    $(call fill_all,RELATIVE_INCLUDE RELATIVE_SHARED_DIR,$(call template,vmo-config.cmake))
install: export CONFIG_VERSION = $(call template,vmo-config-version.cmake)
install: all absolute-prefix install-libraries
	install -d $(call staged,$(BINDIR)) $(call staged,$(INCLUDEDIR)) \
	    $(call staged,$(LIBDIR)/pkgconfig) $(call staged,$(LIBDIR)/cmake/vmo)
	install -m 755 $(PROGRAM) $(call staged,$(BINDIR)/vmo$(EXE))
	install -m 644 $(addprefix include/,$(HEADERS)) $(call staged,$(INCLUDEDIR))
	umask 022 && cd $(call staged,$(LIBDIR)) && printf '%s\n' "$$PC" > pkgconfig/vmo.pc && \
	    printf '%s\n' "$$CONFIG" > cmake/vmo/vmo-config.cmake && \
	    printf '%s\n' "$$CONFIG_VERSION" > cmake/vmo/vmo-config-version.cmake
ifeq ($(SYSTEM),elf)
	@if [ -z $(call quote,$(DESTDIR)) ] && [ "$$(id -u)" = 0 ]; then $(LDCONFIG) || true; fi
endif

install-libraries: all absolute-prefix

absolute-prefix:
	@case $(call quote,$(PREFIX)) in /*) ;; *) echo 'PREFIX must be an absolute path' >&2; exit 1;; esac

uninstall:
	rm -f $(call staged,$(BINDIR)/vmo$(EXE)) $(LIBRARY_FILES) \
	    $(foreach name,$(HEADERS),$(call staged,$(INCLUDEDIR)/$(name)))
	rm -f $(foreach name,pkgconfig/vmo.pc $(addprefix cmake/vmo/,$(CMAKE_FILES)), \
	    $(call staged,$(LIBDIR)/$(name)))
	[ ! -d $(call staged,$(LIBDIR)/cmake/vmo) ] || rmdir $(call staged,$(LIBDIR)/cmake/vmo)

ARCHIVE ?= $(OUT)/vmo-$(VERSION)-$(MACHINE).tar.gz
archive: all
	MAKE=$(call quote,$(MAKE)) sh packaging/archive.sh vmo-$(VERSION) $(call quote,$(ARCHIVE))

bindings:
	$(CARGO) xtask bindings

check-package:
	CARGO=$(call quote,$(CARGO)) sh packaging/check-package.sh $(CARGO_TARGET_DIR)

SUITESPARSE_CFLAGS ?= -isystem /usr/include/suitesparse
bench-cholmod: all
	$(CC) -std=c11 -Wall -Wextra -Werror $(CFLAGS) -Iinclude -Iexamples/c $(SUITESPARSE_CFLAGS) \
	    benches/cholmod/main.c $(OUT)/libvmo.a -lcholmod $(SYSTEM_LIBS) -o $(OUT)/bench-cholmod
	$(OUT)/bench-cholmod $(ARGS)

bench-largest: $(OUT)/$(STATIC)
	$(CC) -std=c11 -Wall -Wextra -Werror $(CFLAGS) -Iinclude c_tests/largest.c $< $(SYSTEM_LIBS) \
	    -o $(OUT)/bench-largest
	$(OUT)/bench-largest $(ARGS)
