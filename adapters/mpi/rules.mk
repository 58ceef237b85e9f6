# The library for MPI and the drop-ins for ParMETIS. The Makefile at the project's root includes this.

# MPI's wrapper of the C compiler. Empty leaves these libraries out. This machine's MPI is of no use
# in a build for another.
ifdef RUST_TARGET
MPICC ?=
endif
MPICC ?= mpicc
HAS_MPI := $(if $(MPICC),$(shell command -v $(firstword $(MPICC))))

MPI_SONAME := $(subst libvmo,libvmo_mpi,$(SONAME))
MPI_SHARED := $(subst libvmo,libvmo_mpi,$(SHARED))
MPI_DROP_INS := libvmo_parmetis.so libvmo_parmetis_i64.so
MPI_HEADERS := vmo_mpi.h vmo_mpi.f90
MPI_SOURCES := $(wildcard adapters/mpi/*.[ch]) include/vmo.h $(OUT)/$(SHARED) $(OUT)/mpi-flags
mpi_link = $(MPICC) -std=c11 -Wall -Wextra $(CFLAGS) -fPIC -fvisibility=hidden -shared -Iinclude \
    $(1) adapters/mpi/link.c -Wl,-rpath,'$$ORIGIN' $(LDFLAGS) $(OUT)/$(SHARED) -ldl -o $@

.PHONY: mpi no-mpi install-mpi uninstall-mpi
install: install-mpi
uninstall: uninstall-mpi

ifneq ($(HAS_MPI),)
all mpi: $(addprefix $(OUT)/,$(MPI_SHARED) $(MPI_DROP_INS))
else
all: $(if $(MPICC),no-mpi)
mpi: no-mpi
	@exit 1
endif

no-mpi:
	@echo $(call quote,No $(or $(MPICC),MPICC) was found: libvmo_mpi and libvmo_parmetis are not built. See docs/mpi.md.) >&2

# These libraries fit one MPI, so they are made anew when another is named. Under sudo, which forgets
# the PATH, those that the user has built are kept.
$(OUT)/mpi-flags: FORCE
	@mkdir -p $(OUT)
	@flags=$$(echo $(call quote,$(HAS_MPI) $(MPICC)); $(MPICC) -show 2>/dev/null); \
	    [ -f $@ ] && { [ -n "$${SUDO_USER-}" ] || [ "$$(cat $@)" = "$$flags" ]; } || echo "$$flags" > $@

$(OUT)/$(MPI_SHARED): $(MPI_SOURCES)
	$(call mpi_link,adapters/mpi/native.c -Xlinker -soname=$(MPI_SONAME))
	ln -sf $(MPI_SHARED) $(OUT)/$(MPI_SONAME)
	ln -sf $(MPI_SONAME) $(OUT)/libvmo_mpi.so

$(addprefix $(OUT)/,$(MPI_DROP_INS)): $(MPI_SOURCES)
	$(call mpi_link,$(if $(findstring _i64,$(@F)),-DVMO_PARMETIS_I64) adapters/mpi/parmetis.c \
	    -Xlinker -soname=$(@F))

mpi_template = $(call fill,VERSION,$(call fill,MPI_SONAME,$(call fill,MPI_SHARED,$(file <adapters/mpi/$(1).in))))
install-mpi: export MPI_PC = \
    $(call fill_path,PREFIX,$(call fill_path,LIBDIR,$(call fill_path,INCLUDEDIR,$(call mpi_template,vmo_mpi.pc))))
install-mpi: export MPI_CONFIG = $(call mpi_template,vmo_mpi-config.cmake)
install-mpi: export MPI_CONFIG_VERSION = $(call template,vmo-config-version.cmake)
install-mpi: all absolute-prefix
ifneq ($(and $(MPICC),$(or $(HAS_MPI),$(wildcard $(OUT)/$(MPI_SHARED)))),)
	install -d $(call staged,$(INCLUDEDIR)) $(call staged,$(LIBDIR)/pkgconfig) \
	    $(call staged,$(LIBDIR)/cmake/vmo_mpi)
	install -m 644 $(addprefix adapters/mpi/,$(MPI_HEADERS)) $(call staged,$(INCLUDEDIR))
	install -m 755 $(addprefix $(OUT)/,$(MPI_SHARED) $(MPI_DROP_INS)) $(call staged,$(LIBDIR))
	ln -sf $(MPI_SHARED) $(call staged,$(LIBDIR)/$(MPI_SONAME))
	ln -sf $(MPI_SONAME) $(call staged,$(LIBDIR)/libvmo_mpi.so)
	umask 022 && cd $(call staged,$(LIBDIR)) && printf '%s\n' "$$MPI_PC" > pkgconfig/vmo_mpi.pc && \
	    printf '%s\n' "$$MPI_CONFIG" > cmake/vmo_mpi/vmo_mpi-config.cmake && \
	    printf '%s\n' "$$MPI_CONFIG_VERSION" > cmake/vmo_mpi/vmo_mpi-config-version.cmake
endif

uninstall-mpi:
	rm -f $(foreach name,$(MPI_HEADERS),$(call staged,$(INCLUDEDIR)/$(name)))
	rm -f $(foreach name,libvmo_mpi.so $(MPI_SONAME) $(MPI_SHARED) $(MPI_DROP_INS) pkgconfig/vmo_mpi.pc \
	    $(addprefix cmake/vmo_mpi/vmo_mpi-config,.cmake -version.cmake),$(call staged,$(LIBDIR)/$(name)))
	[ ! -d $(call staged,$(LIBDIR)/cmake/vmo_mpi) ] || rmdir $(call staged,$(LIBDIR)/cmake/vmo_mpi)
