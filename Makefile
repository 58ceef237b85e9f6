# Builds and installs vmo for C, C++ and Fortran. docs/install.md describes the variables.
#
#   make                 the libraries and the program
#   make install         under PREFIX, honouring DESTDIR; `make uninstall` undoes it
#   make bindings        regenerates the 64-bit calls, include/vmo.h, include/vmo.f90 and the lists of promises
#   make check-package   checks `cargo package` and `cargo install`
#   make bench-cholmod   times CHOLMOD with vmo's ordering and with METIS's
#   make bench-metis     compares each call of the drop-in with METIS's, on the files in MATRICES

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include

CARGO ?= cargo
CARGO_TARGET_DIR ?= target
OBJCOPY ?= objcopy
NM ?= nm
LDCONFIG ?= ldconfig
CFLAGS ?= -O2

# Naming BUILT, a folder that holds cargo's libvmo.a and libvmo.so, keeps cargo from being run.
RELEASE := $(CARGO_TARGET_DIR)/release
BUILT ?= $(RELEASE)
PROGRAM ?= $(BUILT)/vmo
OUT ?= $(BUILT)/c

VERSION := $(shell sed -n '/^version = /{s/.*"\(.*\)"/\1/p;q;}' Cargo.toml)
# Goes up only if a symbol of packaging/symbols.txt is removed or changes its meaning.
SONAME := libvmo.so.0
SHARED := libvmo.so.$(VERSION)
# build.rs says why the code must outlive dlclose. That holds for a plugin that has it built in, too.
SYSTEM_LIBS := -lpthread -ldl -lm -Wl,-z,nodelete
# Once a program has threads, libgfortran calls these through weak references, which a fully static
# link leaves null unless some object asks for them.
FORTRAN_PTHREADS := $(addprefix pthread_,mutex_init mutex_destroy mutex_lock mutex_trylock \
    mutex_unlock cond_init cond_destroy cond_wait cond_broadcast rwlock_init rwlock_destroy \
    rwlock_rdlock rwlock_wrlock rwlock_trywrlock rwlock_unlock key_delete getspecific self)
HEADERS := vmo.h vmo.hpp vmo.f90
CMAKE_FILES := vmo-config.cmake vmo-config-version.cmake

empty :=
space := $(empty) $(empty)
hash := \#
quote = '$(subst ','\'',$(1))'
staged = $(call quote,$(DESTDIR)$(1))

.PHONY: all install uninstall bindings check-package bench-cholmod absolute-prefix FORCE
.DELETE_ON_ERROR:

all: $(addprefix $(OUT)/,libvmo.a $(SHARED))

ifeq ($(origin BUILT),file)
# Under sudo there is often no cargo; what the user has built is then installed as it is.
$(BUILT)/libvmo.a: FORCE
	@if command -v $(CARGO) >/dev/null || [ ! -f $@ ]; then \
	    $(CARGO) build --release --locked --target-dir $(CARGO_TARGET_DIR); fi
endif

# One object that holds only the code that the C calls reach, and shows only their names, so that
# it cannot clash with its host or with another library written in Rust. The imports of the code that
# was dropped go too, or a static link would warn of getaddrinfo and its like. The names of
# Rust's functions stay, for profilers.
$(OUT)/vmo.o: $(BUILT)/libvmo.a
	mkdir -p $(OUT)
	$(NM) --dynamic --defined-only $(BUILT)/libvmo.so | sed -n 's/.* T vmo_/vmo_/p' > $(OUT)/exports
	printf '%s\n' $(FORTRAN_PTHREADS) | cat $(OUT)/exports - | sed 's/^/--undefined=/' > $(OUT)/roots
	$(LD) -r --gc-sections --force-group-allocation --strip-debug @$(OUT)/roots $< -o $@
	$(OBJCOPY) --keep-global-symbols=$(OUT)/exports --remove-section='.llvm*' --strip-unneeded \
	    --wildcard $(patsubst %,--keep-symbol='%*',_ZN _R pthread_) $@

$(OUT)/libvmo.a: $(OUT)/vmo.o
	$(AR) rcs $@ $<

$(OUT)/$(SHARED): $(OUT)/vmo.o
	$(CC) -shared -Wl,-soname,$(SONAME),-z,relro,-z,now,--gc-sections $(LDFLAGS) $< \
	    $(SYSTEM_LIBS) -o $@
	ln -sf $(SHARED) $(OUT)/$(SONAME)
	ln -sf $(SONAME) $(OUT)/libvmo.so

# Each adapter adds what it builds to `all`, and its own steps to `install` and `uninstall`.
include $(wildcard adapters/*/rules.mk)

# The templates are filled here, and reach the shell through its environment, so any path is safe.
pc_path = $(subst $(hash),\$(hash),$(subst ',\',$(subst $(space),\$(space),$(1))))
RELATIVE_INCLUDE = \
    $(shell realpath -ms --relative-to=$(call quote,$(LIBDIR)) $(call quote,$(INCLUDEDIR)))
fill = $(subst @$(1)@,$($(1)),$(2))
fill_path = $(subst @$(1)@,$(call pc_path,$($(1))),$(2))
template = $(call fill,VERSION,$(call fill,SONAME,$(call fill,SYSTEM_LIBS,$(file <packaging/$(1).in))))

install: export PC = \
    $(call fill_path,PREFIX,$(call fill_path,LIBDIR,$(call fill_path,INCLUDEDIR,$(call template,vmo.pc))))
install: export CONFIG = $(call fill,RELATIVE_INCLUDE,$(call template,vmo-config.cmake))
install: export CONFIG_VERSION = $(call template,vmo-config-version.cmake)
install: all absolute-prefix
	install -d $(call staged,$(BINDIR)) $(call staged,$(INCLUDEDIR)) \
	    $(call staged,$(LIBDIR)/pkgconfig) $(call staged,$(LIBDIR)/cmake/vmo)
	install -m 755 $(PROGRAM) $(call staged,$(BINDIR)/vmo)
	install -m 644 $(addprefix include/,$(HEADERS)) $(call staged,$(INCLUDEDIR))
	install -m 644 $(OUT)/libvmo.a $(call staged,$(LIBDIR))
	install -m 755 $(OUT)/$(SHARED) $(call staged,$(LIBDIR))
	ln -sf $(SHARED) $(call staged,$(LIBDIR)/$(SONAME))
	ln -sf $(SONAME) $(call staged,$(LIBDIR)/libvmo.so)
	umask 022 && cd $(call staged,$(LIBDIR)) && printf '%s\n' "$$PC" > pkgconfig/vmo.pc && \
	    printf '%s\n' "$$CONFIG" > cmake/vmo/vmo-config.cmake && \
	    printf '%s\n' "$$CONFIG_VERSION" > cmake/vmo/vmo-config-version.cmake
	@if [ -z $(call quote,$(DESTDIR)) ] && [ "$$(id -u)" = 0 ]; then $(LDCONFIG) || true; fi

absolute-prefix:
	@case $(call quote,$(PREFIX)) in /*) ;; *) echo 'PREFIX must be an absolute path' >&2; exit 1;; esac

uninstall:
	rm -f $(call staged,$(BINDIR)/vmo) $(foreach name,$(HEADERS),$(call staged,$(INCLUDEDIR)/$(name)))
	rm -f $(foreach name,libvmo.a libvmo.so $(SONAME) $(SHARED) pkgconfig/vmo.pc \
	    $(addprefix cmake/vmo/,$(CMAKE_FILES)),$(call staged,$(LIBDIR)/$(name)))
	[ ! -d $(call staged,$(LIBDIR)/cmake/vmo) ] || rmdir $(call staged,$(LIBDIR)/cmake/vmo)

bindings:
	$(CARGO) xtask bindings

check-package:
	CARGO=$(call quote,$(CARGO)) sh packaging/check-package.sh $(CARGO_TARGET_DIR)

SUITESPARSE_CFLAGS ?= -isystem /usr/include/suitesparse
bench-cholmod: all
	$(CC) -std=c11 -Wall -Wextra -Werror $(CFLAGS) -Iinclude -Iexamples/c $(SUITESPARSE_CFLAGS) \
	    benches/cholmod/main.c $(OUT)/libvmo.a -lcholmod $(SYSTEM_LIBS) -o $(OUT)/bench-cholmod
	$(OUT)/bench-cholmod $(ARGS)
