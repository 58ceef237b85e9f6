# The plug-in for PETSc. The Makefile at the project's root includes this.

# What to ask pkg-config for: a package's name or the path of its file. Empty leaves the plug-in out.
# This machine's PETSc is of no use in a build for another.
ifdef RUST_TARGET
PETSC ?=
endif
PETSC ?= $(firstword $(wildcard $(PETSC_DIR)/$(PETSC_ARCH)/lib/pkgconfig/[Pp][Ee][Tt][Ss]c.pc) PETSc)
PKG_CONFIG ?= pkg-config
petsc_query = $(shell $(PKG_CONFIG) $(1) $(call quote,$(PETSC)) 2>/dev/null)
PETSC_CC ?= $(or $(call petsc_query,--variable=ccompiler),mpicc)
# PETSc's headers are not ours to warn about.
PETSC_CFLAGS = $(patsubst -I%,-isystem %,$(call petsc_query,--cflags-only-I))
PETSC_LIBS = $(call petsc_query,--libs) -Wl,-rpath,$(call petsc_query,--variable=libdir)
HAS_PETSC := $(if $(PETSC),$(shell $(PKG_CONFIG) --atleast-version=3.18 $(call quote,$(PETSC)) \
    2>/dev/null && command -v $(firstword $(PETSC_CC))))
PLUGIN := libvmo_petsc.so

.PHONY: petsc install-petsc uninstall-petsc
install: install-petsc
uninstall: uninstall-petsc

ifneq ($(HAS_PETSC),)
all petsc: $(OUT)/$(PLUGIN)
else
petsc:
	@echo "The plug-in needs PETSc 3.18 or later, and its compiler. See docs/petsc.md." >&2; exit 1
endif

# The plug-in fits one build of PETSc, so it is made anew when another is named. Under sudo, which
# forgets PETSC_DIR, the plug-in that the user has built is kept.
$(OUT)/petsc-flags: FORCE
	@mkdir -p $(OUT)
	@flags=$(call quote,$(PETSC_CC) $(PETSC_CFLAGS) $(PETSC_LIBS)); \
	    [ -f $@ ] && { [ -n "$${SUDO_USER-}" ] || [ "$$(cat $@)" = "$$flags" ]; } || echo "$$flags" > $@

$(OUT)/$(PLUGIN): $(wildcard adapters/petsc/*.[ch]) include/vmo.h $(OUT)/$(SHARED) $(OUT)/petsc-flags
	$(PETSC_CC) -std=gnu11 -Wall -Wextra $(CFLAGS) -fPIC -fvisibility=hidden -shared -Iinclude \
	    $(PETSC_CFLAGS) $(filter %.c,$^) -Wl,-soname,$(@F),-rpath,'$$ORIGIN' $(LDFLAGS) \
	    $(OUT)/$(SHARED) $(PETSC_LIBS) -lm -pthread -o $@

install-petsc: all absolute-prefix
ifneq ($(PETSC),)
	@if [ -f $(OUT)/$(PLUGIN) ]; then install -d $(call staged,$(LIBDIR)) && \
	    install -v -m 755 $(OUT)/$(PLUGIN) $(call staged,$(LIBDIR)); fi
endif

uninstall-petsc:
	rm -f $(call staged,$(LIBDIR)/$(PLUGIN))
