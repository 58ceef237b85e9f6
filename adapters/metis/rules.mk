# The drop-ins for METIS. The Makefile at the project's root includes this.

METIS_REAL ?= float
DROP_INS := libvmo_metis.so libvmo_metis_i64.so
# Each of these is a prefix with a metis.h and a libmetis.so.5, below the folder of libvmo.
METIS_PREFIXES := vmo/metis vmo/metis_i64
METIS_HEADERS := $(addsuffix /include/metis.h,$(METIS_PREFIXES))
METIS_LIBRARIES := $(addsuffix /lib/libmetis.so.5,$(METIS_PREFIXES))
METIS_SOURCES := $(wildcard adapters/metis/*.c)

.PHONY: install-metis uninstall-metis bench-metis
all: $(addprefix $(OUT)/,$(DROP_INS) $(METIS_LIBRARIES))
install: install-metis
uninstall: uninstall-metis

$(OUT)/vmo/%/include/metis.h: adapters/metis/metis.h
	mkdir -p $(@D)
	sed -e '/^$(hash)define IDXTYPEWIDTH/s/32/$(if $(filter %_i64,$*),64,32)/' \
	    -e '/^$(hash)define REALTYPEWIDTH/s/32/$(if $(filter double,$(METIS_REAL)),64,32)/' $< > $@

# The first prerequisite is the header with the library's widths. The argument is the way to libvmo.
METIS_INPUTS := $(METIS_SOURCES) adapters/metis/shim.h include/vmo.h $(OUT)/$(SHARED)
link_metis = $(CC) -std=c11 -Wall -Wextra $(CFLAGS) -fPIC -fvisibility=hidden -shared -Iinclude \
    -I$(<D) $(METIS_SOURCES) -Wl,-soname,$(@F),-rpath,'$$ORIGIN$(1)' $(LDFLAGS) $(OUT)/$(SHARED) \
    -ldl -o $@

$(OUT)/libvmo_%.so: $(OUT)/vmo/%/include/metis.h $(METIS_INPUTS)
	$(call link_metis,)

$(OUT)/vmo/%/lib/libmetis.so.5: $(OUT)/vmo/%/include/metis.h $(METIS_INPUTS)
	mkdir -p $(@D)
	$(call link_metis,/../../..)
	ln -sf $(@F) $(@D)/libmetis.so

.SECONDARY: $(addprefix $(OUT)/,$(METIS_HEADERS))

install-metis: all absolute-prefix
	install -d $(call staged,$(LIBDIR))
	install -m 755 $(addprefix $(OUT)/,$(DROP_INS)) $(call staged,$(LIBDIR))
	for prefix in $(METIS_PREFIXES); do to=$(call staged,$(LIBDIR))/$$prefix && \
	    install -d "$$to/include" "$$to/lib" && \
	    install -m 644 $(OUT)/$$prefix/include/metis.h "$$to/include" && \
	    install -m 755 $(OUT)/$$prefix/lib/libmetis.so.5 "$$to/lib" && \
	    ln -sf libmetis.so.5 "$$to/lib/libmetis.so" || exit; done

uninstall-metis:
	rm -f $(foreach name,$(DROP_INS) $(METIS_HEADERS) $(METIS_LIBRARIES) $(METIS_LIBRARIES:.5=), \
	    $(call staged,$(LIBDIR)/$(name)))
	for folder in $(dir $(METIS_HEADERS) $(METIS_LIBRARIES)) $(METIS_PREFIXES) vmo; do \
	    folder=$(call staged,$(LIBDIR))/$$folder; \
	    [ ! -d "$$folder" ] || rmdir --ignore-fail-on-non-empty "$$folder" || exit; done

bench-metis: all
	$(CC) -std=c11 -Wall -Wextra -Werror $(CFLAGS) -Iinclude -Iexamples/c \
	    benches/cholmod/drop_in.c $(OUT)/libvmo.a $(SYSTEM_LIBS) -o $(OUT)/bench-metis
	@echo '| matrix | NodeND | NodeNDP | ComputeVertexSeparator | PartGraphKway | PartGraphRecursive |'
	@echo '|---|---|---|---|---|---|'
	@for file in $(MATRICES); do name=$${file##*/}; gzip -dcf "$$file" | \
	    VMO_NUM_THREADS=1 $(OUT)/bench-metis $(OUT)/libvmo_metis.so "$${name%%.mtx*}" || exit; done
